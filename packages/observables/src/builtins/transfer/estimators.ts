/** The two estimators of `transfer`: the count at one link of each ring, and that at many. */
import type { Moments, Pooled, Readings, Statistics } from '@boxball/stats';
import {
  covariance,
  type ExactValue,
  histogram,
  moments,
  motionOf,
  pooled,
  type Quantity,
  type Setup,
  theoryOf,
} from '../../plugin-api.js';
import { evenEdges, sumOf } from '../column-arithmetic.js';
import { lawRows } from './law-rows.js';

export interface Estimator<R extends Readings = Readings> {
  /** Its links, from the one that was asked for. */
  offsets(setup: Setup): number[];
  /** Those of its readings. */
  readonly names: readonly string[];
  /** From the counts at those links. */
  read(balls: Float64Array[], solitons?: Float64Array[]): R;
  rows(statistics: Statistics<R>, t: number, lambdas?: number[]): Quantity[];
  /** An exact value with the noise that this estimator has. */
  adjust?(exact: ExactValue, quantity: string, t: number, setup: Setup): ExactValue;
}

const defineEstimator = <R extends Readings>(estimator: Estimator<R>): Estimator =>
  estimator as unknown as Estimator;

/** Those of the balls, and then those with the solitons. */
const CUMULANTS = ['c1', 'c2', 'c3', 'c4', 'soliton-c1', 'soliton-c2', 'ball-soliton-c2'];

const cumulantRows = (values: readonly number[], t: number): Quantity[] =>
  values.map((value, k) => ({ quantity: CUMULANTS[k], value: value / t }));

export const atOneLink = defineEstimator({
  offsets: () => [0],
  names: ['balls', 'law', 'solitons', 'joint'],

  read: ([balls], solitons = []) => ({
    balls: moments(balls),
    law: histogram(balls),
    solitons: solitons.map((column) => moments(column)),
    joint: solitons.map((column) => covariance(balls, column)),
  }),

  rows({ balls, law, solitons: [solitons], joint }, t, lambdas) {
    const values = [1, 2, 3, 4].map((order) => balls.cumulant(order));
    if (solitons) values.push(solitons.mean, solitons.variance, joint[0].covariance);
    return [...cumulantRows(values, t), ...lawRows(law, t, lambdas)];
  },
});

/** Links that are nearer than this many sites for each step see nearly the same count. */
const SITES_APART_PER_STEP = 0.5;
/** A link costs as much as some thousands of site updates, so all of them stay a small share. */
const UPDATES_PER_LINK = 2e5;
const SAMPLING_STEPS = 50;
const MOST_LINKS = 256;

function countLinks(setup: Setup): number {
  const { sites, steps } = setup;
  const useful = sites / (SITES_APART_PER_STEP * steps);
  const affordable = (sites * (steps + SAMPLING_STEPS)) / UPDATES_PER_LINK;
  const alike = sites / motionOf(setup).period;
  return Math.max(1, Math.floor(Math.min(useful, affordable, alike, MOST_LINKS)));
}

/**
 * The first four cumulants of a count, from its values at all links and their sums over each ring.
 * These are the k-statistics for as many independent values as would give the mean its variance,
 * which leaves the first two without any bias.
 */
function cumulants(
  { bins, values, count }: Pooled,
  sums: Moments,
): { orders: number[]; independentShare: number } {
  const links = values / count;
  const mean = sums.mean / links;
  const [m2, m3, m4] = [2, 3, 4].map(
    (order) => bins.reduce((sum, bin) => sum + bin.count * (bin.value - mean) ** order, 0) / values,
  );
  const varianceOfMean = sums.variance / (count * links ** 2);
  const n = varianceOfMean > 0 ? 1 + m2 / varianceOfMean : values;
  const k3 = (n ** 2 * m3) / ((n - 1) * (n - 2));
  const k4 = (n ** 2 * ((n + 1) * m4 - 3 * (n - 1) * m2 ** 2)) / ((n - 1) * (n - 2) * (n - 3));
  return {
    orders: [mean, m2 + varianceOfMean, count < 3 ? NaN : k3, count < 4 ? NaN : k4],
    independentShare: Math.min(1, Math.max(count, n) / values),
  };
}

export const atManyLinks = defineEstimator({
  // Only links that are whole periods apart are alike.
  offsets(setup) {
    const { period } = motionOf(setup);
    return evenEdges(setup.sites / period, countLinks(setup))
      .slice(0, -1)
      .map((cells) => cells * period);
  },
  names: ['laws', 'sums'],

  read(balls, solitons) {
    // The variance of balls plus solitons gives their covariance.
    const counts = solitons
      ? [balls, solitons, balls.map((N, k) => sumOf([N, solitons[k]]))]
      : [balls];
    return {
      laws: counts.map((links) => pooled(links)),
      sums: counts.map((links) => moments(sumOf(links))),
    };
  },

  rows({ laws, sums }, t, lambdas) {
    const [balls, solitons, both] = laws.map((law, n) => cumulants(law, sums[n]));
    const values = [...balls.orders];
    if (solitons) {
      const [mean, variance] = solitons.orders;
      values.push(mean, variance, (both.orders[1] - balls.orders[1] - variance) / 2);
    }
    const law = { bins: laws[0].bins, count: laws[0].values };
    return [...cumulantRows(values, t), ...lawRows(law, t, lambdas, balls.independentShare)];
  },

  adjust(exact, quantity, t, setup) {
    if (!exact.spread) return exact;
    const links = countLinks(setup);
    // A rare soliton, which is what skews an estimate, crosses all the links within its reach.
    const reach = theoryOf(setup).ring.speedLimit() * t;
    const apart = Math.max(1, Math.min(links, setup.sites / reach));
    const independent = ['c1', 'c2'].includes(quantity) ? links : apart;
    const rarity = exact.rarity && 1 + (exact.rarity - 1) / independent;
    return { ...exact, spread: exact.spread / Math.sqrt(independent), rarity };
  },
});
