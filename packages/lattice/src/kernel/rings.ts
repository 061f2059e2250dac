import type { Rule } from '@boxball/crystal/internal';
import type { Field } from '../field.js';
import { InputError } from '../input-error.js';
import { requireOfRule } from '../model.js';
import { unboundedCurrentError } from '../state.js';
import { CarrierTree } from './carrier-tree.js';
import { Closure } from './closure.js';
import { Filling } from './filling.js';
import {
  type BatchFacts,
  currentTerm,
  placeField,
  planesFor,
  requireExactSum,
  siteTerm,
  type FieldScope,
  type Term,
} from './term.js';
import { Transposer } from './transposer.js';
import type { View, Workspace } from './workspace.js';

/** With fewer, the passes of a correlation wait for memory. */
const FIELDS_PER_PASS = 6;
const MOST_SNAPSHOTS = 64;

let batches = 0;

/** Makes a column of the counter at that address. */
export type ReadCounter<Column> = (address: number, planes: number) => Column;

/** The batch of rings that a workspace holds, and sums over its sites. */
export class Rings implements BatchFacts {
  readonly filling: Filling;
  readonly rule: Rule;
  private readonly transposer: Transposer;
  private id = batches++;
  private readonly snapshots: View[] = [];

  /** The capacity of a single step that is about to follow, and the rings after it once a sum has made them. */
  private ahead?: { capacity: number; rings?: View };

  /** The lane of the first ring. A sample keeps its place within its group of 32 lanes. */
  readonly firstLane: number;
  readonly size: number;

  /** As many of the samples from `first` up to `end` as a word holds. */
  constructor(
    readonly workspace: Workspace,
    readonly first: number,
    end: number,
  ) {
    this.rule = workspace.rule;
    this.transposer = new Transposer(workspace);
    this.firstLane = first % 32;
    this.size = Math.min(workspace.lanes - this.firstLane, end - first);
    this.filling = new Filling(workspace, this.firstLane, {
      balls: () => this.sums(this.column, [(scope) => siteTerm(scope, scope.row(0))])[0],
      energy: (capacity) =>
        this.sums(this.column, [({ tree, row }) => currentTerm(tree, row(0), 1, capacity)])[0],
    });
  }

  /** Starts over, for rings that have been changed, and not by a step. */
  forget(): void {
    this.filling.forget();
    this.id = batches++;
    this.snapshots.length = 0;
    this.ahead = undefined;
  }

  ofLoad(capacity: number): number {
    if (capacity === Infinity)
      requireOfRule(this.rule, 'hasUnboundedCarrier', 'the current of an unbounded carrier');
    const lane = capacity === Infinity ? this.filling.firstAboveHalf() : -1;
    if (lane >= 0) throw unboundedCurrentError(`sample ${this.first + lane}`);
    return this.filling.standIn(capacity) ?? capacity;
  }

  isUnbounded(capacity: number): boolean {
    return capacity === Infinity || this.filling.standIn(capacity) !== undefined;
  }

  closure(tree: CarrierTree): Closure {
    return new Closure(this.workspace, tree, this);
  }

  /** The integer of each ring in the counter at that address. */
  readonly column: ReadCounter<Float64Array> = (address, planes) =>
    this.transposer.read(address, planes, this.firstLane, this.size);

  /** That column in as little memory as is quick. */
  readonly compactColumn: ReadCounter<ArrayLike<number>> = (address, planes) =>
    this.transposer.readCompact(address, planes, this.firstLane, this.size);

  snapshot(): Field {
    const { workspace, snapshots } = this;
    if (snapshots.length === MOST_SNAPSHOTS) {
      throw new InputError(`one batch may have ${MOST_SNAPSHOTS} snapshots at most`);
    }
    const view = workspace.array(`snapshot ${snapshots.length}`);
    workspace.copy(
      workspace.ring.array.address,
      view.array.address,
      view.array.planes * workspace.sites,
    );
    return { op: 'snapshot', batch: this.id, index: snapshots.push(view) - 1 };
  }

