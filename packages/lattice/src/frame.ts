import type { TabulatedRule } from './motion/carrier-rule.js';
import { type Counted, countedBy, type Field, fieldKey, requireField } from './field.js';
import type { StateDescription } from './initial-state.js';
import { InputError, requireInteger } from './input-error.js';
import { pooledColumn, pooledCopy } from './kernel/columns/column-pool.js';
import { ringReader } from './kernel/columns/lanes.js';
import type { ReadCounter } from './kernel/columns/passes.js';
import type { Rings } from './kernel/rings.js';
import type { Stepper } from './kernel/stepping/stepper.js';
import { weightedSum } from './kernel/columns/weighted-sum.js';
import type { Model } from './model.js';
import type { RandomKey } from './random/philox.js';
import { PURPOSES, sampleRandom } from './random/sample-random.js';
import { replicaOf, replicaOfColours } from './replica.js';
import type { State } from './state.js';
import type { Traits } from './traits.js';

/** Steps that are made before time 0. */
export interface Preparation {
  readonly steps: number;
  /** As in `evolve`: the l of T_l, or a rule in its place. */
  readonly capacity: number;
  readonly dynamics?: TabulatedRule;
}

/** What the frames of one evolution have in common. */
export interface Evolution {
  /** The ensemble that the rings were drawn from. */
  readonly state: StateDescription;
  /** What the state has declared of itself. */
  readonly traits?: Traits;
  /** The colours and boxes of its rings. It is left out for one colour in boxes of one. */
  readonly model?: Model;
  /** The length L of each ring. */
  readonly sites: number;
  /** The l of the evolution T_l. */
  readonly capacity: number;
  /** The rule, unless the dynamics is T_l. `motionOf` answers for both. */
  readonly dynamics?: TabulatedRule;
  /** What was done to the rings before time 0. */
  readonly prepare?: Preparation;
  /** The times of the frames, ascending. */
  readonly times: readonly number[];
  /** The fields that are summed over time, for `frame.flow`. */
  readonly flows: readonly Field[];
  /** The λ of the tilt, if the rings have one. */
  readonly tilt?: number;
}

/** A batch of rings on its way to a tilt. */
export interface TiltStage {
  readonly lambda: number;
  /** The score of each ring. */
  readonly scores: Float64Array;
  /** ln w for each ring. The mean of w is ⟨exp(λ · score)⟩, and weighted means are those of the tilted ensemble. */
  readonly logWeights: Float64Array;
}

/**
 * A batch of rings at one time. It can be read only while it is being delivered: afterwards the
 * rings have moved on. What it returns is the caller's own, to keep or to change.
 */
export interface Frame {
  /** The run that it belongs to. */
  readonly evolution: Evolution;
  /** How many steps the rings have made. */
  readonly time: number;
  /** The rings are the samples `first` … `first + size − 1`. */
  readonly first: number;
  /** How many rings it has, and so the length of each column. */
  readonly size: number;
  /** For tilted rings: their way from λ = 0. The last stage has their weights. */
  readonly stages?: readonly TiltStage[];
  /** Σ_x field(x), for each ring. */
  total(field: Field): Float64Array;
  /**
   * The `total` of each field, or with edges the `profile` of one after the other, at less cost.
   * These columns are views that share their `buffer` with others.
   */
  totals(fields: readonly Field[], edges?: readonly number[]): Float64Array[];
  /** The numbers of `totals`, for readings to take as they are. Their arrays may hold 16 bits only, so do not compute in them. */
  compactTotals(fields: readonly Field[], edges?: readonly number[]): ArrayLike<number>[];
  /** Σ_x w(x) field(x), for each ring. Each weight is rounded to 2⁻³⁰ of the largest, or better. */
  weighted(field: Field, weights: ArrayLike<number> | ((x: number) => number)): Float64Array;
  /** One column for each bin: Σ field(x) over `edges[k]` ≤ x < `edges[k + 1]`. */
  profile(field: Field, edges: readonly number[]): Float64Array[];
  /** max_x field(x), for each ring. */
  largest(field: Field): Float64Array;
  /** The sites, or any field, as they are now. It is a field for later frames of this batch. */
  snapshot(of?: Counted | Field): Field;
  /**
   * A second ring whose sites are that field, as a field for later frames of this batch. It evolves beside the
   * first. With colours the field is the letter of a box.
   */
  replica(field: Field): Field;
  /** A replica from the balls of each colour in a box, which is how it is read too. */
  replica(colours: readonly Field[]): Field[];
  /** Σ_s field(0, s) over the times s before this one, for each ring. It must be among the `flows`. */
  flow(field: Field): Float64Array;
  /** The sites of ring number `index` of the batch. With larger boxes each is that many letters. */
  state(index: number): State;
  /** The field at each site of that ring. */
  values(field: Field, index: number): Float64Array;
  /** Uniform numbers in [0, 1) that belong to that ring's sample, this time and that `sequence` alone. */
  random(index: number, sequence?: number): () => number;
}

