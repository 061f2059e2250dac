import { ratio } from '../exact.js';
import { unbiasedCovariance } from './covariance.js';
import type { Column, Kind, ReadingOf, ReadingOptions } from './kind.js';

export interface Covariances {
  /** How many samples counted. */
  readonly count: number;
  /** The mean of each column. */
  readonly means: readonly number[];
  /** The unbiased covariance of columns i and j is `matrix[i][j]`. */
  readonly matrix: readonly (readonly number[])[];
}

/** That many columns have 45,000 pairs. */
const MOST_COLUMNS = 300;

/** Keeps the whole covariance matrix of some columns. */
export function covariances(
  columns: readonly Column[],
  options: ReadingOptions = {},
): ReadingOf<'covariances'> {
  if (Array.isArray(columns) && columns.length >= 1 && columns.length <= MOST_COLUMNS)
    return { kind: 'covariances', columns, ...options };
  throw new RangeError(`covariances takes a list of 1 to ${MOST_COLUMNS} columns`);
}

const pairKey = (i: number, j: number): string => `x${Math.min(i, j)}x${Math.max(i, j)}`;

export const covariancesKind: Kind<Covariances> = {
  record(columns, sums) {
    columns.forEach((x, i) => {
      sums.addProducts(`x${i}`, x);
      columns.slice(0, i + 1).forEach((y, j) => sums.addProducts(pairKey(i, j), x, y));
    });
    // An empty sum, whose key tells later whether all batches had as many columns.
    sums.addProducts(`of ${columns.length}`, new Float64Array(columns[0].length));
  },
  statistic({ count, keys, of }) {
    const sums = keys.filter((key) => /^x\d+$/.test(key)).map((_, i) => of(`x${i}`));
    if (keys.filter((key) => key.startsWith('of ')).length > 1)
      throw new RangeError('covariances was given more columns in some batches than in others');
    return {
      count,
      means: sums.map((sum) => ratio(sum, count)),
      matrix: sums.map((x, i) =>
        sums.map((y, j) => unbiasedCovariance(count, x, y, of(pairKey(i, j)))),
      ),
    };
  },
  defaults: ({ matrix }) =>
    matrix.flatMap((row, i) => row.slice(i).map((value, n) => ({ at: { i, j: i + n }, value }))),
};
