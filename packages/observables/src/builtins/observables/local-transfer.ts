/** `transfer` with `estimator: local`: the count at many links of each ring. */
import type { Moments, Pooled } from '@boxball/stats';
import {
  carried,
  current,
  defineHooks,
  type Field,
  type Frame,
  moments,
  pooled,
  type Setup,
  shift,
  site,
  theoryOf,
} from '../../plugin-api.js';
import { transferExact } from './transfer-exact.js';
import { evenEdges, sumOf } from './column-arithmetic.js';
import { lawRows, likelyBins } from './transfer-law.js';

type Options = { solitons: boolean; lambdas?: number[]; colour?: number };

/** Links that are nearer than this many sites for each step see nearly the same count. */
const SITES_APART_PER_STEP = 0.5;
/** A link costs as much as some thousands of site updates, so all of them stay a small share. */
const UPDATES_PER_LINK = 2e5;
const SAMPLING_STEPS = 50;
const MOST_LINKS = 256;

function countLinks({ sites, steps }: Setup): number {
  const useful = sites / (SITES_APART_PER_STEP * steps);
  const affordable = (sites * (steps + SAMPLING_STEPS)) / UPDATES_PER_LINK;
  return Math.max(1, Math.floor(Math.min(useful, affordable, sites, MOST_LINKS)));
}

/** What is counted, as its density and its current. */
function counted({ capacity, options }: Setup<Options>): { density: Field; flow: Field }[] {
  const balls = { density: site(0, options), flow: carried(options) };
  const solitons = { density: shift(current(1, 1), 1), flow: current(capacity, 1) };
  return options.solitons ? [balls, solitons] : [balls];
}

/** For each thing that is carried, how much of it lies between one link and the next. */
function contents(frame: Frame, setup: Setup<Options>): Float64Array[][] {
  const edges = evenEdges(setup.sites, countLinks(setup)).slice(0, -1);
  return counted(setup).map(({ density }) => frame.totals([density], edges));
}

/** What crosses a link is what crossed the link before it, less what has stayed between the two. */
function countsAtLinks(
  atFirstLink: Float64Array,
  before: readonly Float64Array[],
  after: readonly Float64Array[],
): Float64Array[] {
  const counts = [atFirstLink];
  for (const [n, now] of after.entries()) {
    const [previous, earlier] = [counts[n], before[n]];
    // In place, since a new column takes longer to allocate than to fill.
    for (let k = 0; k < now.length; k++) now[k] = previous[k] - (now[k] - earlier[k]);
    counts.push(now);
  }
  return counts;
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

export const localTransfer = defineHooks({
  columns: (setup: Setup<Options>) =>
    (setup.options.solitons ? 3 : 1) * likelyBins(setup) + (setup.options.lambdas?.length ?? 0),

  start: contents,

  measure(frame, context) {
    const now = contents(frame, context);
    const counts = counted(context).map(({ flow }, n) =>
      countsAtLinks(frame.flow(flow), context.kept[n], now[n]),
    );
    // The variance of balls plus solitons gives their covariance.
    if (context.options.solitons) counts.push(counts[0].map((N, k) => sumOf([N, counts[1][k]])));
    return {
      laws: counts.map((links) => pooled(links)),
      sums: counts.map((links) => moments(sumOf(links))),
    };
  },

  estimate({ laws, sums }, { time: t, options }) {
    const [balls, solitons, both] = laws.map((law, n) => cumulants(law, sums[n]));
    const rows = balls.orders.map((value, k) => ({ quantity: `c${k + 1}`, value: value / t }));
    if (solitons) {
      const covariance = (both.orders[1] - balls.orders[1] - solitons.orders[1]) / 2;
      rows.push(
        { quantity: 'soliton-c1', value: solitons.orders[0] / t },
        { quantity: 'soliton-c2', value: solitons.orders[1] / t },
        { quantity: 'ball-soliton-c2', value: covariance / t },
      );
    }
    const law = { bins: laws[0].bins, count: laws[0].values };
    return [...rows, ...lawRows(law, t, options.lambdas, balls.independentShare)];
  },

  exact(row, setup) {
    const exact = transferExact(row, setup);
    if (!exact?.spread) return exact;
    const links = countLinks(setup);
    // A rare soliton, which is what skews an estimate, crosses all the links within its reach.
    const reach = theoryOf(setup).ring.speedLimit() * setup.steps;
    const apart = Math.max(1, Math.min(links, setup.sites / reach));
    const independent = ['c1', 'c2'].includes(row.quantity) ? links : apart;
    const rarity = exact.rarity && 1 + (exact.rarity - 1) / independent;
    return { ...exact, spread: exact.spread / Math.sqrt(independent), rarity };
  },
});