const MOST_SEQUENCES = 2 ** 31;

interface FrameSource {
  readonly rings: Rings;
  readonly stepper: Stepper;
  readonly key: RandomKey;
  readonly stages?: readonly TiltStage[];
  /** Whether the frame is for the score of a move. */
  readonly isMove?: boolean;
}

/** Hands `deliver` a frame of the rings as they are now, and then closes it. */
export function withFrame<T>(
  { rings, stepper, key, stages, isMove }: FrameSource,
  evolution: Evolution,
  time: number,
  deliver: (frame: Frame) => T,
): T {
  const totals = new Map<string, ArrayLike<number>>();
  let snapshot: Field | undefined;
  let readRing: ((lane: number) => State) | undefined;
  /** The last field that `values` has written out. */
  let written: { key: string | Field; read(index: number): Float64Array } | undefined;
  let open = true;
  function requireOpen(): void {
    if (open) return;
    throw new InputError(
      `the frame of time ${time} was read after its rings moved on: keep what it returns, not the frame`,
    );
  }

  /** Observables often ask for the same total, so it is kept for as long as the frame. */
  function totalOf(field: Field): ArrayLike<number> {
    requireOpen();
    const formula = fieldKey(field);
    const known = formula === undefined ? undefined : totals.get(formula);
    const total = known ?? rings.profile(rings.compactColumn, field)[0];
    if (formula !== undefined) totals.set(formula, total);
    return total;
  }

  function binsOf<Column>(
    read: ReadCounter<Column>,
    field: Field,
    edges: readonly number[],
  ): Column[] {
    requireOpen();
    edges.forEach((x, k) => requireInteger('an edge', x, edges[k - 1] ?? 0, evolution.sites));
    return rings.profile(read, requireField(field), edges);
  }

  function replica(field: Field): Field;
  function replica(colours: readonly Field[]): Field[];
  function replica(of: Field | readonly Field[]): Field | Field[] {
    requireOpen();
    if (Array.isArray(of)) return replicaOfColours(rings, stepper, of);
    return replicaOf(rings, stepper, of as Field);
  }

  const frame: Frame = {
    evolution,
    time,
    first: rings.first,
    size: rings.size,
    stages,
    total: (field) => new Float64Array(totalOf(field)),
    totals(fields, edges) {
      requireOpen();
      if (edges) return fields.flatMap((field) => binsOf(rings.column, field, edges));
      if (fields.length !== 1) return rings.totals(rings.column, fields.map(requireField));
      const copy = pooledColumn(rings.size);
      copy.set(totalOf(fields[0]));
      return [copy];
    },
    compactTotals(fields, edges) {
      requireOpen();
      const read = rings.compactColumn;
      if (edges) return fields.flatMap((field) => binsOf(read, field, edges));
      if (fields.length !== 1) return rings.totals(read, fields.map(requireField));
      return [pooledCopy(totalOf(fields[0]))];
    },
    weighted(field, weights) {
      requireOpen();
      return weightedSum(rings, requireField(field), weights);
    },
    profile: (field, edges) => binsOf(rings.column, field, edges).map((column) => column.slice()),
    largest(field) {
      requireOpen();
      return rings.largest(requireField(field)).slice();
    },
    snapshot(of) {
      requireOpen();
      if (of && typeof of === 'object' && 'op' in of) return Object.freeze(rings.snapshotOf(of));
      if (typeof of === 'function') requireField(of);
      snapshot ??= rings.snapshot();
      return Object.freeze({ ...snapshot, ...countedBy(of) });
    },
    replica,
    flow(field) {
      requireOpen();
      // A column of its own would take a tenth of the time of a move.
      return isMove ? stepper.flow(field) : stepper.flow(field).slice();
    },
    random(index, sequence = 0) {
      requireInteger('the index of a ring', index, 0, rings.size - 1);
      requireInteger('a sequence', sequence, 0, MOST_SEQUENCES);
      return sampleRandom(key, rings.first + index, [PURPOSES.measuring + sequence, time]);
    },
    values(field, index) {
      requireOpen();
      requireInteger('the index of a ring', index, 0, rings.size - 1);
      const key = fieldKey(field) ?? field;
      if (written?.key !== key) written = { key, read: rings.reader(field) };
      return written.read(index);
    },
    state(index) {
      requireOpen();
      requireInteger('the index of a ring', index, 0, rings.size - 1);
      readRing ??= ringReader(rings.workspace);
      return readRing(rings.firstLane + index);
    },
  };
  try {
    return deliver(Object.freeze(frame));
  } finally {
    open = false;
  }
}
