import type { Planes, Wire } from '@boxball/circuit';
import { type CarrierGates, carrierGates } from '@boxball/crystal';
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
  readonly gates: CarrierGates;
  /** The first of this carrier's registers among the tree's. */
  readonly register: number;
}

/** What all carriers of a tree do at one site, indexed by row id. */
export interface Crossing {
  readonly sites: readonly Wire[];
  /** The load just left of the site. */
  readonly loads: readonly Planes[];
  readonly registers: readonly Wire[];
}

/** Carriers that cross the ring together in one pass, each working on another's output. */
export class CarrierTree {
  readonly stored: StoredRow[] = [];
  readonly carried: CarriedRow[] = [];
  registers = 0;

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
    const gates = carrierGates(capacity);
    const register = this.registers;
    const row = { id: this.nextId(), children: [], source, capacity, gates, register };
    this.registers += gates.full.length;
    source.children.push(row);
    this.carried.push(row);
    return row;
  }

  cross(inputs: readonly Wire[], registers: readonly Wire[]): Crossing {
    const sites: Wire[] = [];
    const loads: Planes[] = [];
    this.stored.forEach(({ id }, k) => (sites[id] = inputs[k]));
    const next = this.carried.flatMap(({ id, source, gates, register }) => {
      const own = registers.slice(register, register + gates.full.length);
      const passed = gates.pass(own, sites[source.id]);
      sites[id] = passed.ball;
      loads[id] = gates.load(own);
      return passed.registers;
    });
    return { sites, loads, registers: next };
  }

  private findStored({ array, offset }: View): StoredRow | undefined {
    return this.stored.find(({ view }) => view.array === array && view.offset === offset);
  }

  private nextId(): number {
    return this.stored.length + this.carried.length;
  }
}
