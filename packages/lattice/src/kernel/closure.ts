import type { Kernel } from '@boxball/circuit';
import type { CarriedRow, CarrierTree, SiteRow } from './carrier-tree.js';
import { closeEachRing, type Lanes } from './close-each-ring.js';
import type { Filling } from './filling.js';
import type { View, Workspace } from './workspace.js';

const FIRST_WINDOW = 48;
const MOST_LAPS = 16;

/** What a closure needs to know of the rings. */
type Batch = Lanes & { readonly filling: Filling };

function height(row: SiteRow): number {
  return Math.max(0, ...row.children.map((child) => 1 + height(child)));
}

/** One carrier of a tree, with what it takes to run it alone. */
interface Leg {
  readonly row: CarriedRow;
  readonly width: number;
  readonly input: View;
  readonly output: View;
  /** How many windows before the end of the ring its input is first needed. */
  readonly windowsLeft: number;
  readonly single: Kernel;
  /** All its corners side by side. */
  readonly together: Kernel;
}

/**
 * Finds the periodic load of every carrier of a tree at link 0, mostly without a lap of the ring.
 *
 * A step is monotone in the load. So once an empty and a full carrier agree, every carrier that
 * started beside them agrees too, the periodic one included. That takes some tens of sites. From
 * there on its output is known, and the next carrier can be caught in the same way. With colours the
 * same holds for the corners, which are the carriers of one letter each.
 */
export class Closure {
  private readonly legs: Leg[] = [];
  private readonly windows: number;
  private readonly hint: string;
  /** The registers of the carrier at hand. */
  private readonly homes: { registers: number };

  constructor(
    private readonly workspace: Workspace,
    tree: CarrierTree,
    private readonly batch: Batch,
  ) {
    this.windows = Math.max(...tree.stored.map(height));
    for (const row of tree.stored) this.addLegs(row, row.view, 0, 0);
    this.hint = `window ${[...new Set(tree.carried.map(({ capacity }) => capacity))]}`;
    const corners = workspace.rule.colours + 1;
    const widest = Math.max(1, ...this.legs.map(({ width }) => width));
    this.homes = { registers: workspace.block('closure', corners * widest) };
  }

  /** Writes the tree's registers at link 0 to `target`. */
  close(target: number): void {
    const { sites, hints } = this.workspace;
    let window = hints.get(this.hint) ?? FIRST_WINDOW;
    for (; window * this.windows <= sites; hints.set(this.hint, (window += window >> 1))) {
      if (this.legs.every((leg) => this.closeNearEnd(leg, window, target))) return;
    }
    if (!this.workspace.rule.alwaysCloses)
      return this.legs.forEach((leg) => this.closeByLaps(leg, target));
    const aboveHalf = this.batch.filling.aboveHalfMask();
    for (const leg of this.legs) this.closeByLap(leg, aboveHalf, target);
  }

  /**
   * Whether each carrier has just one periodic load, in every lane. It has several only at half
   * filling, when no soliton is as large as it is, so the answer holds at all times.
   */
  isUnique(): boolean {
    const largest = this.legs.reduce((a, b) => (b.row.capacity > a.row.capacity ? b : a));
    return this.meet(largest, this.workspace.ring, 0, this.workspace.sites);
  }

  /** Depth first. The last reader of a scratch array writes over it, so that a chain needs only one. */
  private addLegs(source: SiteRow, input: View, depth: number, free: number): void {
    for (const row of source.children) {
      const slot = depth > 0 && row === source.children.at(-1) ? free - 1 : free;
      const output = this.workspace.array(`scratch ${slot}`);
      const single = this.compile(row, 1);
      const together = this.compile(row, row.gates.corners.length);
      const width = row.gates.corners[0].length;
      const windowsLeft = this.windows - depth;
      this.legs.push({ row, width, input, output, windowsLeft, single, together });
      this.addLegs(row, output, depth + 1, slot + 1);
    }
  }

  /** That many carriers side by side on one input. A single one writes its output. */
  private compile({ capacity, gates }: CarriedRow, copies: number): Kernel {
    const width = gates.corners[0].length;
    return this.workspace.kernel(`${copies} of T${capacity}`, () => ({
      inputs: this.workspace.gates.planes,
      registers: copies * width,
      site(box, registers) {
        const passes = Array.from({ length: copies }, (_, k) =>
          gates.pass(registers.slice(k * width, (k + 1) * width), box),
        );
        return {
          registers: passes.flatMap((pass) => pass.registers),
          outputs: copies === 1 ? passes[0].box : [],
        };
      },
    }));
  }

  /** Whether the corners agree after the sites `from` ≤ x < `to`. */
  private meet(leg: Leg, input: View, from: number, to: number): boolean {
    const { memory, wordBytes } = this.workspace.machine;
    const word = wordBytes >>> 2;
    let entry = this.homes.registers >>> 2;
    for (const corner of leg.row.gates.corners)
      for (const set of corner) memory.fill(set ? -1 : 0, entry, (entry += word));
    return this.carryOn(leg, input, from, to);
  }

  /** Whether the carriers, as they are now, agree after those sites. */
  private carryOn(leg: Leg, input: View, from: number, to: number): boolean {
    const { workspace, homes } = this;
    workspace.run(leg.together, homes, from, to, [input]);
    const others = leg.width * (leg.row.gates.corners.length - 1);
    return workspace.areEqual(homes.registers, workspace.after(homes.registers, leg.width), others);
  }

  private closeNearEnd(leg: Leg, window: number, target: number): boolean {
    const start = this.workspace.sites - leg.windowsLeft * window;
    if (!this.meet(leg, leg.input, start, start + window)) return false;
    this.runToEnd(leg, start + window, target);
    return true;
  }

  /** A lap from empty ends on the smallest periodic load; above half filling start from full. */
  private closeByLap(leg: Leg, aboveHalf: number, target: number): void {
    const { workspace, homes } = this;
    const nothing = workspace.block('zero', 1);
    leg.row.gates.corners[1].forEach((set, k) => {
      workspace.copy(set ? aboveHalf : nothing, workspace.after(homes.registers, k), 1);
    });
    // This lap may not write yet: its output could be its input.
    workspace.run(leg.together, homes, 0, workspace.sites, [leg.input]);
    this.finishLap(leg, target);
  }

  /** Where one lap may not do, the corners go on until they agree. Where they do not, each ring is looked at by itself. */
  private closeByLaps(leg: Leg, target: number): void {
    const { workspace, homes, batch } = this;
    let agree = this.meet(leg, leg.input, 0, workspace.sites);
    for (let lap = 1; lap < MOST_LAPS && !agree; lap++)
      agree = this.carryOn(leg, leg.input, 0, workspace.sites);
    if (!agree) closeEachRing(workspace, batch, leg.row.gates, leg.input, homes.registers);
    this.finishLap(leg, target);
  }

  private finishLap(leg: Leg, target: number): void {
    const { workspace, homes } = this;
    if (leg.row.children.length > 0) this.runToEnd(leg, 0, target);
    else workspace.copy(homes.registers, workspace.after(target, leg.row.register), leg.width);
  }

  private runToEnd(leg: Leg, from: number, target: number): void {
    const { workspace, homes } = this;
    workspace.run(leg.single, homes, from, workspace.sites, [leg.input, leg.output]);
    workspace.copy(homes.registers, workspace.after(target, leg.row.register), leg.width);
  }
}
