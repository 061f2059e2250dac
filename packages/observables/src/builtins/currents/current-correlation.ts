import type { Covariance } from '@boxball/stats';
import { attempt } from '@boxball/tba';
import {
  covariance,
  defineHooks,
  defineObservable,
  type ExactValue,
  largestCarrier,
  limit,
  mean,
  option,
  OptionError,
  type RingNeed,
  crystalOf,
  selectTimes,
  type Setup,
  theoryOf,
} from '../../plugin-api.js';
import { warnUnlessUniform } from '../options/requirements.js';
import { colourOption } from '../options/colour.js';
import { alternates, hasEvenBoxes, lacksPair, pairMeans } from './pair-means.js';
import { countTimes, lastTime } from '../options/times.js';
import {
  areAlike,
  areOwnCurrents,
  type CurrentIndices,
  fieldsOf,
  indices,
  requireCurrent,
} from './currents.js';
import { estimatorOption, requireUniformIfLocal } from '../options/estimator.js';
import { localCorrelation } from './local-correlation.js';

const EVEN_PART_ONLY =
  'for two different currents, relaxation leaves out the part of C(t) that is odd in t, ' +
  'which is gone only at long times: estimator: local has it';

const ALTERNATES =
  'with one colour and an even box C(t) alternates for ever, so no single time has D as its limit: ' +
  'measure two consecutive times, and read their pair-mean';

const withPairMeans = defineHooks({
  estimateOverTimes(series, setup: Setup<object>) {
    const rows = series.map(({ time: t, statistics }) => {
      const { covariance } = statistics.currents as Covariance;
      return { quantity: 'correlation', at: { t }, value: covariance / setup.sites };
    });
    return pairMeans(rows, setup);
  },
});

type CorrelationSetup = Setup<Partial<CurrentIndices> & { estimator?: string; colour?: number }>;

/** Whether the two totals are conserved. T_J only translates, and an η̂ with an index J sums to an energy. */
function neverChanges(setup: CorrelationSetup): boolean {
  if (setup.dynamics) return false;
  return [setup.capacity, ...Object.values(indices(setup))].includes(crystalOf(setup.model).box);
}

/** Once solitons meet again around the ring, any share of f − D may come back. */
function needAt(setup: CorrelationSetup, t: number): RingNeed {
  const { m, i, l, j } = indices(setup);
  const carrier = Math.max(largestCarrier(m, i), largestCarrier(l, j));
  const standsForLine = setup.dynamics ?? theoryOf(setup).carrier;
  return standsForLine && !neverChanges(setup) ? { carrier, lap: t } : { carrier };
}

/** Under a dynamics other than T_l. Nothing bounds how far C(t) lies from its limit and its tail. */
function declaredValue(
  quantity: string,
  t: number,
  setup: CorrelationSetup,
): ExactValue | undefined {
  if (!areOwnCurrents(setup)) return undefined;
  const { currentVariance: f, drudeWeight, tail } = theoryOf(setup, setup.options).carrier ?? {};
  const late = drudeWeight === undefined ? undefined : drudeWeight + (tail?.(t) ?? 0);
  const correlation = t === 0 ? f : late;
  if (correlation === undefined) return undefined;
  const value = quantity === 'relaxation' ? (f ?? NaN) - correlation : correlation;
  return t === 0 ? { value, is: 'exact' } : limit(value, Infinity, 'compare several times by eye');
}

function onLine(quantity: string, t: number, setup: CorrelationSetup): ExactValue | undefined {
  if (setup.dynamics) return declaredValue(quantity, t, setup);
  const { equilibrium, scales } = theoryOf(setup, setup.options);
  const isConstant = (t === 0 && quantity !== 'pair-mean') || neverChanges(setup);
  const hasLimit = isConstant || quantity === 'pair-mean' || !alternates(setup);
  if (!equilibrium || !hasLimit) return undefined;
  const { m, i, l, j } = indices(setup);
  const under = (n: number): number => equilibrium.correlation({ m, i, l, j, n });
  const equalTime = (): number => under(crystalOf(setup.model).box);
  const late = isConstant ? equalTime() : under(setup.capacity);
  const value = quantity === 'relaxation' ? equalTime() - late : late;
  // A covariance of Gaussian totals is at least this noisy.
  const isTotal = quantity !== 'relaxation' && setup.options.estimator !== 'local';
  const spread = isTotal ? Math.SQRT2 * Math.abs(value) : undefined;
  if (isConstant) return { value, is: 'exact', spread };
  // Where the oracle cannot reach f, the value itself bounds the decay.
  const decay = attempt(() => equalTime() - late) ?? late;
  const slowest = Math.max(Math.min(m, i), Math.min(l, j));
  const share = scales?.unrelaxedShare(setup.capacity, slowest, t) ?? 1;
  return { ...limit(value, Math.abs(decay) * share), spread };
}

