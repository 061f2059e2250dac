import { ratio } from '../exact.js';
import type { Column, Kind, ReadingOf, ReadingOptions } from './kind.js';

export interface Histogram {
  /** How many samples counted. */
  readonly count: number;
  /** By ascending value. */
  readonly bins: readonly { readonly value: number; readonly count: number }[];
}

/** Counts how often each integer occurs. To bin real numbers, scale and round them first. */
export function histogram(column: Column, options: ReadingOptions = {}): ReadingOf<'histogram'> {
  return { kind: 'histogram', columns: [column], ...options };
}

export const histogramKind: Kind<Histogram> = {
  record: (columns, sums) => sums.countValues(columns),
  statistic({ count, keys, of }) {
    const bins = keys.map((key) => ({ value: Number(key), count: ratio(of(key), 1) }));
    return { count, bins: bins.sort((a, b) => a.value - b.value) };
  },
  defaults: ({ bins, count }) =>
    bins.map((bin) => ({ at: { value: bin.value }, value: bin.count / count, events: bin.count })),
};
