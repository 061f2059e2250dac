import { type Histogram, histogramKind } from './histogram.js';
import type { Column, Kind, ReadingOf, ReadingOptions } from './kind.js';

export interface Pooled extends Histogram {
  /** How many values the bins hold together. `count` is the number of samples that gave them. */
  readonly values: number;
}

/**
 * One histogram of several columns, such as the same count at many places of a ring. The values of
 * one sample stay in one block, so the errors allow for their being correlated.
 */
export function pooled(
  columns: readonly Column[],
  options: ReadingOptions = {},
): ReadingOf<'pooled'> {
  if (Array.isArray(columns) && columns.length > 0) return { kind: 'pooled', columns, ...options };
  throw new RangeError('pooled takes a list of one column or more');
}

export const pooledKind: Kind<Pooled> = {
  record: histogramKind.record,
  statistic(totals) {
    const { count, bins } = histogramKind.statistic(totals);
    return { count, bins, values: bins.reduce((sum, bin) => sum + bin.count, 0) };
  },
  // The values of a sample may all be alike, and then they are one event.
  defaults: ({ bins, count, values }) =>
    bins.map((bin) => ({
      at: { value: bin.value },
      value: bin.count / values,
      events: (bin.count * count) / values,
    })),
};
