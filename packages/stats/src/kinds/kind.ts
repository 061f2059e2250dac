import type { Exact } from '../exact.js';

/** One number for each sample of a batch. */
export type Column = ArrayLike<number>;

export interface ReadingOptions {
  /** Only the samples where this is not 0 count. The others may hold anything, even NaN. */
  readonly where?: Column;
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

/** A kind of reading: the sums that it keeps, and what it makes of them. */
export interface Kind<Statistic> {
  /**
   * A function that adds sample k of the columns to one block. `sumOf` gives the blocks' sums under
   * a key. The keys are stored, so they never change; `n` is taken.
   */
  recorder(
    columns: readonly Column[],
    sumOf: (key: string) => Exact[],
  ): (block: number, k: number) => void;
  /** What too few samples leave undefined is NaN. */
  statistic(totals: Totals): Statistic;
  defaults(statistic: Statistic): DefaultValue[];
}
