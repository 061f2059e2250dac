import { option, OptionError, type Setup, traitsOf } from '../../plugin-api.js';
import { perSetup } from './per-setup.js';

/** Columns of one observable over all its times. Each is some kilobytes, and a row of the result. */
export const MOST_COLUMNS = 50_000;
const DEFAULT_BINS = 200;

export const profileOptions = {
  times: option.times().optional().describe('a list or all; default the first and last'),
  bin: option
    .integer({ min: 1 })
    .optional()
    .describe(`sites per bin; default 1/${DEFAULT_BINS} of the ring`),
};

type Profile = Setup<{ times?: number[] | 'all'; bin?: number }>;

function binWidth({ options, sites }: Profile): number {
  return options.bin ?? Math.ceil(sites / DEFAULT_BINS);
}

const origin = (setup: Setup): number => traitsOf(setup).origin ?? 0;

/** The sites of the bin whose row has this x. */
export function binAt(setup: Profile, x: number): { from: number; to: number } {
  const width = binWidth(setup);
  const from = origin(setup) + width * Math.floor(x / width);
  return { from: Math.max(0, from), to: Math.min(setup.sites, from + width) };
}

/** One edge is at the origin, so the bins at the two ends of the ring may be narrower. */
export function binEdges(setup: Profile): number[] {
  const width = binWidth(setup);
  const edges = [0];
  for (let x = origin(setup) % width || width; x < setup.sites; x += width) edges.push(x);
  return [...edges, setup.sites];
}

const placesOf = perSetup((context: Profile & { time: number }) => {
  const edges = binEdges(context);
  return edges.slice(1).map((to, k) => ({
    at: { x: (edges[k] + to - 1) / 2 - origin(context), t: context.time },
    width: to - edges[k],
  }));
});

/** Each bin's mean per site, at the mean x of its sites. */
export function binRows(
  quantity: string,
  bins: readonly { mean: number; count: number }[],
  context: Profile & { time: number },
): { quantity: string; at: { x: number; t: number }; value: number; events: number }[] {
  const places = placesOf(context);
  return bins.map(({ mean, count }, k) => ({
    quantity,
    at: places[k].at,
    value: mean / places[k].width,
    events: Math.min(count, Math.round(mean * count)),
  }));
}

export function countBins(setup: Profile): number {
  return countTimes(setup) * Math.ceil(setup.sites / binWidth(setup));
}

/** A pass over the ring costs about as much as this many steps, and a bin this many site updates. */
const COST = { steps: 5, bin: 2000 };

export function effortOfBins(setup: Profile): number {
  return COST.steps * setup.sites * countTimes(setup) + COST.bin * countBins(setup);
}

export function countTimes({ options, steps }: Setup<{ times?: number[] | 'all' }>): number {
  return options.times === 'all' ? steps + 1 : (options.times?.length ?? [0, steps].length);
}

export function lastTime({
  options: { times },
  steps,
}: Setup<{ times?: number[] | 'all' }>): number {
  return Array.isArray(times) ? Math.max(...times) : steps;
}

export function requireFewBins(setup: Profile): void {
  if (countBins(setup) <= MOST_COLUMNS) return;
  throw new OptionError(
    ['bin'],
    `gives more than the limit of ${MOST_COLUMNS} pairs (x, t): use wider bins or fewer times`,
  );
}
