/** Boxes in which n_a of each letter a weigh Π z_a^(n_a), drawn one colour after the other. */
import {
  and,
  binaryOf,
  constant,
  lessThan,
  not,
  ONE,
  or,
  type Planes,
  type Scan,
  subtract,
  type Wire,
  ZERO,
} from '@boxball/circuit';
import { InputError } from '../input-error.js';
import { randomScan, type Xoshiro } from './xoshiro.js';

const DIGITS = 32;

export function requireWeights(weights: readonly number[]): readonly number[] {
  const isWeight = (weight: number): boolean => Number.isFinite(weight) && weight >= 0;
  if (
    Array.isArray(weights) &&
    weights.length > 1 &&
    weights.every(isWeight) &&
    weights.some(Boolean)
  )
    return weights;
  throw new InputError(
    `the weights are a number from 0 on for each letter, and not all 0, got ${weights}`,
  );
}

/** For each number of places up to `box`: the weight of all ways to fill them with these letters. */
function fillings(weights: readonly number[], box: number): number[] {
  const sums = [1, ...Array<number>(box).fill(0)];
  for (const weight of weights) for (let n = 1; n <= box; n++) sums[n] += weight * sums[n - 1];
  return sums;
}

function isEqual(planes: Planes, value: number): Wire {
  const digits = constant(value);
  return planes.reduce((all, plane, d) => and(all, digits[d] === ONE ? plane : not(plane)), ONE);
}

/** How many of the `places` the last of these letters gets. It gets k or more with the chance zᵏ h_(r−k) / h_r. */
function drawCount(
  generator: Xoshiro,
  weights: readonly number[],
  places: Planes,
  box: number,
): Planes {
  const largest = Math.max(...weights);
  const scaled = weights.map((weight) => (largest > 0 ? weight / largest : 1));
  const sums = fillings(scaled, box);
  const fraction = Array.from({ length: DIGITS }, () => generator.next());
  const atLeast = Array.from({ length: box }, (_, n) => {
    const k = n + 1;
    let reached = ZERO;
    for (let r = k; r <= box; r++) {
      const chance = (scaled[scaled.length - 1] ** k * sums[r - k]) / sums[r];
      const below = lessThan(fraction, constant(Math.round(chance * 2 ** DIGITS)));
      reached = or(reached, and(isEqual(places, r), below));
    }
    return reached;
  });
  return binaryOf(atLeast);
}

export function boxScan(weights: readonly number[], box: number): Scan {
  return randomScan((generator) => {
    const counts: Planes[] = [];
    let places = constant(box);
    for (let colour = weights.length - 1; colour > 0; colour--) {
      counts.unshift(drawCount(generator, weights.slice(0, colour + 1), places, box));
      places = subtract(places, counts[0]);
    }
    return counts.flat();
  });
}
