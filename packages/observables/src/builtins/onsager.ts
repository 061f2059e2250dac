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
import { partingTime, unrelaxedShare } from './relaxation.js';
import { siteChain } from './scales.js';
import {
  isLongRing,
  limit,
  oracleState,
  requireBoundedCurrent,
  safeSites,
  warnOfWrapAround,
  warnUnlessUniform,
} from './validity.js';

/** The lags below `window` are summed. Those from `window` to `longest` measure the limit. */
function lags({ options, steps }: Setup<{ window?: number }>): { window: number; longest: number } {
  const { window = Math.max(1, Math.min(20, Math.floor(steps / 2))) } = options;
  return { window, longest: Math.min(2 * window, steps) };
}

/** The envelope leaves 4 τ⁴ / window³ of f − D, which is less than 𝔏. This keeps that below a tenth. */
function shortestWindow(setup: Setup): number {
  const chain = siteChain(setup);
  if (!chain || setup.capacity === 1) return 1;
  return Math.ceil(Math.cbrt(40 * partingTime(chain, setup.capacity, setup.capacity) ** 4));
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
    const warnings = [
      ...warnUnlessUniform(setup, 'this is the Onsager coefficient'),
      ...warnOfWrapAround(setup, longest),
    ];
    const lag = shortestWindow(setup);
    if (window < lag)
      warnings.push(
        `the correlation may not have relaxed by lag ${window}, which makes the result too low: use a window of ${lag}, and twice as many steps`,
      );
    return warnings;
  },

  times: ({ steps }) => selectTimes('all', steps),

  columns: () => 1,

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
