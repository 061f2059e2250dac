/** The lengths, speeds and times of a uniform state. They size windows, allowances and rings. */
import { density } from '../currents/currents.js';
import { forgettingLength, largestSoliton, siteChain, speedBound } from './site-chain.js';
import { velocity } from './solitons.js';
import { type GasState, isThermal, type ThermalState } from './state.js';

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

function thermalScales(gas: ThermalState): Scales {
  const chain = siteChain(gas);
  const { density, z, memory, empty } = chain;
  const belowHalf = memory === 0 ? { density } : { a: density / (1 - density), z };
  const topSpeed = (capacity: number): number =>
    velocity(belowHalf, Math.min(capacity, largestSoliton(chain)), capacity);
  return {
    chances: [1 - density, density],
    memory,
    largestSoliton: largestSoliton(chain),
    loadVariance: z / (1 - z) ** 2,
    forgettingLength: (capacity) => forgettingLength(chain, capacity),
    topSpeed,
    speedBound: (capacity) => speedBound(chain, capacity),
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
