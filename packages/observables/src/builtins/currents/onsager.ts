import * as tba from '@boxball/tba';
import {
  carried,
  defineObservable,
  limit,
  mean,
  option,
  OptionError,
  selectTimes,
  type Setup,
  theoryOf,
  traitsOf,
} from '../../plugin-api.js';
import { requireCurrent } from './currents.js';
import {
  requireConservedBalls,
  requireOfCrystal,
  warnUnlessUniform,
} from '../options/requirements.js';

const DEFAULT_WINDOW = 20;
const MOST_TIMES = 20_000;
/** The share of 𝔏 that a window may miss without a warning. */
const UNRELAXED = 0.1;
/** At each time the total current costs as much as this many steps, and each lag this many site updates. */
const COST = { steps: 3, lag: 200 };

/** The lags below `window` are summed. Those from `window` to `longest` measure the limit. */
function lags({ options, steps }: Setup<{ window?: number }>): { window: number; longest: number } {
  const { window = Math.max(1, Math.min(DEFAULT_WINDOW, Math.floor(steps / 2))) } = options;
  return { window, longest: Math.min(2 * window, steps) };
}

/** The envelope leaves 4 τ⁴ / window³ of f − D, which is less than 𝔏. This keeps that below `UNRELAXED`. */
function shortestWindow(setup: Setup): number {
  const { scales } = theoryOf(setup);
  if (!scales || setup.capacity === 1) return 1;
  return Math.ceil(
    Math.cbrt((4 / UNRELAXED) * scales.relaxationTime(setup.capacity, setup.capacity) ** 4),
  );
}

function addSquaredChanges(
  total: Float64Array,
  weight: number,
  now: Float64Array,
  before: Float64Array,
): void {
  for (let ring = 0, rings = total.length; ring < rings; ring++) {
    const change = now[ring] - before[ring];
    total[ring] += weight * (change * change);
  }
}

/**
 * 𝔏 = Σ_t (C(t) − D). It uses R(t) = C(0) − C(t) = ⟨(J(s+t) − J(s))²⟩ / 2L, averaged over the origins
 * s, in which the conserved part of J and its noise cancel: 𝔏 = Σ_{|t| < window} (R(∞) − R(t)).
 */
export const onsager = defineObservable({
  name: 'onsager',
  description: 'The Onsager coefficient of the ball current',
  derive: false,
  figures: {
    onsager: { label: 'Onsager coefficient' },
  },
  options: {
    window: option
      .integer({ min: 1, max: 1000 })
      .optional()
      .describe(
        `the lag by which the correlation has relaxed; default ${DEFAULT_WINDOW}, or half the steps if that is less`,
      ),
  },

  check(setup) {
    requireOfCrystal(setup, 'hasBitSites', 'onsager');
    const { window, longest } = lags(setup);
    if (setup.steps < window)
      throw new OptionError([], `needs dynamics.steps to be at least its window, ${window}`);
    if (setup.steps >= MOST_TIMES)
      throw new OptionError(
        [],
        `measures at every step, so dynamics.steps must be below ${MOST_TIMES}`,
      );
    requireCurrent({ ...setup, options: {} });
    requireConservedBalls(setup);
    const warnings = [
      ...warnUnlessUniform(setup, 'this is the Onsager coefficient'),
      ...theoryOf(setup).ring.check({ carrier: setup.capacity, crossing: longest }),
    ];
    if (theoryOf(setup).carrier?.tail)
      warnings.push(
        'C(t) nears its limit as a power of t, so this sum may grow with the window for ever',
      );
    const lag = shortestWindow(setup);
    if (window < lag)
      warnings.push(
        `the correlation may not have relaxed by lag ${window}, which makes the result too low: use a window of ${lag}, and twice as many steps`,
      );
    return warnings;
  },

  times: ({ steps }) => selectTimes('all', steps),

  columns: () => 1,

  effort: (setup) => setup.steps * (COST.steps * setup.sites + COST.lag * lags(setup).longest),

  start: ({ size }) => ({ recent: [] as Float64Array[], total: new Float64Array(size) }),

  measure(frame, context) {
    const { steps, sites, kept } = context;
    const { window, longest } = lags(context);
    const [now] = frame.totals([carried()]);
    kept.recent.forEach((before, k) => {
      const lag = k + 1;
      const share = lag < window ? -2 : (2 * window - 1) / (longest - window + 1);
      const weight = share / (2 * sites * (steps - lag + 1));
      addSquaredChanges(kept.total, weight, now, before);
    });
    kept.recent = [now, ...kept.recent.slice(0, longest - 1)];
    return frame.time === steps ? { total: mean(kept.total) } : undefined;
  },

  estimate: ({ total }) => [{ quantity: 'onsager', value: total.mean }],

  exact(_, setup) {
    const l = setup.capacity;
    const { window, longest } = lags(setup);
    const { gas } = traitsOf(setup);
    const { scales, ring } = theoryOf(setup);
    if (!gas) return undefined;
    const drude = tba.drudeWeight(gas, l);
    // Where the oracle cannot reach f, the Drude weight stands in for the decay.
    const decay = tba.attempt(() => tba.correlation(gas, { m: l, l, n: 1 }) - drude) ?? drude;
    const allowance = 4 * window * Math.abs(decay) * (scales?.unrelaxedShare(l, l, window) ?? 1);
    const cure = 'use a wider window, and twice as many steps';
    return ring.onRing(limit(tba.onsager(gas, l), allowance, cure), {
      carrier: l,
      crossing: longest,
    });
  },
});
