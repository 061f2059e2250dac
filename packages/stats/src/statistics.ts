import { type Exact, polynomial, ratio } from './exact.js';
import type { Reading, ReadingKind, Readings } from './reading.js';

/** In all statistics, what too few samples leave undefined is NaN. */
export interface Mean {
  /** How many samples counted. */
  readonly count: number;
  readonly mean: number;
}

export interface Moments extends Mean {
  /** The unbiased variance. */
  readonly variance: number;
  /** The mean of x^order, for orders 1 to 4. */
  moment(order: number): number;
  /** Fisher's k-statistic, the unbiased estimate of that cumulant, for orders 1 to 4. */
  cumulant(order: number): number;
}

export interface Covariance {
  readonly count: number;
  readonly meanX: number;
  readonly meanY: number;
  /** The unbiased covariance. */
  readonly covariance: number;
}

export interface Histogram {
  readonly count: number;
  /** By ascending value. */
  readonly bins: readonly { readonly value: number; readonly count: number }[];
}

interface ByKind {
  mean: Mean;
  moments: Moments;
  covariance: Covariance;
  histogram: Histogram;
}

type StatisticOfOne<T> = T extends Reading<infer Kind> ? ByKind[Kind] : Moments;
type StatisticOf<T> = T extends readonly (infer Item)[]
  ? StatisticOfOne<Item>[]
  : StatisticOfOne<T>;

/** The statistics of each reading, under the reading's name. */
export type Statistics<R extends Readings> = { readonly [Name in keyof R]: StatisticOf<R[Name]> };

type Totals = (key: string) => Exact;

function requireOrder(order: number): void {
  if (![1, 2, 3, 4].includes(order)) throw new RangeError(`order must be 1 to 4, got ${order}`);
}

function kStatistic(total: Totals, n: number, order: number): number {
  requireOrder(order);
  const [s1, s2, s3, s4] = ['x', 'xx', 'xxx', 'xxxx'].map(total);
  const numerators: Exact[][][] = [
    [[s1]],
    [[n, s2], [-1, s1, s1]],
    [[n, n, s3], [-3, n, s1, s2], [2, s1, s1, s1]],
    [[n, n, n + 1, s4], [-4, n, n + 1, s1, s3], [-3, n, n - 1, s2, s2], [12, n, s1, s1, s2], [-6, s1, s1, s1, s1]],
  ]; // prettier-ignore
  const fallingFactorial = polynomial(Array.from({ length: order }, (_, k) => n - k));
  return n < order ? NaN : ratio(polynomial(...numerators[order - 1]), fallingFactorial);
}

/** The statistics of one tally, from its sums over the blocks that count. */
export function statisticOf(kind: ReadingKind, keys: string[], total: Totals): ByKind[ReadingKind] {
  const count = ratio(total('n'), 1);
  const average = (key: string): number => ratio(total(key), count);
  switch (kind) {
    case 'mean':
      return { count, mean: average('x') };
    case 'moments':
      return {
        count,
        mean: average('x'),
        variance: kStatistic(total, count, 2),
        moment: (order) => (requireOrder(order), average('x'.repeat(order))),
        cumulant: (order) => kStatistic(total, count, order),
      };
    case 'covariance': {
      const spread = polynomial([count, total('xy')], [-1, total('x'), total('y')]);
      const covariance = ratio(spread, polynomial([count, count - 1]));
      return { count, meanX: average('x'), meanY: average('y'), covariance };
    }
    case 'histogram': {
      const bins = keys
        .filter((key) => key !== 'n')
        .map((key) => ({ value: Number(key), count: ratio(total(key), 1) }));
      return { count, bins: bins.sort((a, b) => a.value - b.value) };
    }
  }
}
