/** The lengths, speeds and times of a uniform state. They size windows, allowances and rings. */
import { density } from '../currents/currents.js';
import { LIMITS } from '../domain.js';
import { velocity } from './solitons.js';
import { fugacities, type GasState, isThermal, type ThermalState } from './state.js';

export interface Scales {
  /** The chances of the letters that occur in a box of one, descending. */
  readonly chances: readonly number[];
  /** Sites x apart are correlated as memoryˣ, or less. */
  readonly memory: number;
  /** Larger solitons are too rare to matter. */
  readonly largestSoliton: number;
  /** The variance of the load of an unbounded carrier, roughly. */
  readonly loadVariance: number;
  /** The distance over which a carrier forgets its load by a factor e. */
  forgettingLength(capacity: number): number;
  /** The speed of the fastest solitons that are not too rare to matter: v_l^(l) for a moderate l. */
  topSpeed(capacity: number): number;
  /** No less than that. For independent boxes and two temperatures it follows from the parameters alone. */
  speedBound(capacity: number): number;
  /** How long the correlation of currents of capacity l takes to relax under T_dynamics. */
  relaxationTime(dynamics: number, l: number): number;
  /** A bound on its (C(t) − C(∞)) / (C(0) − C(∞)): an envelope of simulations, and not a theorem. */
  unrelaxedShare(dynamics: number, l: number, t: number): number;
}

const FEWEST_STEPS = 2;
const STEPS_PER_BALL_OF_A_BLOCK = 1.5;
/** Half filling has no soliton gas, so this density stands in for it. */
const NEARLY_HALF = 0.5 - 1e-9;
/** Solitons that are rarer than e to the minus this, per site, do not matter. */
const NEGLIGIBLE = 25;

/** The speed of the largest solitons of independent sites at half filling. Only where balls and empty boxes tend to alternate are any faster. */
export function halfFillingSpeed(capacity: number): number {
  return (capacity * (capacity + 2)) / 3;
}

/**
 * Overlapping solitons part in about one step of T_l. That takes longer under a slower evolution, and where
 * balls come in long blocks.
 */
function relaxation(
  topSpeed: Scales['topSpeed'],
  blockLength: number,
): Pick<Scales, 'relaxationTime' | 'unrelaxedShare'> {
  function relaxationTime(dynamics: number, l: number): number {
    const slowed = (FEWEST_STEPS * topSpeed(l)) / topSpeed(dynamics);
    return Math.max(FEWEST_STEPS, slowed, STEPS_PER_BALL_OF_A_BLOCK * blockLength);
  }
  return {
    relaxationTime,
    unrelaxedShare: (dynamics, l, t) => 1 / (1 + (t / relaxationTime(dynamics, l)) ** 4),
  };
}

/** On the side of half filling that has solitons. They thin out as zᵏ. */
function fugacitiesBelowHalf(gas: ThermalState): { a: number; z: number } {
  if (!('density' in gas)) return fugacities(gas);
  const p = Math.min(gas.density, 1 - gas.density, NEARLY_HALF);
  return { a: p / (1 - p), z: p / (1 - p) };
}

/** A thermal gas is a Markov chain in space, with the chances `fill` of 0 → 1 and `empty` of 1 → 0. */
function thermalScales(gas: ThermalState): Scales {
  const { a, z } = fugacitiesBelowHalf(gas);
  const density = a / (1 + a);
  const empty = (1 - z) / (1 - a * z);
  const fill = a * empty;
  const memory = (z - a) / (1 - a * z);
  const largestSoliton = Math.min(LIMITS.index, Math.ceil(NEGLIGIBLE / -Math.log(z)) + 1);
  const belowHalf = memory === 0 ? { density } : { a: density / (1 - density), z };
  const topSpeed = (capacity: number): number =>
    velocity(belowHalf, Math.min(capacity, largestSoliton), capacity);
  return {
    chances: [1 - density, density],
    memory,
    largestSoliton,
    loadVariance: z / (1 - z) ** 2,
    // The load is a random walk between two walls: its drift and its diffusion both erase the memory.
    forgettingLength(capacity) {
      const drift = -Math.log(Math.sqrt((1 - fill) * (1 - empty)) + Math.sqrt(fill * empty));
      const diffusion =
        -Math.log(Math.cos(Math.PI / (capacity + 1))) * Math.min(1, 2 / (fill + empty) - 1);
      return 1 / Math.min(Math.max(0, drift) + diffusion, -Math.log(Math.abs(memory)));
    },
    topSpeed,
    speedBound(capacity) {
      const crowded = Math.min(capacity, largestSoliton) / (1 - 2 * density);
      return memory < 0 ? crowded : Math.min(crowded, halfFillingSpeed(capacity));
    },
    ...relaxation(topSpeed, 1 / empty),
  };
}

export function plainScales(state: GasState, correlationLength = Infinity): Scales {
  if (isThermal(state)) return thermalScales(state);
  const largest = ('y' in state ? state.y : state.rho).length;
  const topSpeed = (capacity: number): number => velocity(state, largest, capacity);
  const balls = density(state);
  return {
    chances: [1 - balls, balls],
    memory: Math.exp(-1 / correlationLength),
    largestSoliton: largest,
    loadVariance: largest ** 2 / 4,
    forgettingLength: () => correlationLength,
    topSpeed,
    speedBound: topSpeed,
    ...relaxation(topSpeed, largest),
  };
}
