/**
 * Solitons of one size spread as a Gaussian, up to terms of the relative order grain / width. Their
 * grain is the length below which that picture fails: their extent, and the shift of a collision.
 */
import { type GasState, velocity } from '@boxball/tba';
import type { Window } from '@boxball/tba/internal';
import jStat from 'jstat';

/** `cloud` is the length over which the gas about a soliton is disturbed. */
export function grainOf(gas: GasState, size: number, cloud: number): number {
  return 2 * velocity(gas, size, size) + cloud;
}

export function gaussian(x: number, variance: number): number {
  return jStat.normal.pdf(x, 0, Math.sqrt(variance));
}

/** The mean over a span of a unit step at `position`, blurred into an error function of that variance. */
export function blurredStep({ from, to }: Window, position: number, variance: number): number {
  const width = Math.sqrt(variance);
  const integral = (x: number): number =>
    variance > 0
      ? x * jStat.normal.cdf(x, 0, width) + variance * gaussian(x, variance)
      : Math.max(0, x);
  // Ahead of the step, it is what the span lacks that keeps its digits.
  if (from > position)
    return 1 - (integral(position - from) - integral(position - to)) / (to - from);
  return (integral(to - position) - integral(from - position)) / (to - from);
}

/** The tails of a sum of shifts are Gaussian near its mean and exponential far out, as in Bernstein's bound. */
export function nextOrder(gap: number, variance: number, grain: number): number {
  const blurred = variance + grain ** 2;
  return (grain / Math.sqrt(blurred)) * Math.exp(-(gap ** 2) / (2 * blurred + grain * gap));
}

/** The midpoint rule, with at most one point for each site. */
export function meanOver({ from, to }: Window, spacing: number, f: (x: number) => number): number {
  const count = Math.ceil((to - from) / Math.max(1, spacing));
  let sum = 0;
  for (let n = 0; n < count; n++) sum += f(from + ((n + 0.5) * (to - from)) / count);
  return sum / count;
}
