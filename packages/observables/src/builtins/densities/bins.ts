/** The bins along a ring. One edge is at the state's origin, so the bins at the two ends may be narrower. */
import { type Setup, traitsOf } from '../../plugin-api.js';

type Binned = Setup<{ bin?: number }>;

export interface Bin {
  /** Its middle, counted from the origin. It names the bin's rows. */
  readonly x: number;
  readonly from: number;
  readonly to: number;
}

export interface Bins {
  readonly width: number;
  readonly edges: readonly number[];
  readonly bins: readonly Bin[];
  /** The bin that holds x. */
  binAt(x: number): Bin;
}

export function binWidth({ options, sites }: Binned, defaultCount: number): number {
  return options.bin ?? Math.ceil(sites / defaultCount);
}

export function layOutBins(setup: Binned, defaultCount: number): Bins {
  const { origin = 0 } = traitsOf(setup);
  const width = binWidth(setup, defaultCount);
  const edges = [0];
  for (let x = origin % width || width; x < setup.sites; x += width) edges.push(x);
  edges.push(setup.sites);
  const bins = edges
    .slice(1)
    .map((to, k) => ({ x: (edges[k] + to - 1) / 2 - origin, from: edges[k], to }));
  const first = Math.floor(bins[0].x / width);
  return { width, edges, bins, binAt: (x) => bins[Math.floor(x / width) - first] };
}