  viewOf({ batch, index }: { batch: number; index: number }): View {
    if (batch === this.id) return this.snapshots[index];
    throw new InputError(
      'a snapshot can be used only with the batch of rings that it was taken of',
    );
  }

  /** Announces a single step. A sum that sends the same carrier round the rings will keep what it leaves. */
  expectStep(capacity: number): void {
    this.ahead = { capacity };
  }

  /** Makes the announced step if a sum has done its work, and says whether it has. */
  takeStep(): boolean {
    const next = this.ahead?.rings;
    this.ahead = undefined;
    if (next) this.workspace.swap(this.workspace.ring, next);
    return next !== undefined;
  }

  /** For each pair of neighbouring edges, the sum of the field between them in each ring. */
  profile<Column>(read: ReadCounter<Column>, field: Field, edges?: readonly number[]): Column[] {
    return this.sums(read, [(scope) => placeField(field, scope)], edges);
  }

  /** The sum of each field over each ring. A few fields share a pass over memory. */
  totals<Column>(read: ReadCounter<Column>, fields: readonly Field[]): Column[] {
    const columns: Column[] = [];
    for (let k = 0; k < fields.length; k += FIELDS_PER_PASS) {
      const group = fields.slice(k, k + FIELDS_PER_PASS);
      columns.push(
        ...this.sums(
          read,
          group.map((field) => (scope) => placeField(field, scope)),
        ),
      );
    }
    return columns;
  }

  /** The sums of each term, for one pair of neighbouring edges after the other. */
  sums<Column>(
    read: ReadCounter<Column>,
    places: readonly ((scope: FieldScope) => Term)[],
    edges: readonly number[] = [0, this.workspace.sites],
  ): Column[] {
    const { workspace } = this;
    const tree = new CarrierTree(workspace.gates);
    const { array } = workspace.ring;
    const scope = { tree, batch: this, row: (offset: number) => tree.read({ array, offset }) };
    const terms = places.map((place) => place(scope));
    for (const { largest } of terms) requireExactSum(largest, workspace.sites);
    const widths = terms.map(({ largest }) => planesFor(largest * workspace.sites));
    const { ahead } = this;
    const wanted = ahead && !ahead.rings && edges.at(-1) === workspace.sites;
    const stepped = wanted ? tree.findCarried(workspace.ring, ahead.capacity) : undefined;
    const key = `sum of ${terms.map((term) => term.key)} in ${tree.key} to ${stepped?.id}`;
    const kernel = workspace.kernel(key, () => ({
      inputs: tree.inputs,
      registers: tree.registers,
      counters: widths,
      unroll: this.rule.sumUnroll,
      site(inputs, registers) {
        const crossing = tree.cross(inputs, registers);
        const outputs = stepped ? crossing.sites[stepped.id] : [];
        return {
          registers: crossing.registers,
          outputs,
          counts: terms.map((term) => term.planes(crossing)),
        };
      },
    }));
    const { views } = tree;
    if (ahead && stepped) views.push((ahead.rings = workspace.array('next ring')));
    const registers = workspace.block('sum registers', tree.registers);
    // Closing may count the balls, which is a sum itself: clear the counters only afterwards.
    if (tree.registers > 0) this.closure(tree).close(registers);
    const planes = widths.reduce((a, b) => a + b);
    const columns: Column[] = [];
    edges.forEach((to, k) => {
      // The sites before the first edge only bring the carriers there.
      if (k === 0 && to === 0) return;
      let counters = workspace.clearBlock('sum counters', planes);
      workspace.run(kernel, { registers, counters }, edges[k - 1] ?? 0, to, views);
      if (k === 0) return;
      terms.forEach(({ largest }, n) => {
        columns.push(read(counters, planesFor(largest * (to - edges[k - 1]))));
        counters = workspace.after(counters, widths[n]);
      });
    });
    return columns;
  }
}
