import type { Covariance } from '@boxball/stats';
import {
  covariance,
  defineHooks,
  defineObservable,
  type ExactValue,
  type FieldValues,
  largestCarrier,
  mean,
  motionOf,
  option,
  OptionError,
  type RingNeed,
  crystalOf,
  selectTimes,
  type Setup,
  theoryOf,
} from '../../plugin-api.js';
import { requireConservedBalls, warnUnlessUniform } from '../options/requirements.js';
import { colourOption } from '../options/colour.js';
import { alternates, hasEvenBoxes, lacksPair, pairMeans } from './pair-means.js';
import { countTimes, lastTime } from '../options/times.js';
import {
  areAlike,
  areOwnCurrents,
  type CurrentIndices,
  fieldsOf,
  indices,
  isOwnCurrent,
  requireCurrent,
} from './currents.js';
import { checkUniformIfLocal, estimatorOption } from '../options/estimator.js';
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
  const capacities = [setup.capacity, ...Object.values(indices(setup))];
  return motionOf(setup).conservesSolitons && capacities.includes(crystalOf(setup.model).box);
}

/** Once solitons meet again around the ring, any share of f − D may come back. An uneven state has no such value. */
function needAt(setup: CorrelationSetup, t: number): RingNeed {
  const { m, i, l, j } = indices(setup);
  const carrier = Math.max(largestCarrier(m, i), largestCarrier(l, j));
  const theory = theoryOf(setup);
  const mayLap = theory.carrier
    ? !neverChanges(setup)
    : !motionOf(setup).conservesSolitons || theory.ring.speedLimit() === Infinity;
  return mayLap ? { carrier, lap: t } : { carrier };
}

function onLine(quantity: string, t: number, setup: CorrelationSetup): ExactValue | undefined {
  const { correlations, equilibrium } = theoryOf(setup, setup.options);
  const relaxation = quantity === 'relaxation';
  if (!equilibrium)
    return areOwnCurrents(setup) ? correlations.ofCarrier(t, relaxation) : undefined;
  const isPair = quantity === 'pair-mean';
  const isConstant = (t === 0 && !isPair) || neverChanges(setup);
  if (!isConstant && !isPair && alternates(setup)) return undefined;
  const exact = correlations.ofCurrents(indices(setup), isConstant ? 'equal' : t, relaxation);
  return exact && !relaxation ? withSpread(exact, setup.options.estimator === 'local') : exact;
}

/** A covariance of Gaussian totals is at least this noisy. */
function withSpread(given: ExactValue | number, isLocal: boolean): ExactValue {
  const exact: ExactValue = typeof given === 'number' ? { value: given, is: 'exact' } : given;
  return isLocal ? exact : { ...exact, spread: Math.SQRT2 * Math.abs(exact.value) };
}

function atEarlyTime(
  quantity: string,
  t: number,
  setup: CorrelationSetup,
  { mean, covariance }: FieldValues,
): ExactValue | number {
  const { late, early } = fieldsOf(setup);
  const C = (first: number, second = 0): number => covariance([late, first], [early, second]);
  const isLocal = setup.options.estimator === 'local';
  if (quantity !== 'relaxation')
    return withSpread(quantity === 'pair-mean' ? (C(t) + C(t + 1)) / 2 : C(t), isLocal);
  if (isLocal) return C(0) - C(t);
  // This is ⟨ΔJ₁ ΔJ₂⟩ / 2L, which is what is measured in any state.
  const drifts = [late, early].map((field) => mean([field, t]) - mean([field, 0]));
  return (C(t, t) + C(0) - C(t) - C(0, t) + setup.sites * drifts[0] * drifts[1]) / 2;
}

/** Σ_x ⟨η̂^(m)_i(x,t) η̂^(l)_j(0,0)⟩ᶜ: the covariance of two total currents, per site. */
export const currentCorrelation = defineObservable({
  name: 'current-correlation',
  description: 'The correlation of two total currents: f at t = 0, the Drude weight at long times',
  anyModel: true,
  anyDynamics: true,
  derive: false,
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
    if (isOwnCurrent(m, i) || isOwnCurrent(l, j)) requireConservedBalls(setup);
    const supposed = checkUniformIfLocal(setup);
    const { times = [], relaxation, estimator } = setup.options;
    const late = times === 'all' ? undefined : times.find((time) => time > setup.steps);
    if (late !== undefined) {
      const range = `from 0 to dynamics.steps = ${setup.steps}`;
      throw new OptionError(['times'], `must be integers ${range}, got ${late}`);
    }
    const warnings = [...supposed, ...theoryOf(setup).ring.check(needAt(setup, lastTime(setup)))];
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
    const { ring, derive } = theoryOf(setup);
    function known(): ExactValue | undefined {
      const exact = onLine(quantity, t, setup);
      return exact && ring.onRing(exact, needAt(setup, t));
    }
    return derive((values) => atEarlyTime(quantity, t, setup, values), known);
  },
});
