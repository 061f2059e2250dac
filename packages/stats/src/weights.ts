/** Samples that count unequally. Their weights are given as logarithms, and summed exactly. */
import { type Exact, exponential, logarithm, multiply, quotient, ratio } from './exact.js';
import type { Column } from './kinds/kind.js';

/** The keys under which a weighted tally sums its weights, and their squares. */
export const WEIGHT = 'weight';
export const SQUARED_WEIGHT = 'squared weight';

/** An exact sum has as many bits as its terms span, so they cannot be just any size. */
const LARGEST_LOG_WEIGHT = 1e6;

/** What a statistic tells of the weights of its samples. */
export interface Weights {
  /** ln⟨w⟩. */
  readonly logMean: number;
  /** (Σ w)² / Σ w²: as how many equal samples they count. */
  readonly effective: number;
}

/** A sample that does not count has the weight 0. */
export function weightsOf(logWeights: Column, first: number, where?: Column): Exact[] {
  return Array.from(logWeights, (log, k) => {
    if (where && !where[k]) return 0;
    if (log === -Infinity || Math.abs(log) <= LARGEST_LOG_WEIGHT) return exponential(log);
    throw new RangeError(
      `the logarithm of a weight must lie within ±${LARGEST_LOG_WEIGHT}, and that of sample ${first + k} is ${log}`,
    );
  });
}

/** The sums of a weighted tally as if its weights had the mean 1, so that every kind can read them as usual. */
export function normalized(
  count: number,
  of: (key: string) => Exact,
): { count: number; of(key: string): Exact; weights: Weights } {
  const total = of(WEIGHT);
  const logTotal = logarithm(total);
  if (logTotal === -Infinity)
    return {
      count: 0,
      of: () => 0,
      weights: { logMean: count > 0 ? logTotal : NaN, effective: 0 },
    };
  const scale = quotient(count, total);
  const weights = {
    logMean: logTotal - Math.log(count),
    effective: ratio(multiply(total, total), of(SQUARED_WEIGHT)),
  };
  return { count, of: (key) => multiply(scale, of(key)), weights };
}
