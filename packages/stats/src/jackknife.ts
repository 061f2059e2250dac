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
  /** Its value without each block in turn. It is `null` for an empty block, and where it does not exist. */
  resamples(): (number | null)[];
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

/**
 * The jackknife of some numbers. `evaluate` gives them from all samples first, and then without each
 * block that has samples. `blocks` says how many each has.
 */
export function resample(
  blocks: readonly number[],
  evaluate: (withoutBlock?: number) => ArrayLike<number>,
): Resampled[] {
  const values = evaluate();
  const filled = blocks.flatMap((size, block) => (size > 0 ? [block] : []));
  const sizes = filled.map((block) => blocks[block]);
  const replicas = new Map(
    filled.length > 1 ? filled.map((block) => [block, evaluate(block)]) : [],
  );
  const inOrder = [...replicas.values()];
  return Array.from(values, (value, k) => {
    const shares = deviations(
      value,
      inOrder.map((replica) => replica[k]),
      sizes,
    );
    const error = shares.length > 0 ? Math.hypot(...shares) : NaN;
    const skew = shares.reduce((sum, share) => sum + (share / error) ** 3, 0);
    return {
      value: finiteOrNull(value),
      error: finiteOrNull(error),
      skew: skew || 0,
      resamples: () => blocks.map((_, block) => finiteOrNull(replicas.get(block)?.[k] ?? NaN)),
    };
  });
}

/** Each of the numbers that `estimator` makes of the statistics, with its jackknife error. */
export function jackknifeAll<R extends Readings>(
  summary: Summary<R>,
  estimator: (statistics: Statistics<R>) => readonly number[],
): Estimate[] {
  const statistics = statisticsOf(summary);
  return resample(summary.blocks, (block) => estimator(statistics(block))).map(
    ({ value, error }) => ({ value, error }),
  );
}
