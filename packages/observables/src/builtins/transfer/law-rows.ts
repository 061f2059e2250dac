/** The rows that follow from a histogram of N_t. */
import type { Histogram } from '@boxball/stats';
import { motionOf, type Quantity, type Setup, theoryOf } from '../../plugin-api.js';

/** Below this many effective samples, a mean of exp(λN) is too low and its error bar too small. */
const FEWEST_EFFECTIVE_SAMPLES = 100;

function distribution({ bins, count }: Histogram, t: number, independent: number): Quantity[] {
  const rows = (quantity: string, f: (probability: number) => number): Quantity[] =>
    bins.map((bin) => ({
      quantity,
      at: { n: bin.value },
      value: f(bin.count / count),
      events: bin.count * independent,
    }));
  return [...rows('probability', (p) => p), ...rows('rate', (p) => -Math.log(p) / t)];
}

/** ln⟨exp(λN)⟩ / t, with the heaviest weight taken out so that nothing overflows. */
function generatingFunction(
  { bins, count }: Histogram,
  t: number,
  lambda: number,
  independent: number,
): Quantity {
  const seen = bins.filter((bin) => bin.count > 0);
  const heaviest = seen[lambda > 0 ? seen.length - 1 : 0].value;
  const sum = (power: number): number =>
    seen.reduce(
      (total, bin) => total + bin.count * Math.exp(power * lambda * (bin.value - heaviest)),
      0,
    );
  const value = (lambda * heaviest + Math.log(sum(1) / count)) / t;
  const events = (independent * sum(1) ** 2) / sum(2);
  const row = { quantity: 'scgf', at: { lambda }, value, events };
  if (events >= Math.min((independent * count) / 2, FEWEST_EFFECTIVE_SAMPLES)) return row;
  const warning =
    `scgf at lambda = ${lambda} rests on about ${Math.round(events)} of the samples, so it is ` +
    'biased and its error bar is too small: use a smaller |lambda|, fewer steps or more samples';
  return { ...row, warning };
}

/** `independent` is the share of the counted values that are independent, in effect. */
export function lawRows(
  law: Histogram,
  t: number,
  lambdas?: number[],
  independent = 1,
): Quantity[] {
  return [
    ...[...new Set(lambdas)].map((lambda) => generatingFunction(law, t, lambda, independent)),
    ...distribution(law, t, independent),
  ];
}

/** No run sees N_t further than this many standard deviations from its mean. */
const DEVIATIONS = 5;
const MOST_BINS = 100_000;

/** The variance of one load is at most that of a uniform law, and that of a geometric one. */
export function likelyBins(setup: Setup): number {
  const { steps, sites } = setup;
  const { largestLoad, cone } = motionOf(setup);
  const largest = Math.min(largestLoad, sites) * (cone.left > 0 ? 2 : 1);
  const variance = Math.min(
    (largest * (largest + 2)) / 12,
    theoryOf(setup).scales?.loadVariance ?? Infinity,
  );
  return Math.min(MOST_BINS, 2 * DEVIATIONS * Math.sqrt(steps * variance) + DEVIATIONS);
}
