/** Whether a ring is long enough to stand for the infinite line. */
import type { ExactValue, Setup } from '../../plugin-api.js';
import { limit } from './oracle.js';
import { scalesOf, topSpeed } from './scales.js';
import { halfFillingSpeed } from './site-chain.js';

/** On a ring of this many forgetting lengths a carrier remembers a part in e³⁰ of its last lap. */
const FORGETTING_LENGTHS = 30;
/** A product that should be a whole number may come out this much above it. */
const ROUNDING = 1e-6;

export function isLongRing(setup: Setup, capacity: number): boolean {
  const length = scalesOf(setup)?.forgettingLength(capacity) ?? Infinity;
  return setup.sites > FORGETTING_LENGTHS * length;
}

/** A static value of the infinite line: exact on a long ring, and no more than a guide on a short one. */
export function onRing(value: number, setup: Setup, capacity: number): ExactValue {
  return isLongRing(setup, capacity) ? { value, is: 'exact' } : limit(value, Infinity);
}

/** The ring on which nothing comes back to its link in time t: L ≥ 2 t v_max. Unknown speeds are taken as at half filling. */
export function safeSites(setup: Setup, time: number): number {
  const speed = topSpeed(setup) ?? halfFillingSpeed(setup.capacity);
  return Math.ceil(2 * time * speed - ROUNDING);
}

/** The front of the fastest solitons is blurred by as far as they go in 2 √t steps, or in this many. */
const LEAST_BLUR_STEPS = 10;

/** What crosses a link comes from its left only, so a ring must outrun the tilted gas's fastest solitons just once. */
export function sitesForTilt(
  { steps, capacity }: Setup,
  speed = halfFillingSpeed(capacity),
): number {
  const blur = Math.max(2 * Math.sqrt(steps), LEAST_BLUR_STEPS);
  return steps === 0 ? 0 : Math.ceil(speed * (steps + blur) - ROUNDING);
}

export function warnOfWrapAround(setup: Setup, time: number): string[] {
  const { sites, state } = setup;
  const needed = safeSites(setup, time);
  // A tilt warns of its own ring.
  if (sites >= needed || setup.tilt !== undefined) return [];
  return [
    topSpeed(setup) !== undefined
      ? `the ring is too short: in ${time} steps the fastest solitons wrap around its ${sites} ` +
        `sites, which biases the results. Use at least ${needed} sites (2 t v_max), or fewer steps`
      : `the speeds of solitons in ${state.use} are not known, and in ${time} steps they may wrap ` +
        'around the ring: check that a longer ring gives the same results',
  ];
}
