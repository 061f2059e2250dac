import type { Planes, Wire } from '@boxball/circuit';
import type { ModelCarrier, ModelGates } from '@boxball/crystal';
import type { View } from './workspace.js';

/** A carrier whose gates were found from a table. */
export interface TableCarrier {
  /** Equal for those that compile to the same gates. */
  readonly key: string;
  /** The registers that it sets out with. */
  readonly start: readonly boolean[];
  /** Once these have come to agree, all that it can hold have. */
  readonly corners: readonly (readonly boolean[])[];
  /** `sides` has the planes of all the rows that it reads beside its own. */
  pass(registers: readonly Wire[], box: Planes, sides: Planes): { registers: Wire[]; box: Planes };
  /** The error for a sample on which it never comes back as it set out. */
  neverSettles(sample: number, time: number): Error;
}

/** What goes along a row with registers of its own. */
export type Carrier = ModelCarrier | TableCarrier;

export const keyOf = (carrier: Carrier): string =>
  'key' in carrier ? carrier.key : `T${carrier.capacity}`;

/** A row of sites that a scan can see: one in memory, or what a carrier leaves behind. */
export type SiteRow = StoredRow | CarriedRow;

export interface StoredRow {
  readonly id: number;
  readonly children: CarriedRow[];
  readonly view: View;
}

export interface CarriedRow<C extends Carrier = Carrier> {
  readonly id: number;
  readonly children: CarriedRow[];
  readonly source: SiteRow;
  /** The rows that its carrier reads beside the source. */
  readonly sides: readonly StoredRow[];
  /** Its carrier and those rows, as text. */
  readonly key: string;
  readonly carrier: C;
  /** The first of this carrier's registers among the tree's. */
  readonly register: number;
}

/** The site of the ring that a row begins with. */
export const offsetOf = (row: SiteRow): number =>
  'view' in row ? row.view.offset : offsetOf(row.source);

/** How many carriers have gone over a row. */
export const depthOf = (row: SiteRow): number => ('view' in row ? 0 : 1 + depthOf(row.source));

/** What all carriers of a tree do at one site, indexed by row id. */
export interface Crossing {
  readonly sites: readonly Planes[];
  /** The registers of each carrier just left of the site. */
  readonly held: readonly (readonly Wire[])[];
  readonly registers: readonly Wire[];
}

/** A turn of a kernel's loop has about this many gates of tables at most. More would only slow compiling. */
const GATES_OF_A_TURN = 1000;

/** Carriers that cross the ring together in one pass, each working on another's output. */
export class CarrierTree {
  readonly stored: StoredRow[] = [];
  readonly carried: CarriedRow[] = [];
  registers = 0;
  /** How many gates the tables have that are read along with the tree. */
  tableGates = 0;

  constructor(readonly gates: ModelGates) {}

  /** The planes of all stored rows. */
  get inputs(): number {
    return this.stored.reduce((sum, { view }) => sum + view.array.planes, 0);
  }

  /** Equal for trees that compile to the same code, wherever their rows are stored. */
  get key(): string {
    const rows = this.stored.map(({ id, view }) => `${id}:${view.array.planes}`);
    const carriers = this.carried.map(({ id, key, source }) => `${id}=${key}(${source.id})`);
    return `rows ${rows} carriers ${carriers}`;
  }

  get views(): View[] {
    return this.stored.map(({ view }) => view);
  }

  /** The sites per turn of a loop over this tree, if that many are wanted. */
  unroll(wanted: number): number {
    const fitting = 2 ** Math.floor(Math.log2(GATES_OF_A_TURN / Math.max(1, this.tableGates)));
    return Math.max(1, Math.min(wanted, fitting));
  }

  read(view: View): StoredRow {
    const known = this.findStored(view);
    if (known) return known;
    const row = { id: this.nextId(), children: [], view };
    this.stored.push(row);
    return row;
  }

  /** The row that this carrier makes of a view, if the tree has it. */
  findCarried(view: View, carrier: Carrier): CarriedRow | undefined {
    return this.findStored(view)?.children.find((row) => row.carrier === carrier);
  }

  /** Sends the carrier of T_capacity along a row. */
  carry(source: SiteRow, capacity: number): CarriedRow<ModelCarrier> {
    return this.send(source, this.gates.carrier(capacity));
  }

  send<C extends Carrier>(source: SiteRow, carrier: C, views: readonly View[] = []): CarriedRow<C> {
    const sides = views.map((view) => this.read(view));
    const key = [keyOf(carrier), ...sides.map(({ id }) => id)].join(' & ');
    const known = source.children.find((row) => row.key === key);
    if (known) return known as CarriedRow<C>;
    const register = this.registers;
    const row = { id: this.nextId(), children: [], source, sides, key, carrier, register };
    this.registers += carrier.corners[0].length;
    source.children.push(row);
    this.carried.push(row);
    return row;
  }

  cross(inputs: readonly Wire[], registers: readonly Wire[]): Crossing {
    const sites: Planes[] = [];
    const held: Wire[][] = [];
    const unread = [...inputs];
    for (const { id, view } of this.stored) sites[id] = unread.splice(0, view.array.planes);
    const next = this.carried.flatMap(({ id, source, sides, carrier, register }) => {
      held[id] = registers.slice(register, register + carrier.corners[0].length);
      const beside = sides.flatMap((side) => sites[side.id]);
      const passed = carrier.pass(held[id], sites[source.id], beside);
      sites[id] = passed.box;
      return passed.registers;
    });
    return { sites, held, registers: next };
  }

  private findStored({ array, offset }: View): StoredRow | undefined {
    const isThere = (other: number): boolean => (other - offset) % (array.period ?? Infinity) === 0;
    return this.stored.find(({ view }) => view.array === array && isThere(view.offset));
  }

  private nextId(): number {
    return this.stored.length + this.carried.length;
  }
}