/** Σ_x ⟨η̂^(m)_i(x,t) η̂^(l)_j(0,0)⟩ᶜ: the covariance of two total currents, per site. */
export const currentCorrelation = defineObservable({
  name: 'current-correlation',
  description: 'The correlation of two total currents: f at t = 0, the Drude weight at long times',
  anyModel: true,
  anyDynamics: true,
  figures: {
    correlation: { label: 'current correlation C(t)' },
    relaxation: { title: 'Relaxation of the current correlation', label: 'C(0) − C(t)' },
    'pair-mean': {
      title: 'Current correlation, averaged over two times',
      label: '(C(t) + C(t + 1)) / 2',
    },
  },
  options: {
    m: option
      .capacity()
      .optional()
      .describe('capacity of the current at time t; default that of the dynamics'),
    i: option.capacity().default(Infinity).describe('the energy that it carries'),
    l: option
      .capacity()
      .optional()
      .describe('capacity of the current at time 0; default that of the dynamics'),
    j: option.capacity().default(Infinity).describe('the energy that it carries'),
    times: option.times().optional().describe('a list or all; default the first and last'),
    relaxation: option
      .flag()
      .default(false)
      .describe('also estimate C(0) − C(t), with far less noise'),
    estimator: estimatorOption('local uses blocks of the ring and many time origins'),
    colour: colourOption,
  },

  hooksFor(setup) {
    if (setup.options.estimator === 'local') return localCorrelation;
    return hasEvenBoxes(setup) ? withPairMeans : undefined;
  },

  check(setup) {
    const { m, i, l, j } = setup.options;
    requireCurrent(setup, m, i);
    requireCurrent(setup, l, j);
    requireUniformIfLocal(setup);
    const { times = [], relaxation, estimator } = setup.options;
    const late = times === 'all' ? undefined : times.find((time) => time > setup.steps);
    if (late !== undefined) {
      const range = `from 0 to dynamics.steps = ${setup.steps}`;
      throw new OptionError(['times'], `must be integers ${range}, got ${late}`);
    }
    const warnings = theoryOf(setup).ring.check(needAt(setup, lastTime(setup)));
    if (alternates(setup) && lacksPair(setup)) warnings.push(ALTERNATES);
    if (!relaxation || estimator === 'local') return warnings;
    warnings.push(...warnUnlessUniform(setup, 'relaxation is C(0) − C(t)'));
    return areAlike(setup) ? warnings : [...warnings, EVEN_PART_ONLY];
  },

  times: ({ options, steps }) => selectTimes(options.times, steps),

  // A covariance keeps as many sums as two means.
  columns: (setup) => countTimes(setup) * (setup.options.relaxation ? 3 : 2),

  start(frame, setup) {
    const { late, early } = fieldsOf(setup);
    const second = frame.compactTotals([early])[0];
    return {
      first: setup.options.relaxation ? frame.totals([late])[0] : undefined,
      second,
    };
  },

  measure(frame, context) {
    const fields = fieldsOf(context);
    const { first, second } = context.kept;
    const late = frame.compactTotals([fields.late])[0];
    // C(0) − C(t) = ⟨ΔJ₁ ΔJ₂⟩ / 2L in a stationary state. The conserved part, and its noise, cancel.
    const changes =
      first &&
      frame.totals([fields.early])[0].map((J, k) => (J - second[k]) * (late[k] - first[k]));
    return { currents: covariance(late, second), changes: changes ? [mean(changes)] : [] };
  },

  estimate: ({ currents, changes }, { time: t, sites }) => [
    { quantity: 'correlation', at: { t }, value: currents.covariance / sites },
    ...changes.map(({ mean }) => ({
      quantity: 'relaxation',
      at: { t },
      value: mean / (2 * sites),
    })),
  ],

  exact({ quantity, at: { t } }, setup) {
    const exact = onLine(quantity, t, setup);
    return exact && theoryOf(setup).ring.onRing(exact, needAt(setup, t));
  },
});
