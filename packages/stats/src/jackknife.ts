import { withoutNegativeZero } from './exact.js';
import type { Readings, Statistics } from './reading.js';
import { statisticsOf } from './statistics.js';
import type { Summary } from './summary.js';

/** A value and its standard error. Each is `null` where the samples do not determine it. */
export interface Estimate {
  /** The estimate from all samples. */
  readonly value: number | null;
  /** Its standard error, by the jackknife over the blocks. */
  readonly error: number | null;
}

/** An estimate with what its error was made from. */
export interface Resampled extends Estimate {
  /** The skewness of the estimate's own law, as far as the blocks show it. It is 0 without an error. */
  readonly skew: number;
}

/**
 * Each block's share of the jackknife error, for blocks of unequal size (Busing, Meijer and van der
 * Leeden, 1999). `value` is that of all samples, and `without[b]` that without the `sizes[b]` of block b.
 */
function deviations(value: number, without: number[], sizes: number[]): number[] {
  const n = sizes.reduce((total, size) => total + size, 0);
  const shifts = without.map((other) => value - other);
  const bias = shifts.reduce((sum, shift, b) => sum + (1 - sizes[b] / n) * shift, 0);
  return shifts.map((shift, b) => {
    const rest = n / sizes[b] - 1;
    return (rest * shift - bias) / Math.sqrt(rest * sizes.length);
  });
}

const finiteOrNull = (value: number): number | null =>
  Number.isFinite(value) ? withoutNegativeZero(value) : null;

/** Like `jackknifeAll`, with all that the blocks say of each number. */
export function resampleAll<R extends Readings>(
  summary: Summary<R>,
  estimator: (statistics: Statistics<R>) => readonly number[],
): Resampled[] {
  const statistics = statisticsOf(summary);
  const values = estimator(statistics());
  const filled = summary.blocks.flatMap((size, block) => (size > 0 ? [block] : []));
  const sizes = filled.map((block) => summary.blocks[block]);
  const replicas = filled.length > 1 ? filled.map((block) => estimator(statistics(block))) : [];
  return values.map((value, k) => {
    const without = replicas.map((replica) => replica[k]);
    const shares = deviations(value, without, sizes);
    const error = shares.length > 0 ? Math.hypot(...shares) : NaN;
    const skew = shares.reduce((sum, share) => sum + (share / error) ** 3, 0);
    return { value: finiteOrNull(value), error: finiteOrNull(error), skew: skew || 0 };
  });
}

/** Each of the numbers that `estimator` makes of the statistics, with its jackknife error. */
export function jackknifeAll<R extends Readings>(
  summary: Summary<R>,
  estimator: (statistics: Statistics<R>) => readonly number[],
): Estimate[] {
  return resampleAll(summary, estimator).map(({ value, error }) => ({ value, error }));
}
