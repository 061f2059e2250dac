import type { Planes, Wire } from '@boxball/circuit';
import type { LoadedCarrier, ModelCarrier, ModelGates } from '@boxball/crystal';
import type { View } from './workspace.js';

/** A row of sites that a scan can see: one in memory, or what a carrier leaves behind. */
export type SiteRow = StoredRow | CarriedRow;

export interface StoredRow {
  readonly id: number;
  readonly children: CarriedRow[];
  readonly view: View;
}

export interface CarriedRow {
  readonly id: number;
  readonly children: CarriedRow[];
  readonly source: SiteRow;
  readonly capacity: number;
  readonly gates: ModelCarrier;
  /** The first of this carrier's registers among the tree's. */
  readonly register: number;
}

/** What all carriers of a tree do at one site, indexed by row id. */
export interface Crossing {
  readonly sites: readonly Planes[];
  /** Each carrier just left of the site. */
  readonly carriers: readonly LoadedCarrier[];
  readonly registers: readonly Wire[];
}

/** Carriers that cross the ring together in one pass, each working on another's output. */
export class CarrierTree {
  readonly stored: StoredRow[] = [];
  readonly carried: CarriedRow[] = [];
  registers = 0;

  constructor(readonly gates: ModelGates) {}

  /** The planes of all stored rows. */
  get inputs(): number {
    return this.stored.reduce((sum, { view }) => sum + view.array.planes, 0);
  }

  /** Equal for trees that compile to the same code, wherever their rows are stored. */
  get key(): string {
    const carriers = this.carried.map((row) => `${row.id}=T${row.capacity}(${row.source.id})`);
    return `${this.stored.length} rows ${carriers.join()}`;
  }

  get views(): View[] {
    return this.stored.map(({ view }) => view);
  }

  read(view: View): StoredRow {
    const known = this.findStored(view);
    if (known) return known;
    const row = { id: this.nextId(), children: [], view };
    this.stored.push(row);
    return row;
  }

  /** The row that one carrier of this capacity makes of a view, if the tree has it. */
  findCarried(view: View, capacity?: number): CarriedRow | undefined {
    return this.findStored(view)?.children.find((row) => row.capacity === capacity);
  }

  carry(source: SiteRow, capacity: number): CarriedRow {
    const known = source.children.find((row) => row.capacity === capacity);
    if (known) return known;
    const gates = this.gates.carrier(capacity);
    const register = this.registers;
    const row = { id: this.nextId(), children: [], source, capacity, gates, register };
    this.registers += gates.corners[0].length;
    source.children.push(row);
    this.carried.push(row);
    return row;
  }

  cross(inputs: readonly Wire[], registers: readonly Wire[]): Crossing {
    const sites: Planes[] = [];
    const carriers: LoadedCarrier[] = [];
    const unread = [...inputs];
    for (const { id, view } of this.stored) sites[id] = unread.splice(0, view.array.planes);
    const next = this.carried.flatMap(({ id, source, gates, register }) => {
      const own = registers.slice(register, register + gates.corners[0].length);
      const passed = gates.pass(own, sites[source.id]);
      sites[id] = passed.box;
      carriers[id] = { carrier: gates, registers: own };
      return passed.registers;
    });
    return { sites, carriers, registers: next };
  }

  private findStored({ array, offset }: View): StoredRow | undefined {
    return this.stored.find(({ view }) => view.array === array && view.offset === offset);
  }

  private nextId(): number {
    return this.stored.length + this.carried.length;
  }
}
