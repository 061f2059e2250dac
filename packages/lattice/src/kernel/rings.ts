import { findGates } from '@boxball/circuit';
import type { Crystal } from '@boxball/crystal/internal';
import { contains, type Field, requirePeriod, spellField } from '../field.js';
import { InputError } from '../input-error.js';
import type { Motion } from '../motion/motion.js';
import { requireOfCrystal } from '../model.js';
import { unboundedCurrentError } from '../state.js';
import { type CarriedRow, type Carrier, CarrierTree } from './carrier-tree.js';
import { Closure } from './closing/closure.js';
import { Filling } from './stepping/filling.js';
import { tableOfField } from './fields/function-terms.js';
import { readValues } from './columns/lanes.js';
import {
  type Batch,
  largestOf,
  type Place,
  type ReadCounter,
  summing,
  writeOut,
} from './columns/passes.js';
import { type Shifts, shiftsBetween } from './columns/shifted-fields.js';
import { currentTerm, placeField, siteTerm } from './fields/place-field.js';
import { frozenRow } from './stepping/coins.js';
import type { Batch as Samples, Driver } from './stepping/driver.js';
import { type FieldScope, type KeptRow, lowered, planesFor } from './fields/term.js';
import { Transposer } from './columns/transposer.js';
import type { View, Workspace } from './workspace.js';

/** With fewer, the passes of a correlation wait for memory. */
const FIELDS_PER_PASS = 6;
const MOST_SNAPSHOTS = 64;

let batches = 0;

const placeOf =
  (field: Field): Place =>
  (scope) =>
    placeField(field, scope);

/** A batch of rings in a workspace, and what can be read off its sites. */
export class Rings implements Batch {
  readonly workspace: Workspace;
  readonly first: number;
  readonly filling: Filling;
  readonly crystal: Crystal;
  readonly sites: number;
  private readonly transposer: Transposer;
  private id = batches++;
  /** The snapshots and the replicas. */
  private readonly kept: KeptRow[] = [];

  /** The carrier of a single step that is about to follow, and the rings after it once a sum has made them. */
  private ahead?: { carrier: Carrier; rings?: View };

  /** The lane of the first ring. A sample keeps its place within its group of 32 lanes. */
  readonly firstLane: number;
  readonly size: number;
  /** Its stepper keeps it. */
  time = 0;

  /** As many of the samples from `first` up to `end` as a word holds. Only a replica has a `view` of its own. */
  constructor(
    private readonly batch: Samples,
    end: number,
    readonly motion: Motion,
    readonly driver: Driver,
    readonly view = batch.workspace.ring,
  ) {
    const { workspace, first } = batch;
    this.workspace = workspace;
    this.first = first;
    this.crystal = workspace.crystal;
    this.sites = workspace.sites;
    this.transposer = new Transposer(workspace);
    this.firstLane = first % 32;
    this.size = Math.min(workspace.lanes - this.firstLane, end - first);
    const total = (place: Place): Float64Array => summing(this, this.column, [place])()[0];
    this.filling = new Filling(workspace, {
      balls: () => total((scope) => siteTerm(scope, scope.row(0))),
      energy: (capacity) => total(({ tree, row }) => currentTerm(tree, row(0), 1, capacity)),
    });
  }

  /** Starts over, for rings that have been changed, and not by a step. */
  forget(): void {
    this.filling.forget();
    this.id = batches++;
    this.kept.length = 0;
    this.ahead = undefined;
  }

  ofLoad(capacity: number): number {
    if (capacity === Infinity)
      requireOfCrystal(this.crystal, 'hasUnboundedCarrier', 'the current of an unbounded carrier');
    const lane = capacity === Infinity ? this.filling.firstAboveHalf() : -1;
    if (lane >= 0) throw unboundedCurrentError(`sample ${this.first + lane}`);
    return this.filling.standIn(capacity) ?? capacity;
  }

  isUnbounded(capacity: number): boolean {
    return capacity === Infinity || this.filling.standIn(capacity) !== undefined;
  }

  abbreviate(key: string): string {
    return this.workspace.abbreviate(key);
  }

  backdrop(field: Extract<Field, { op: 'every' | 'frozen' }>): View {
    if (field.op === 'frozen') return frozenRow(this.workspace, field, this.first, this.batch.key);
    requirePeriod(`every(${field.period})`, field.period, this.sites);
    return { ...this.workspace.multiplesOf(field.period), offset: -field.first };
  }

  onesFrom(edge: number): View {
    return this.workspace.onesFrom(edge);
  }

  scope(written: FieldScope['written'] = new Map()): FieldScope {
    const tree = new CarrierTree(this.workspace.gates);
    const { array } = this.view;
    return {
      tree,
      batch: this,
      written,
      placed: new Map(),
      row: (offset) => tree.read({ array, offset }),
    };
  }

  closure(tree: CarrierTree): Closure {
    return new Closure(this.workspace, tree, this);
  }

