/** Lengths and speeds of a run, from its parameters alone. They size windows and allowances. */
import type { Setup } from '../plugin-api.js';

/** A stationary state as a Markov chain in space, taken on the side of half filling that has solitons. */
export interface SiteChain {
  readonly density: number;
  /** Solitons thin out as zᵏ. */
  readonly z: number;
  /** The chances of 0 → 1 and of 1 → 0. */
  readonly fill: number;
  readonly empty: number;
  /** Sites x apart are correlated as memoryˣ. */
  readonly memory: number;
}

function chainOf(a: number, z: number): SiteChain {
  const empty = (1 - z) / (1 - a * z);
  return { density: a / (1 + a), z, fill: a * empty, empty, memory: (z - a) / (1 - a * z) };
}

export function iidChain(density: number): SiteChain {
  const p = Math.min(density, 1 - density, 0.5 - 1e-9);
  return chainOf(p / (1 - p), p / (1 - p));
}

export function siteChain({ state }: Setup): SiteChain | undefined {
  if (state.use === 'iid') return iidChain(state.density as number);
  return state.use === 'two-temperature'
    ? chainOf(state.a as number, state.z as number)
    : undefined;
}

/**
 * The distance over which a carrier forgets its load by a factor e. The load is a random walk
 * between two walls: its drift and its diffusion both erase the memory.
 */
export function forgettingLength({ fill, empty, memory }: SiteChain, capacity: number): number {
  const drift = -Math.log(Math.sqrt((1 - fill) * (1 - empty)) + Math.sqrt(fill * empty));
  const diffusion =
    -Math.log(Math.cos(Math.PI / (capacity + 1))) * Math.min(1, 2 / (fill + empty) - 1);
  return 1 / Math.min(Math.max(0, drift) + diffusion, -Math.log(Math.abs(memory)));
}

/** Solitons larger than this are rarer than e⁻²⁵ per site. */
export function largestSoliton({ z }: SiteChain): number {
  return Math.min(1e9, Math.ceil(25 / -Math.log(z)) + 1);
}

/** The speed of the largest solitons at half filling. In no i.i.d. state are they faster. */
export function halfFillingSpeed(capacity: number): number {
  return (capacity * (capacity + 2)) / 3;
}

/** No soliton that matters is faster. */
export function speedBound(chain: SiteChain, capacity: number): number {
  const size = Math.min(capacity, largestSoliton(chain));
  const crowded = size / (1 - 2 * chain.density);
  return chain.memory < 0 ? crowded : Math.min(crowded, halfFillingSpeed(capacity));
}

/** The largest carrier that an η̂^(l)_i involves. */
export function largestCarrier(l: number, i: number): number {
  return Math.max(l, i) === Infinity ? Math.min(l, i) : Math.max(l, i);
}
