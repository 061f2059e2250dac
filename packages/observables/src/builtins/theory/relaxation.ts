import type { Setup } from '../../plugin-api.js';
import { type Scales, scalesOf } from './scales.js';

/** These two, and the fourth power below, are an envelope of simulations and not a theorem. */
const FEWEST_STEPS = 2;
const STEPS_PER_BALL_OF_A_BLOCK = 1.5;

/**
 * How long overlapping solitons take to part, as the current of capacity `l` sees them: about one step
 * of T_l. It is longer under a slower evolution, and where balls come in long blocks.
 */
export function partingTime(scales: Scales, dynamics: number, l: number): number {
  const slowed = (FEWEST_STEPS * scales.topSpeed(l)) / scales.topSpeed(dynamics);
  return Math.max(FEWEST_STEPS, slowed, STEPS_PER_BALL_OF_A_BLOCK * scales.blockLength);
}

/** A bound on (C(t) − C(∞)) / (C(0) − C(∞)) for currents of capacity `l`, until solitons lap the ring. */
export function unrelaxedShare(setup: Setup, l: number, time: number): number {
  const scales = scalesOf(setup);
  if (!scales) return 1;
  return 1 / (1 + (time / partingTime(scales, setup.capacity, l)) ** 4);
}

/** Whether the total of a current with that index is conserved. T_J only translates, and an η̂ with an index J sums to an energy. */
export function neverChanges({ capacity, model }: Setup, ...indices: number[]): boolean {
  return [capacity, ...indices].includes(model?.box ?? 1);
}
