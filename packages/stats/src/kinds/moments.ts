import { type Exact, polynomial, ratio } from '../exact.js';
import type { Column, Kind, ReadingOf, ReadingOptions, Totals } from './kind.js';
import type { Mean } from './mean.js';

export interface Moments extends Mean {
  /** The unbiased variance. */
  readonly variance: number;
  /** The mean of x^order, for orders 1 to 4. */
  moment(order: number): number;
  /** Fisher's k-statistic, the unbiased estimate of that cumulant, for orders 1 to 4. */
  cumulant(order: number): number;
}

/** Keeps the moments and cumulants up to the fourth. */
export function moments(column: Column, options: ReadingOptions = {}): ReadingOf<'moments'> {
  return { kind: 'moments', columns: [column], ...options };
}

const POWERS = ['x', 'xx', 'xxx', 'xxxx'];

function requireOrder(order: number): void {
  if (![1, 2, 3, 4].includes(order)) throw new RangeError(`order must be 1 to 4, got ${order}`);
}

function moment({ count, of }: Totals, order: number): number {
  requireOrder(order);
  return ratio(of(POWERS[order - 1]), count);
}

function kStatistic({ count: n, of }: Totals, order: number): number {
  requireOrder(order);
  const [s1, s2, s3, s4] = POWERS.map(of);
  const numerators: Exact[][][] = [
    [[s1]],
    [[n, s2], [-1, s1, s1]],
    [[n, n, s3], [-3, n, s1, s2], [2, s1, s1, s1]],
    [[n, n, n + 1, s4], [-4, n, n + 1, s1, s3], [-3, n, n - 1, s2, s2], [12, n, s1, s1, s2], [-6, s1, s1, s1, s1]],
  ]; // prettier-ignore
  const fallingFactorial = polynomial(Array.from({ length: order }, (_, k) => n - k));
  return n < order ? NaN : ratio(polynomial(...numerators[order - 1]), fallingFactorial);
}

export const momentsKind: Kind<Moments> = {
  record([x], sums) {
    for (const key of POWERS) sums.addProducts(key, ...Array.from(key, () => x));
  },
  statistic: (totals) => ({
    count: totals.count,
    mean: moment(totals, 1),
    variance: kStatistic(totals, 2),
    moment: (order) => moment(totals, order),
    cumulant: (order) => kStatistic(totals, order),
  }),
  defaults: ({ mean }) => [{ value: mean }],
};
