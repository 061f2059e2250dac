import * as tba from '@boxball/tba';
import {
  defineObservable,
  load,
  mean,
  option,
  OptionError,
  selectTimes,
  type Setup,
} from '../plugin-api.js';
import { unrelaxedShare } from './relaxation.js';
import { isLongRing, limit, oracleState, requireBoundedCurrent, safeSites } from './validity.js';

/** The lags below `window` are summed. Those from `window` to `longest` measure the limit. */
function lags({ options, steps }: Setup<{ window?: number }>): { window: number; longest: number } {
  const { window = Math.max(1, Math.min(20, Math.floor(steps / 2))) } = options;
  return { window, longest: Math.min(2 * window, steps) };
}

/**
 * 𝔏 = Σ_t (C(t) − D). It uses R(t) = C(0) − C(t) = ⟨(J(s+t) − J(s))²⟩ / 2L, averaged over the origins
 * s, in which the conserved part of J and its noise cancel: 𝔏 = Σ_{|t| < window} (R(∞) − R(t)).
 */
export const onsager = defineObservable({
  name: 'onsager',
  description: 'The Onsager coefficient of the ball current',
  options: {
    window: option
      .integer({ min: 1, max: 1000 })
      .optional()
      .describe('the lag by which the correlation has relaxed; default 20'),
  },

  check(setup) {
    const { window, longest } = lags(setup);
    if (setup.steps < window)
      throw new OptionError([], `needs dynamics.steps to be at least its window, ${window}`);
    requireBoundedCurrent(setup, setup.capacity, Infinity);
    const needed = safeSites(setup, longest);
    return setup.sites < needed
      ? [`solitons wrap around the ring within the window: use at least ${needed} sites`]
      : [];
  },

  times: ({ steps }) => selectTimes('all', steps),

  start: ({ size }) => ({ recent: [] as Float64Array[], total: new Float64Array(size) }),

  measure(frame, context) {
    const { capacity, steps, sites, kept } = context;
    const { window, longest } = lags(context);
    const now = frame.total(load(capacity));
    kept.recent.forEach((before, k) => {
      const lag = k + 1;
      const share = lag < window ? -2 : (2 * window - 1) / (longest - window + 1);
      const weight = share / (2 * sites * (steps - lag + 1));
      for (let ring = 0; ring < now.length; ring++)
        kept.total[ring] += weight * (now[ring] - before[ring]) ** 2;
    });
    kept.recent = [now, ...kept.recent.slice(0, longest - 1)];
    return frame.time === steps ? { total: mean(kept.total) } : undefined;
  },

  estimate: ({ total }) => [{ quantity: 'onsager', value: total.mean }],

  exact(_, setup) {
    const { capacity: l, sites } = setup;
    const { window, longest } = lags(setup);
    const state = oracleState(setup);
    const value = tba.onsager(state, l);
    if (!isLongRing(setup, l) || sites < safeSites(setup, longest)) return limit(value, Infinity);
    const decay = tba.currentVariance(state, l) - tba.drudeWeight(state, l);
    return limit(value, 4 * window * Math.abs(decay) * unrelaxedShare(setup, l, window));
  },
});
