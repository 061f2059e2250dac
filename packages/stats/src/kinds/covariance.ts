import { type Exact, polynomial, ratio } from '../exact.js';
import type { Column, Kind, ReadingOf, ReadingOptions } from './kind.js';

export interface Covariance {
  /** How many samples counted. */
  readonly count: number;
  /** The mean of the first column. */
  readonly meanX: number;
  /** The mean of the second column. */
  readonly meanY: number;
  /** The unbiased covariance. */
  readonly covariance: number;
}

export function covariance(
  x: Column,
  y: Column,
  options: ReadingOptions = {},
): ReadingOf<'covariance'> {
  return { kind: 'covariance', columns: [x, y], ...options };
}

/** From the sums of x, y and xy over n samples. */
export function unbiasedCovariance(n: number, x: Exact, y: Exact, xy: Exact): number {
  return ratio(polynomial([n, xy], [-1, x, y]), polynomial([n, n - 1]));
}

export const covarianceKind: Kind<Covariance> = {
  record([x, y], sums) {
    sums.addProducts('x', x);
    sums.addProducts('y', y);
    sums.addProducts('xy', x, y);
  },
  statistic: ({ count, of }) => ({
    count,
    meanX: ratio(of('x'), count),
    meanY: ratio(of('y'), count),
    covariance: unbiasedCovariance(count, of('x'), of('y'), of('xy')),
  }),
  defaults: ({ covariance }) => [{ value: covariance }],
};
