import type { Exact } from '../exact.js';

/** One number for each sample of a batch. */
export type Column = ArrayLike<number>;

export interface ReadingOptions {
  /** Only the samples where this is not 0 count. The others may hold anything, even NaN. */
  readonly where?: Column;
  /** ln w for each sample. Means are then Σ w x / Σ w, and the statistic gains `weights`. */
  readonly logWeights?: Column;
}

/** Columns of one batch, and which statistics to keep of them. */
export interface ReadingOf<Name extends string> extends ReadingOptions {
  /** The name of the function that made it. */
  readonly kind: Name;
  /** Its arguments. */
  readonly columns: readonly Column[];
}

/** The sums of one reading over the blocks that count. */
export interface Totals {
  /** How many samples counted. */
  readonly count: number;
  readonly keys: readonly string[];
  of(key: string): Exact;
}

/** A number that a reading reports when nobody says what to make of its statistic. */
export interface DefaultValue {
  readonly value: number;
  /** What tells it from the reading's other numbers. */
  readonly at?: Readonly<Record<string, number>>;
  /** How many samples carry it, if those may be few. */
  readonly events?: number;
}

/** The exact sums of one reading, to which a batch is being added. Keys are stored, so they never change; `n` is taken. */
export interface Sums {
  /** Adds each sample's product of these columns to the sum under that key. */
  addProducts(key: string, ...factors: Column[]): void;
  /** Counts each integer in these columns, with the integer as its key. */
  countValues(columns: readonly Column[]): void;
}

/** A kind of reading: the sums that it keeps, and what it makes of them. */
export interface Kind<Statistic> {
  /** Adds one batch of its columns to the sums. */
  record(columns: readonly Column[], sums: Sums): void;
  /** What too few samples leave undefined is NaN. */
  statistic(totals: Totals): Statistic;
  defaults(statistic: Statistic): DefaultValue[];
}
