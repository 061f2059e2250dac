/** A thermal gas as a Markov chain in space. Its lengths and speeds follow from its parameters alone. */
import { LIMITS } from '../domain.js';
import { fugacities, type ThermalState } from './state.js';

/** It is taken on the side of half filling that has solitons. */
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

/** Half filling has no soliton gas, so this density stands in for it. */
const NEARLY_HALF = 0.5 - 1e-9;
/** Solitons that are rarer than e to the minus this, per site, do not matter. */
const NEGLIGIBLE = 25;

function chainOfFugacities(a: number, z: number): SiteChain {
  const empty = (1 - z) / (1 - a * z);
  return { density: a / (1 + a), z, fill: a * empty, empty, memory: (z - a) / (1 - a * z) };
}

export function siteChain(gas: ThermalState): SiteChain {
  if ('density' in gas) {
    const p = Math.min(gas.density, 1 - gas.density, NEARLY_HALF);
    return chainOfFugacities(p / (1 - p), p / (1 - p));
  }
  const { a, z } = fugacities(gas);
  return chainOfFugacities(a, z);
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

export function largestSoliton({ z }: SiteChain): number {
  return Math.min(LIMITS.index, Math.ceil(NEGLIGIBLE / -Math.log(z)) + 1);
}

/** The speed of the largest solitons of independent sites at half filling. Only where balls and empty boxes tend to alternate are any faster. */
export function halfFillingSpeed(capacity: number): number {
  return (capacity * (capacity + 2)) / 3;
}

/** No soliton that matters is faster. */
export function speedBound(chain: SiteChain, capacity: number): number {
  const size = Math.min(capacity, largestSoliton(chain));
  const crowded = size / (1 - 2 * chain.density);
  return chain.memory < 0 ? crowded : Math.min(crowded, halfFillingSpeed(capacity));
}
