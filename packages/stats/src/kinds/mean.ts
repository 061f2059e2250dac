import { ratio } from '../exact.js';
import type { Column, Kind, ReadingOf, ReadingOptions } from './kind.js';

export interface Mean {
  /** How many samples counted. */
  readonly count: number;
  /** The column's mean over them. */
  readonly mean: number;
}

/** Keeps the mean only, which is the cheapest. */
export function mean(column: Column, options?: ReadingOptions): ReadingOf<'mean'> {
  return { kind: 'mean', columns: [column], ...options };
}

export const meanKind: Kind<Mean> = {
  record: ([x], sums) => sums.addProducts('x', x),
  statistic: ({ count, of }) => ({ count, mean: ratio(of('x'), count) }),
  defaults: ({ mean }) => [{ value: mean }],
};
