/** Draws the sites of a batch as a Markov chain. */
import * as markov from '../../random/markov.js';
import type { Homes, Workspace } from '../workspace.js';

const TABLE_WORDS = markov.MARKOV_REGISTERS - markov.TABLE;

export class ChainDrawer {
  private readonly chain: markov.RingChain;
  /** For how many distances from the end of a block the table is kept. A tilt needs them again and again. */
  private tabulated = 0;

  constructor(
    private readonly workspace: Workspace,
    /** The registers of the generators, with room for the chain's own after them. */
    private readonly homes: Homes,
    readonly transitions: markov.Transitions,
  ) {
    this.chain = new markov.RingChain(transitions);
  }

  drawRing(): void {
    const { workspace, chain } = this;
    const { sites, ring } = workspace;
    this.writeTable(this.register(markov.TABLE), Array<number>(4).fill(chain.firstChance(sites)));
    this.drawSite(0);
    workspace.copy(ring.array.address, this.register(markov.FIRST), 1);
    const bridge = Math.max(1, sites - chain.reach);
    this.drawFreely(1, bridge);
    for (let x = bridge; x < sites; x++) {
      this.writeTable(this.register(markov.TABLE), chain.chances(sites - x));
      this.drawSite(x);
    }
  }

  /** The sites `from` ≤ x < `to`, given the one before them and the one after. */
  drawBlock(from: number, to: number): void {
    const { workspace } = this;
    const { sites, ring } = workspace;
    const site = (x: number): number => workspace.after(ring.array.address, (x + sites) % sites);
    workspace.copy(site(from - 1), this.register(markov.PREVIOUS), 1);
    workspace.copy(site(to), this.register(markov.FIRST), 1);
    const bridge = Math.max(from, to - this.chain.reach);
    if (bridge > from) this.drawFreely(from, bridge);
    const tables = this.tablesUpTo(to - bridge);
    for (let x = bridge; x < to; x++) {
      const table = workspace.after(tables, (to - x - 1) * TABLE_WORDS);
      workspace.copy(table, this.register(markov.TABLE), TABLE_WORDS);
      this.drawSite(x);
    }
  }

  private tablesUpTo(distance: number): number {
    const { workspace } = this;
    const tables = workspace.block('chain tables', distance * TABLE_WORDS);
    if (distance <= this.tabulated) return tables;
    for (let k = 0; k < distance; k++)
      this.writeTable(workspace.after(tables, k * TABLE_WORDS), this.chain.chances(k + 1));
    this.tabulated = distance;
    return tables;
  }

  private register(index: number): number {
    return this.workspace.after(this.homes.registers, index);
  }

  private writeTable(address: number, chances: readonly number[]): void {
    const { workspace } = this;
    chances.forEach((chance, entry) => {
      let rest = Math.round(chance * 2 ** (markov.TABLE_DIGITS - 1));
      for (let d = 0; d < markov.TABLE_DIGITS; d++, rest = Math.floor(rest / 2))
        workspace.fill(workspace.after(address, entry * markov.TABLE_DIGITS + d), rest % 2);
    });
  }

  private drawSite(x: number): void {
    const { workspace } = this;
    const kernel = workspace.kernel('tabulated chain', markov.tabulatedChainScan);
    workspace.run(kernel, this.homes, x, x + 1, [workspace.ring]);
  }

  private drawFreely(from: number, to: number): void {
    const { workspace, transitions } = this;
    const kernel = workspace.kernel(`chain ${transitions.fill} ${transitions.empty}`, () =>
      markov.freeChainScan(transitions),
    );
    workspace.run(kernel, this.homes, from, to, [workspace.ring]);
  }
}
