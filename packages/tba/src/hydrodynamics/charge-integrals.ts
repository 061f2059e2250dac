/**
 * The means and the covariances of the charges of a profile at time 0, integrated from 0 to any place. Each is a smooth
 * function of the density. So it is worked out at a few densities, and an integral is a weighted sum of those values.
 */
import { intervalOf, type Point } from '@boxball/text';
import { largestSize } from './diffusion.js';
import { gasOf } from '../states/solitons.js';
import { modeWeight } from '../states/gas.js';

/** Chebyshev's points. That many give eight digits up to the highest density of a profile. */
const DENSITIES = 64;
const LEAST_RANGE = 0.01;
/** Gauss's two points in a cell. */
const GAUSS = [0.5 - Math.sqrt(1 / 12), 0.5 + Math.sqrt(1 / 12)];

/** Charge 0 is the number of balls, and charge i from 1 on is the energy E_i. */
export interface ChargeIntegrals {
  /** What each of those densities weighs in an integral from 0 to u ≤ 1. */
  weightsUpTo(u: number): Float64Array;
  mean(weights: Float64Array, i: number): number;
  /** The covariance of charge i with each charge. */
  covariances(weights: Float64Array, i: number): Float64Array;
}

function chargesAt(density: number, count: number): { means: Float64Array; matrix: Float64Array } {
  const gas = gasOf({ density });
  const means = new Float64Array(count);
  const matrix = new Float64Array(count * count);
  for (let k = largestSize({ density }); k > 0; k--) {
    const [hole, weight, solitons] = [gas.hole(k), modeWeight(gas, k), gas.y(k) * gas.hole(k)];
    const dressed = means.map((_, i) => hole * gas.velocity(k, i === 0 ? Infinity : i));
    for (let i = 0; i < count; i++) {
      means[i] += solitons * (i === 0 ? k : Math.min(i, k));
      for (let j = 0; j < count; j++) matrix[i * count + j] += weight * dressed[i] * dressed[j];
    }
  }
  return { means, matrix };
}

export function chargeIntegrals(nodes: readonly Point[], count: number): ChargeIntegrals {
  const highest = nodes.reduce((most, [, p]) => Math.max(most, p), LEAST_RANGE);
  const angles = Array.from({ length: DENSITIES }, (_, n) => (Math.PI * (n + 0.5)) / DENSITIES);
  const densities = angles.map((angle) => (highest * (1 + Math.cos(angle))) / 2);
  const factors = angles.map((angle, n) => (-1) ** n * Math.sin(angle));
  const charges = densities.map((density) => chargesAt(density, count));
  const places = nodes.map(([u]) => u);

  /** Adds the part of a cell up to u, by the barycentric formula. */
  function addCell(weights: Float64Array, cell: number, u: number): Float64Array {
    const [[from, first], [to, last]] = [nodes[cell], nodes[cell + 1]];
    if (u <= from) return weights;
    for (const share of GAUSS) {
      const p = first + ((last - first) * share * (u - from)) / (to - from);
      const terms = densities.map(
        (density, n) => factors[n] / (p - density || Number.EPSILON ** 2),
      );
      const scale = (u - from) / GAUSS.length / terms.reduce((a, b) => a + b);
      terms.forEach((term, n) => (weights[n] += scale * term));
    }
    return weights;
  }

  const atNodes: Float64Array[] = [new Float64Array(DENSITIES)];
  for (let cell = 0; cell + 1 < nodes.length; cell++)
    atNodes.push(addCell(atNodes[cell].slice(), cell, places[cell + 1]));

  return {
    weightsUpTo(u) {
      const cell = intervalOf(places, u);
      return addCell(atNodes[cell].slice(), cell, Math.min(u, places[cell + 1]));
    },
    mean: (weights, i) => charges.reduce((sum, { means }, n) => sum + weights[n] * means[i], 0),
    covariances(weights, i) {
      const sums = new Float64Array(count);
      charges.forEach(({ matrix }, n) => {
        for (let j = 0; j < count; j++) sums[j] += weights[n] * matrix[i * count + j];
      });
      return sums;
    },
  };
}
