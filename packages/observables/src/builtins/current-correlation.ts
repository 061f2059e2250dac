import { correlation } from '@boxball/tba';
import {
  covariance,
  current,
  defineObservable,
  option,
  selectTimes,
  type Setup,
} from '../plugin-api.js';
import {
  largestCarrier,
  oncePerRun,
  onRing,
  oracleState,
  requireBoundedCurrent,
} from './validity.js';

interface Indices {
  m: number;
  i: number;
  l: number;
  j: number;
}

function indices({ options, capacity }: Setup<Partial<Indices>>): Indices {
  const { m = capacity, i = Infinity, l = capacity, j = Infinity } = options;
  return { m, i, l, j };
}

/** Σ_x ⟨η̂^(m)_i(x,t) η̂^(l)_j(0,0)⟩ᶜ: the covariance of two total currents, per site. */
export const currentCorrelation = defineObservable({
  name: 'current-correlation',
  description: 'The correlation of two total currents: f at t = 0, the Drude weight at long times',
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
  },

  check(setup) {
    const { m, i, l, j } = indices(setup);
    requireBoundedCurrent(setup, m, i);
    requireBoundedCurrent(setup, l, j);
    return [];
  },

  *times({ options, steps }) {
    yield 0;
    yield* selectTimes(options.times, steps);
  },

  measure(frame, context) {
    const { m, i, l, j } = indices(context);
    const initial = (context.kept.initial ??= frame.total(current(l, j)));
    const { times } = context.options;
    if (frame.time === 0 && Array.isArray(times) && !times.includes(0)) return undefined;
    return { currents: covariance(frame.total(current(m, i)), initial) };
  },

  estimate: ({ currents }, { time, sites }) => [
    { quantity: 'correlation', at: { t: time }, value: currents.covariance / sites },
  ],

  exact({ at }, setup) {
    const { m, i, l, j } = indices(setup);
    // T_1 only translates, and an η̂ with an index 1 sums to a conserved energy.
    const constant = at.t === 0 || Math.min(setup.capacity, m, i, l, j) === 1;
    const n = constant ? 1 : setup.capacity;
    const value = oncePerRun(setup, `T${n}`, () =>
      correlation(oracleState(setup), { m, i, l, j, n }),
    );
    if (!constant) return { value, is: 'limit' };
    return onRing(value, setup, Math.max(largestCarrier(m, i), largestCarrier(l, j)));
  },
});
