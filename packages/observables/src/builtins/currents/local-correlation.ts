/** `current-correlation` with `estimator: local`. docs/theory.md derives it. */
import {
  covariance,
  defineHooks,
  type Frame,
  mean,
  type Quantity,
  selectTimes,
  type Setup,
} from '../../plugin-api.js';
import { perSetup } from '../per-setup.js';
import {
  blockEdges,
  covariancePerSite,
  neighbourProducts,
  neighbourShare,
} from './block-covariance.js';
import { pairMeans } from './pair-means.js';
import { difference, dot, sumOf } from '../column-arithmetic.js';
import { areAlike, type CurrentIndices, fieldsOf } from './currents.js';

type Options = Partial<CurrentIndices> & { times?: number[] | 'all'; relaxation: boolean };

/** The fluctuating part of a total current is renewed in about this many steps. */
const STEPS_BETWEEN_ORIGINS = 4;
/** An origin costs as much as a dozen steps, and a measurement of the blocks as several dozen. */
const STEPS_PER_ORIGIN = 32;
const STEPS_PER_BLOCK_TIME = 200;
const ORIGINS = { fewest: 4, most: 64 };
const MOST_BLOCK_TIMES = 16;
/** All lags together may ask for this many frames. */
const MOST_FRAMES = 10_000;

interface Layout {
  /** The t of the rows. */
  readonly lags: readonly number[];
  /** The times s from which each lag is measured. */
  readonly origins: readonly number[];
  /** None where the covariance of the totals stands in for the blocks. */
  readonly blocks?: { edges: number[]; share: number; times: readonly number[] };
  readonly lastTime: number;
}

function layOut(setup: Setup<Options>): Layout {
  const lags = [...new Set(selectTimes(setup.options.times, setup.steps))].sort((a, b) => a - b);
  const longest = lags[lags.length - 1];
  const wanted = Math.max(ORIGINS.fewest, Math.floor(longest / STEPS_PER_ORIGIN));
  const affordable = Math.ceil(MOST_FRAMES / lags.length) - 1;
  const count = longest === 0 ? 1 : Math.max(1, Math.min(wanted, ORIGINS.most, affordable));
  const origins = Array.from({ length: count }, (_, k) => k * STEPS_BETWEEN_ORIGINS);
  const lastTime = longest + origins[count - 1];
  const edges = blockEdges(setup);
  const gaps = Math.min(MOST_BLOCK_TIMES, Math.floor(lastTime / STEPS_PER_BLOCK_TIME));
  const later = Array.from({ length: gaps }, (_, k) => Math.round(((k + 1) * lastTime) / gaps));
  const times = [0, ...later];
  return {
    lags,
    origins,
    lastTime,
    blocks: edges && { edges, times, share: neighbourShare(edges) },
  };
}

const layoutOf = perSetup(layOut);

/** What a batch has shown so far. */
interface History {
  /** The two total currents, by time. */
  readonly totals: Map<number, Float64Array[]>;
  /** For each time of the blocks: the products of neighbours, and the product of the totals. */
  readonly near: Float64Array[];
  readonly all: Float64Array[];
}

function remember(frame: Frame, setup: Setup<Options>, history: History): void {
  const { late, early } = fieldsOf(setup);
  const { blocks } = layoutOf(setup);
  const fields = areAlike(setup) ? [late] : [late, early];
  const [first, second = first] = fields.map((field) => frame.totals([field])[0]);
  history.totals.set(frame.time, [first, second]);
  if (!blocks?.times.includes(frame.time)) return;
  const sums = fields.map((field) => frame.compactTotals([field], blocks.edges));
  history.near.push(neighbourProducts(sums[0], sums[1] ?? sums[0]));
  history.all.push(dot([first], [second]));
}

/** One of the two total currents at a time that has been remembered. */
function totalAt({ totals }: History, which: number, time: number): Float64Array {
  const pair = totals.get(time);
  if (pair) return pair[which];
  throw new RangeError(`time ${time} was not measured`);
}

export const localCorrelation = defineHooks({
  extraSteps: (setup: Setup<Options>) => Math.max(0, layoutOf(setup).lastTime - setup.steps),

  times(setup) {
    const { lags, origins, blocks } = layoutOf(setup);
    return [0, ...lags].flatMap((lag) => origins.map((s) => s + lag)).concat(blocks?.times ?? []);
  },

  columns: (setup) => 4 + layoutOf(setup).lags.length * (areAlike(setup) ? 1 : 8),

  start: (): History => ({ totals: new Map(), near: [], all: [] }),

  measure(frame, context) {
    const { lags, origins, lastTime, blocks } = layoutOf(context);
    const history = context.kept;
    remember(frame, context, history);
    if (frame.time < lastTime) return undefined;

    const J = (which: number, time: number): Float64Array => totalAt(history, which, time);
    const currents = areAlike(context) ? [0] : [0, 1];
    const changes = lags.map((lag) =>
      currents.map((n) => origins.map((s) => difference(J(n, s + lag), J(n, s)))),
    );
    // Σ_s ΔJ(s) J′(s) is split at J′(0). Its mean then drops out of both parts, and its noise with it.
    const mixed = currents.length > 1 ? currents : [];
    const drifts = mixed.map((n) => origins.map((s) => difference(J(n, s), J(n, 0))));
    const crossed = changes.flatMap((pair) => mixed.map((n) => ({ own: pair[n], other: 1 - n })));
    return {
      blocks: blocks ? [mean(sumOf(history.near)), mean(sumOf(history.all))] : [],
      totals: blocks ? [] : [covariance(J(0, 0), J(1, 0))],
      changes: changes.map(([first, second = first]) => mean(dot(first, second))),
      withDrift: crossed.map(({ own, other }) => mean(dot(own, drifts[other]))),
      withInitial: crossed.map(({ own, other }) => covariance(sumOf(own), J(other, 0))),
    };
  },

  estimate({ blocks, totals, changes, withDrift, withInitial }, context) {
    const { sites, options } = context;
    const layout = layoutOf(context);
    const equalTime = layout.blocks
      ? covariancePerSite(blocks[0].mean, blocks[1].mean, layout.blocks.share, sites) /
        layout.blocks.times.length
      : totals[0].covariance / sites;
    const crossed = withDrift.map(({ mean }, k) => mean + withInitial[k].covariance);
    const rows = layout.lags.flatMap((t, k): Quantity[] => {
      // Two different currents have a part that is odd in time.
      const odd = crossed.length > 0 ? crossed[2 * k] - crossed[2 * k + 1] : 0;
      const relaxation = (changes[k].mean - odd) / (2 * sites * layout.origins.length);
      const row = { quantity: 'correlation', at: { t }, value: equalTime - relaxation };
      return options.relaxation
        ? [row, { quantity: 'relaxation', at: { t }, value: relaxation }]
        : [row];
    });
    return [...rows, ...pairMeans(rows, context)];
  },
});
