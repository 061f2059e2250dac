import type { Histogram } from '@boxball/stats';
import {
  covariance,
  current,
  defineObservable,
  histogram,
  load,
  moments,
  option,
  OptionError,
  type Quantity,
  type Setup,
} from '../../plugin-api.js';
import { scalesOf } from '../theory/scales.js';
import { transferExact } from '../theory/transfer-exact.js';
import { warnOfWrapAround } from '../theory/ring-size.js';
import { requireBoundedCurrent } from '../theory/state-checks.js';

/** Below this many effective samples, a mean of exp(λN) is too low and its error bar too small. */
const FEWEST_EFFECTIVE_SAMPLES = 100;

function distribution({ bins, count }: Histogram, t: number): Quantity[] {
  const rows = (quantity: string, f: (probability: number) => number): Quantity[] =>
    bins.map((bin) => ({
      quantity,
      at: { n: bin.value },
      value: f(bin.count / count),
      events: bin.count,
    }));
  return [...rows('probability', (p) => p), ...rows('rate', (p) => -Math.log(p) / t)];
}

/** ln⟨exp(λN)⟩ / t, with the heaviest weight taken out so that nothing overflows. */
function generatingFunction({ bins, count }: Histogram, t: number, lambda: number): Quantity {
  const seen = bins.filter((bin) => bin.count > 0);
  const heaviest = seen[lambda > 0 ? seen.length - 1 : 0].value;
  const sum = (power: number): number =>
    seen.reduce(
      (total, bin) => total + bin.count * Math.exp(power * lambda * (bin.value - heaviest)),
      0,
    );
  const value = (lambda * heaviest + Math.log(sum(1) / count)) / t;
  const events = sum(1) ** 2 / sum(2);
  const row = { quantity: 'scgf', at: { lambda }, value, events };
  if (events >= Math.min(count / 2, FEWEST_EFFECTIVE_SAMPLES)) return row;
  const warning =
    `scgf at lambda = ${lambda} rests on about ${Math.round(events)} of the samples, so it is ` +
    'biased and its error bar is too small: use a smaller |lambda|, fewer steps or more samples';
  return { ...row, warning };
}

/** No run sees N_t further than this many standard deviations from its mean. */
const DEVIATIONS = 5;
const MOST_BINS = 100_000;

/** The variance of one load is at most that of a uniform law, and that of a geometric one. */
function likelyBins(setup: Setup): number {
  const { capacity, steps, sites } = setup;
  const largest = Math.min(capacity, sites);
  const variance = Math.min(
    (largest * (largest + 2)) / 12,
    scalesOf(setup)?.loadVariance ?? Infinity,
  );
  return Math.min(MOST_BINS, 2 * DEVIATIONS * Math.sqrt(steps * variance) + DEVIATIONS);
}

/** N_t: the balls that cross one link during the run. */
export const transfer = defineObservable({
  name: 'transfer',
  description:
    'The number N_t of balls across a link: cumulants, distribution and generating function',
  figures: {
    c1: { label: 'mean current c₁' },
    c2: { label: 'second cumulant c₂' },
    c3: { label: 'third cumulant c₃' },
    c4: { label: 'fourth cumulant c₄' },
    probability: {
      label: 'probability P(Nₜ = n)',
      coordinates: { n: 'balls transferred n' },
      y: { log: true },
    },
    rate: { label: '−ln P(Nₜ = n) / t', coordinates: { n: 'balls transferred n' } },
    scgf: { label: 'generating function F(λ)', coordinates: { lambda: 'λ' } },
  },
  options: {
    solitons: option.flag().default(false).describe('also count the solitons that cross'),
    lambdas: option
      .list(option.real({ min: -1e6, max: 1e6 }), { max: 1000 })
      .optional()
      .describe('where to estimate F(λ)'),
  },

  check(setup) {
    const { steps, capacity } = setup;
    if (steps === 0) throw new OptionError([], 'needs dynamics.steps to be at least 1');
    requireBoundedCurrent(setup, capacity, Infinity);
    return warnOfWrapAround(setup, steps);
  },

  flows: ({ capacity, options }) =>
    options.solitons ? [load(capacity), current(capacity, 1)] : [load(capacity)],

  columns: (setup) => likelyBins(setup) + (setup.options.lambdas?.length ?? 0),

  measure(frame, { capacity, options }) {
    const balls = frame.flow(load(capacity));
    const solitons = options.solitons ? [frame.flow(current(capacity, 1))] : [];
    return {
      balls: moments(balls),
      law: histogram(balls),
      solitons: solitons.map((column) => moments(column)),
      joint: solitons.map((column) => covariance(balls, column)),
    };
  },

  estimate: ({ balls, law, solitons, joint }, { time: t, options }) => [
    ...[1, 2, 3, 4].map((order) => ({ quantity: `c${order}`, value: balls.cumulant(order) / t })),
    ...solitons.flatMap(({ mean, variance }) => [
      { quantity: 'soliton-c1', value: mean / t },
      { quantity: 'soliton-c2', value: variance / t },
      { quantity: 'ball-soliton-c2', value: joint[0].covariance / t },
    ]),
    ...[...new Set(options.lambdas)].map((lambda) => generatingFunction(law, t, lambda)),
    ...distribution(law, t),
  ],

  exact: transferExact,
});
