/** Whether a quantity nears its limit, where nothing bounds the distance of a single run. */
import type { Verdict } from '@boxball/pipeline';

/** So many standard errors are allowed, and an error of this share in the limit must show. */
const ERRORS = 4;
const MUST_SHOW = 0.1;

export interface Measured {
  readonly value: number;
  readonly error: number;
}

/** A quantity at three sizes, each the same multiple of the one before. */
export interface Approach {
  readonly name: string;
  readonly limit: number;
  readonly values: readonly Measured[];
  /** The factor by which the leading correction shrinks from one size to the next. */
  readonly shrinks: number;
}

export interface JudgedApproach extends Approach {
  /** Where the measurements put the limit. */
  readonly range: readonly [number, number];
  readonly status: Verdict['status'];
}

/**
 * If each step is at most `shrinks` times the one before, the steps that remain sum to a geometric series, and the limit
 * lies between the last value and that sum. The values may share their rings, so their errors are added, not their squares.
 */
export function judgeApproach(approach: Approach): JudgedApproach {
  const { limit, shrinks } = approach;
  const [first, second, third] = approach.values;
  const [earlier, later] = [second.value - first.value, third.value - second.value];
  const noiseOfSteps = third.error + second.error + shrinks * (second.error + first.error);
  const isSettling = Math.abs(later) <= shrinks * Math.abs(earlier) + ERRORS * noiseOfSteps;

  const remaining = shrinks / (1 - shrinks);
  const farthest = {
    value: third.value + remaining * later,
    error: third.error + remaining * (third.error + second.error),
  };
  const ends = [third, farthest].flatMap(({ value, error }) => [
    value - ERRORS * error,
    value + ERRORS * error,
  ]);
  const range = [Math.min(...ends), Math.max(...ends)] as const;
  const allows = (factor: number): boolean =>
    range[0] <= factor * limit && factor * limit <= range[1];

  if (!isSettling || Number.isNaN(limit)) return { ...approach, range, status: 'untested' };
  if (!allows(1)) return { ...approach, range, status: 'disagrees' };
  const isSharp = !allows(1 - MUST_SHOW) && !allows(1 + MUST_SHOW);
  return { ...approach, range, status: isSharp ? 'agrees' : 'untested' };
}
