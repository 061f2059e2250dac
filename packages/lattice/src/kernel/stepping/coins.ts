/**
 * The coins of a batch: a stored row for each, thrown once for each step. Their generators belong to groups of 32
 * samples, and serve nothing else. So a sample's coins do not depend on its batch, or on what is measured.
 *
 * Random planes give the first binary digits of a chance, and geometric gaps add the rest exactly. That
 * division of the work is Stim's (Gidney, 2021).
 */
import type { Scan } from '@boxball/circuit';
import { bernoulli } from '../../random/bernoulli.js';
import { halves, keyWithin, philox, type RandomKey } from '../../random/philox.js';
import { PURPOSES, sampleRandom } from '../../random/sample-random.js';
import { GENERATOR_REGISTERS, Xoshiro } from '../../random/xoshiro.js';
import type { View, Workspace } from '../workspace.js';
import type { Rider } from './driver.js';

/** A further plane would cost more than the gaps that it saves. This number is part of a run's digits. */
const PLANES = 10;

/** Each word of a generator waits for the one before, so two take turns. This too is part of a run's digits. */
const GENERATORS = [0, 1];
const REGISTERS = GENERATORS.length * GENERATOR_REGISTERS;

function tossScan(chance: number): Scan {
  return {
    inputs: 0,
    registers: REGISTERS,
    site(_, registers) {
      const generators = GENERATORS.map(
        (n) => new Xoshiro(registers.slice(n * GENERATOR_REGISTERS)),
      );
      let turn = 0;
      const outputs = bernoulli({ next: () => generators[turn++ % generators.length].next() }, [
        chance,
      ]);
      return { registers: generators.flatMap((generator) => generator.registers), outputs };
    },
  };
}

/** The rare events that the planes leave to be added, in the sites of one group of 32 samples. */
interface Gaps {
  readonly random: () => number;
  /** Where the next one is: 32 times its site, plus its lane. It may lie in a later step. */
  next: number;
}

export class Coin implements Rider {
  readonly view: View;
  readonly key: string;
  readonly scan: Scan;
  /** Those of its generators. */
  readonly registers: number;
  hasRidden = false;
  private readonly isMostlyOne: boolean;
  /** The logarithm of the chance that a site has no rare event. */
  private readonly logOfNone: number;
  private readonly gaps: Gaps[] = [];

  /** `index` tells it from the other coins of its rule, and `first` is the first sample of the batch. */
  constructor(
    private readonly workspace: Workspace,
    chance: number,
    { index, first, key }: { index: number; first: number; key: RandomKey },
    name = `coin ${index}`,
  ) {
    this.view = workspace.array(name, 1);
    this.registers = workspace.block(`generators of ${name}`, REGISTERS);
    this.isMostlyOne = chance > 0.5;
    const rarer = Math.min(chance, 1 - chance);
    const byPlanes = Math.floor(rarer * 2 ** PLANES) / 2 ** PLANES;
    // The chance that the planes give is nearer to 0 or to 1 than the coin's.
    const rounded = this.isMostlyOne ? 1 - byPlanes : byPlanes;
    this.key = `coin ${rounded}`;
    this.scan = tossScan(rounded);
    this.logOfNone = Math.log1p(-(rarer - byPlanes) / (1 - byPlanes));

    const { memory } = workspace.machine;
    for (let group = 0; group < workspace.lanes / 32; group++) {
      const number = Math.floor(first / 32) + group;
      const seeds = GENERATORS.flatMap((n) => [
        ...philox([...halves(number), PURPOSES.coinPlanes, GENERATORS.length * index + n], key),
      ]);
      seeds.forEach((word, k) => {
        memory[workspace.after(this.registers, k) / 4 + group] = word;
      });
      if (rarer === byPlanes) continue;
      const random = sampleRandom(key, number, [PURPOSES.coinGaps, index]);
      this.gaps.push({ random, next: this.gap(random) });
    }
  }

  /** Throws it at every site of every ring. The step before may have written its planes already. */
  toss(): void {
    const { workspace, registers } = this;
    if (!this.hasRidden) {
      const kernel = workspace.kernel(this.key, () => this.scan);
      workspace.run(kernel, { registers }, 0, workspace.sites, [this.view]);
    }
    this.hasRidden = false;
    this.gaps.forEach((gaps, group) => this.addRareEvents(gaps, group));
  }

  private gap(random: () => number): number {
    return Math.floor(Math.log(1 - random()) / this.logOfNone);
  }

  private addRareEvents(gaps: Gaps, group: number): void {
    const { machine, sites, lanes } = this.workspace;
    const { memory } = machine;
    const start = this.view.array.address / 4 + group;
    let { next } = gaps;
    for (; next < 32 * sites; next += 1 + this.gap(gaps.random)) {
      const entry = start + (next >>> 5) * (lanes >>> 5);
      const bit = 1 << (next & 31);
      memory[entry] = this.isMostlyOne ? memory[entry] & ~bit : memory[entry] | bit;
    }
    gaps.next = next - 32 * sites;
  }
}

/** The row of a coin that is thrown once for each sample. Each chance and index has random numbers of its own. */
export function frozenRow(
  workspace: Workspace,
  { chance, index }: { chance: number; index: number },
  first: number,
  key: RandomKey,
): View {
  const name = `frozen ${chance} ${index}`;
  return workspace.filled(name, `${first} ${key}`, () =>
    new Coin(workspace, chance, { index: 0, first, key: keyWithin(key, name) }, name).toss(),
  );
}