  /** Equal for fields that are equal on these rings. Their functions are compared by their tables. */
  keyOf(given: Field): string {
    const field = given.op === 'carried' ? this.motion.carried(given) : given;
    if (!contains(field, 'combine', 'carry')) return spellField(field);
    const scope = this.scope();
    return spellField(field, (part) => {
      const inputs = part.of.map((input) => placeField(input, scope));
      return findGates(tableOfField(part, inputs)).id;
    });
  }

  readonly column: ReadCounter<Float64Array> = (address, planes) =>
    this.transposer.read(address, planes, this.firstLane, this.size);

  /** That column in as little memory as is quick. */
  readonly compactColumn: ReadCounter<ArrayLike<number>> = (address, planes) =>
    this.transposer.readCompact(address, planes, this.firstLane, this.size);

  write(field: Field, name: () => string, written?: FieldScope['written']): KeptRow {
    const scope = this.scope(written);
    const term = placeField(field, scope);
    const planes = planesFor(term.largest);
    const view = this.workspace.array(`${name()} of ${planes} planes`, planes);
    writeOut(this, scope, [term], view);
    return { view, largest: term.largest, values: term.values, bias: term.bias };
  }

  /** A function that gives the field at each site of one ring of the batch, until the rings move on. */
  reader(field: Field): (ring: number) => Float64Array {
    const { view, bias = 0 } = this.write(field, () => 'values');
    return (ring) => lowered(readValues(this.workspace, view, this.firstLane + ring), bias);
  }

  /** The sites as they are now. */
  snapshot(): Field {
    const { workspace, sites, view } = this;
    const copy = workspace.array(this.nextName());
    workspace.copy(view.array.address, copy.array.address, view.array.planes * sites);
    return this.keep('snapshot', { view: copy, largest: this.crystal.box });
  }

  /** A field as it is now. */
  snapshotOf(field: Field): Field {
    return this.keep(
      'kept',
      this.write(field, () => this.nextName()),
    );
  }

  /** Other rings for the same samples, with that many balls of each colour, and their sites as a field. */
  replica(colours: readonly Field[]): { rings: Rings; sites: Field } {
    const { workspace, first, size } = this;
    const view = workspace.array(this.nextName());
    const scope = this.scope();
    const terms = colours.map((field) => placeField(field, scope));
    if (terms.some(({ bias }) => bias))
      throw new InputError('the boxes of a replica cannot be a field that may be negative');
    writeOut(this, scope, terms, view);
    return {
      rings: new Rings(this.batch, first + size, this.motion, this.driver, view),
      sites: this.keep('snapshot', { view, largest: this.crystal.box }),
    };
  }

  rowOf({ batch, index }: { batch: number; index: number }): KeptRow {
    if (batch === this.id) return this.kept[index];
    throw new InputError(
      'a snapshot can be used only with the batch of rings that it was taken of',
    );
  }

  /** Announces a single step. A sum that sends the same carrier round the rings will keep what it leaves. */
  expectStep(carrier: Carrier): void {
    this.ahead = { carrier };
  }

  stepWithin(tree: CarrierTree): { row: CarriedRow; target: View; done(): void } | undefined {
    const { ahead } = this;
    const row = ahead && !ahead.rings && tree.findCarried(this.view, ahead.carrier);
    if (!ahead || !row) return undefined;
    const target = this.workspace.array('next ring');
    return { row, target, done: () => (ahead.rings = target) };
  }

  /** Makes the announced step if a sum has done its work, and says whether it has. */
  takeStep(): boolean {
    const next = this.ahead?.rings;
    this.ahead = undefined;
    if (next) this.workspace.swap(this.view, next);
    return next !== undefined;
  }

  /** For each pair of neighbouring edges, the sum of the field between them in each ring. */
  profile<Column>(read: ReadCounter<Column>, field: Field, edges?: readonly number[]): Column[] {
    return summing(this, read, [placeOf(field)], edges)();
  }

  /** The sum of each field over each ring. A few fields share a pass over memory. */
  totals<Column>(read: ReadCounter<Column>, fields: readonly Field[]): Column[] {
    const columns: Column[] = [];
    let last: { group: readonly Field[]; sum(shifts?: Shifts): Column[] } | undefined;
    for (let k = 0; k < fields.length; k += FIELDS_PER_PASS) {
      const group = fields.slice(k, k + FIELDS_PER_PASS);
      const shifts = last && shiftsBetween(last.group, group, this);
      if (!last || !shifts) last = { group, sum: summing(this, read, group.map(placeOf)) };
      columns.push(...last.sum(shifts));
    }
    return columns;
  }

  largest(field: Field): Float64Array {
    const scope = this.scope();
    return largestOf(this, scope, placeField(field, scope));
  }

  private nextName(): string {
    if (this.kept.length < MOST_SNAPSHOTS) return `snapshot ${this.kept.length}`;
    throw new InputError(
      `one batch may have ${MOST_SNAPSHOTS} snapshots at most, its replicas included`,
    );
  }

  private keep(op: 'snapshot' | 'kept', row: KeptRow): Field {
    return { op, batch: this.id, index: this.kept.push(row) - 1 };
  }
}
