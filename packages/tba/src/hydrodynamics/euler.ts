/**
 * Euler-scale hydrodynamics without time stepping, by Croydon and Sasada's effective distances.
 *
 * ψ_k counts the k-solitons up to x, and φ_k = x − 2 Σ_q min(k,q) ψ_q is the distance in which they move
 * freely: ψ_k = Ψ_k(φ_k − min(k,l) t), with the Ψ_k of time 0. The second difference of φ_k in k is 2ψ_k. So
 * the φ of the largest size gives all the others in turn, down to φ₀ = x, which grows with it. One
 * bisection therefore solves the whole system. The sizes from l on move together, and count as one.
 */
import { largestSize } from './diffusion.js';
import { DomainError, LIMITS, requireIndices, requireRange } from '../domain.js';
import { gasOf } from '../states/solitons.js';
import type { Gas } from '../states/gas.js';
import { bisect } from '../numerics/elementary.js';
import { nodesOf } from './nodes.js';
import { interpolate, intervalOf, type Point, type Profile } from '@boxball/text';

/** A later time would cost the positions their digits. */
const LATEST = 1e4;

/** The gas at a place u and a time τ = t / L. */
export type EulerFlow = (u: number, tau: number) => { readonly y: readonly number[] };

/** For one size, at each node of the profile at time 0: φ_k and ψ_k, and their slopes in u. */
interface Table {
  readonly distance: Float64Array;
  readonly count: Float64Array;
  readonly holes: Float64Array;
  readonly solitons: Float64Array;
}

/** The values at the nodes, and the running integral by Simpson's rule. `gases` has the midpoints too. */
function integrate(
  places: readonly number[],
  gases: readonly Gas[],
  f: (gas: Gas) => number,
): Float64Array[] {
  const values = new Float64Array(places.length).map((_, n) => f(gases[2 * n]));
  const sums = new Float64Array(places.length);
  for (let n = 1; n < places.length; n++) {
    const mean = (values[n - 1] + 4 * f(gases[2 * n - 1]) + values[n]) / 6;
    sums[n] = sums[n - 1] + mean * (places[n] - places[n - 1]);
  }
  return [values, sums];
}

function tablesOf(nodes: readonly Point[], sizes: number): Table[] {
  if (nodes.length * sizes > LIMITS.profileTable) {
    throw new DomainError(
      `needs ${nodes.length} nodes for each of ${sizes} soliton sizes, past the limit of ${LIMITS.profileTable} in all: ` +
        'use a smaller l, or stay further from half filling',
    );
  }
  const places = nodes.map(([u]) => u);
  const densities = nodes.flatMap(([, p], n) => (n === 0 ? [p] : [(nodes[n - 1][1] + p) / 2, p]));
  const gases = densities.map((density) => gasOf({ density }));
  return Array.from({ length: sizes }, (_, index) => {
    const k = index + 1;
    const [holes, distance] = integrate(places, gases, (gas) => gas.hole(k));
    const [solitons, count] = integrate(places, gases, (gas) =>
      k < sizes ? gas.y(k) * gas.hole(k) : (gas.hole(k - 1) - gas.hole(k)) / 2,
    );
    return { distance, count, holes, solitons };
  });
}

/** What a column of values is at that φ_k, by Hermite's cubic, on the ring unrolled. `slope` is in u. */
function readAt(
  { distance, holes }: Table,
  phi: number,
  values: ArrayLike<number>,
  slope: (node: number) => number,
): number {
  const last = distance.length - 1;
  const laps = Math.floor(phi / distance[last]);
  const rest = phi - laps * distance[last];
  const n = intervalOf(distance, rest);
  const width = distance[n + 1] - distance[n];
  const s = width > 0 ? Math.min(1, Math.max(0, (rest - distance[n]) / width)) : 0;
  const rise = values[n + 1] - values[n];
  const early = (width * slope(n)) / holes[n] - rise;
  const late = (width * slope(n + 1)) / holes[n + 1] - rise;
  return laps * values[last] + values[n] + s * (rise + (1 - s) * ((1 - s) * early - s * late));
}

/** The flow of a profile, with what it was worked out from. */
export interface SolvedFlow {
  readonly nodes: readonly Point[];
  /** The sizes from this one on move together. */
  readonly sizes: number;
  /** The gas, and for each size up to that one the place on the unrolled ring where its solitons there set out. */
  at(u: number, tau: number): { y: number[]; origins: number[] };
}

function flowOf(nodes: readonly Point[], l: number): SolvedFlow {
  const highest = nodes.reduce((most, [, p]) => Math.max(most, p), 0);
  const sizes = Math.min(l, largestSize({ density: highest }));
  const tables = tablesOf(nodes, sizes);
  const places = nodes.map(([u]) => u);
  const densityAt = interpolate(nodes);
  /** For each size: the φ_k at time 0 of the solitons that `descend` has last found. */
  const starts = new Float64Array(sizes);

  /** The x at which the largest size has this φ. */
  function descend(top: number, tau: number): number {
    let phi = top;
    let larger = 0;
    for (let k = sizes; k > 0; k--) {
      const table = tables[k - 1];
      starts[k - 1] = phi - k * tau;
      larger += readAt(table, starts[k - 1], table.count, (n) => table.solitons[n]);
      phi += 2 * larger;
    }
    return phi;
  }

  function at(u: number, tau: number): ReturnType<SolvedFlow['at']> {
    requireRange('u', u, 0, 1);
    requireRange('tau', tau, 0, LATEST);
    // φ is x less twice the balls before it, of which those that have crossed 0 count as negative.
    const top = bisect((phi) => descend(phi, tau), u, -1, 2 + sizes * tau);
    descend(top, tau);
    const origins = tables.map((table, k) =>
      tau === 0 ? u : readAt(table, starts[k], places, () => 1),
    );
    const sources = origins.map((start) => densityAt(tau === 0 ? u : start - Math.floor(start)));
    const gases = sources.map((density) => gasOf({ density }));
    const length = Math.max(sizes, largestSize({ density: sources[sizes - 1] }));
    return { y: Array.from({ length }, (_, k) => gases[Math.min(k, sizes - 1)].y(k + 1)), origins };
  }
  return { nodes, sizes, at };
}

export function solveFlow(profile: Profile, l: number): SolvedFlow {
  requireIndices({ l });
  try {
    return flowOf(nodesOf(profile), l);
  } catch (error) {
    throw error instanceof DomainError ? new DomainError(`profile ${error.message}`) : error;
  }
}

/**
 * What T_l makes of a profile of independent sites on a large ring. Beyond the paper, and checked only
 * numerically. Each size has the y_k of the place where it set out.
 *
 * @example
 * density(eulerFlow('0.2 + 0.1 * sin(2 * pi * u)', 1)(0.5, 0.25)); // 0.3
 */
export function eulerFlow(profile: Profile, l: number): EulerFlow {
  const { at } = solveFlow(profile, l);
  return (u, tau) => ({ y: at(u, tau).y });
}
