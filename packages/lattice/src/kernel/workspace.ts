import { type Backend, type Kernel, type Machine, type Scan } from '@boxball/circuit';
import type { ModelGates } from '@boxball/crystal';
import type { Crystal } from '@boxball/crystal/internal';

/** An array of one word per site for each of its planes, one after the other, read from `offset` on and around the ring. */
export interface View {
  /** Its address changes in a `swap`. It has a `period` if it repeats. */
  readonly array: { address: number; readonly planes: number; period?: number };
  readonly offset: number;
}

type Block = View['array'] & { readonly words: number };

/** Where a kernel keeps its state between calls. */
export interface Homes {
  readonly registers: number;
  readonly counters?: number;
}

/** The memory and the compiled kernels for rings of one size. */
export class Workspace {
  readonly machine: Machine;
  readonly lanes: number;
  readonly gates: ModelGates;
  /** The batch itself: lane k of word x is site x of ring k. */
  readonly ring: View;
  /** What earlier batches of a run needed. They change the speed only. */
  readonly hints = new Map<string, number>();
  private readonly kernels = new Map<string, Kernel>();
  private readonly abbreviations = new Map<string, string>();
  private readonly stamps = new Map<string, string>();
  private readonly blocks = new Map<string, Block>();

  constructor(
    readonly backend: Backend,
    readonly sites: number,
    readonly crystal: Crystal,
    /** How many times as many lanes as usual to ask for. */
    readonly width = 1,
  ) {
    this.gates = crystal.gates;
    this.machine = backend.createMachine(width);
    this.lanes = this.machine.wordBytes * 8;
    this.ring = this.array('ring');
  }

  /** The address of the block of that name, allocated on first use. */
  block(name: string, words: number): number {
    return this.find(name, words).address;
  }

  /** Like `block`, and all zero. */
  clearBlock(name: string, words: number): number {
    const address = this.block(name, words);
    this.machine.memory.fill(0, address / 4, this.after(address, words) / 4);
    return address;
  }

  /** By default it holds a batch of rings. */
  array(name: string, planes = this.gates.planes): View {
    return { array: this.find(name, planes * this.sites, planes), offset: 0 };
  }

  /** A row that `fill` has written. That is done again only for another `stamp`. */
  filled(name: string, stamp: string, fill: (view: View) => void): View {
    const view = this.array(name, 1);
    if (this.stamps.get(name) !== stamp) fill(view);
    this.stamps.set(name, stamp);
    return view;
  }

  /** A row that is 1 at the multiples of the period. */
  multiplesOf(period: number): View {
    return this.filled(`every ${period}`, '', ({ array }) => {
      array.period = period;
      for (let x = 0; x < this.sites; x += period) this.fill(this.after(array.address, x), 1);
    });
  }

  /** A row that is 1 from site `edge` on. All such rows are windows on one block of zeros and then ones. */
  onesFrom(edge: number): View {
    const { sites } = this;
    const isNew = !this.blocks.has('zeros and ones');
    const ones = this.after(this.block('zeros and ones', 2 * sites), sites);
    if (isNew) this.machine.memory.fill(-1, ones / 4, this.after(ones, sites) / 4);
    return { array: { address: this.after(ones, -Math.min(edge, sites)), planes: 1 }, offset: 0 };
  }

  /** Exchanges the contents of two arrays, for every view of them. */
  swap({ array: a }: View, { array: b }: View): void {
    [a.address, b.address] = [b.address, a.address];
  }

  /** The address `words` words on. */
  after(address: number, words: number): number {
    return address + words * this.machine.wordBytes;
  }

  copy(from: number, to: number, words: number): void {
    this.machine.memory.copyWithin(to / 4, from / 4, this.after(from, words) / 4);
  }

  areEqual(first: number, second: number, words: number): boolean {
    const { memory, wordBytes } = this.machine;
    const a = first >>> 2;
    const b = second >>> 2;
    const end = (words * wordBytes) >>> 2;
    let differing = 0;
    // A word has at least four entries.
    for (let k = 0; k < end; k += 4) {
      differing |= (memory[a + k] ^ memory[b + k]) | (memory[a + k + 1] ^ memory[b + k + 1]);
      differing |=
        (memory[a + k + 2] ^ memory[b + k + 2]) | (memory[a + k + 3] ^ memory[b + k + 3]);
    }
    return differing === 0;
  }

  /** Sets every lane of one word to `bit`. */
  fill(address: number, bit: number): void {
    const { memory, wordBytes } = this.machine;
    for (let entry = address / 4; entry < (address + wordBytes) / 4; entry++) memory[entry] = -bit;
  }

  kernel(key: string, describe: () => Scan): Kernel {
    let kernel = this.kernels.get(key);
    if (!kernel) this.kernels.set(key, (kernel = this.machine.compile(describe())));
    return kernel;
  }

  /** A short name for a part of the keys of kernels. */
  abbreviate(key: string): string {
    const short = this.abbreviations.get(key) ?? `#${this.abbreviations.size}`;
    this.abbreviations.set(key, short);
    return short;
  }

  /** Runs a kernel over sites `from` ≤ x < `to`, in as many pieces as the views' seams cut. Each longer piece starts at a multiple of `period`. */
  run(
    kernel: Kernel,
    homes: Homes,
    from: number,
    to: number,
    views: readonly View[],
    period = 1,
  ): void {
    const { sites } = this;
    const { registers, counters = 0 } = homes;
    for (let x = from; x < to;) {
      let length = x % period === 0 ? to - x : Math.min(to - x, period - (x % period));
      const addresses: number[] = [];
      for (const { array, offset } of views) {
        const start = offset === 0 && x < sites ? x : (((x + offset) % sites) + sites) % sites;
        length = Math.min(length, sites - start);
        for (let plane = 0; plane < array.planes; plane++)
          addresses.push(this.after(array.address, plane * sites + start));
      }
      kernel(length, registers, counters, ...addresses);
      x += length;
    }
  }

  private find(name: string, words: number, planes = 1): Block {
    let block = this.blocks.get(name);
    if (!block || block.words < words) {
      this.blocks.set(name, (block = { address: this.machine.allocate(words), words, planes }));
    }
    return block;
  }
}

// One workspace is kept between runs, so that a thread compiles and allocates once, not per chunk.
let spare: Workspace | undefined;

export function acquireWorkspace(
  backend: Backend,
  sites: number,
  crystal: Crystal,
  width = 1,
): Workspace {
  const workspace =
    spare?.sites === sites &&
    spare.backend === backend &&
    spare.width === width &&
    spare.crystal === crystal
      ? spare
      : new Workspace(backend, sites, crystal, width);
  spare = undefined;
  workspace.hints.clear();
  return workspace;
}

export function releaseWorkspace(workspace: Workspace): void {
  spare = workspace;
}
