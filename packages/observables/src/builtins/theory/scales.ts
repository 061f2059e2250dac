/** Lengths and speeds of a run, from its state's traits. They size windows, allowances and warnings. */
import { type GasState, readProfile, type ThermalState, velocity } from '@boxball/tba';
import { type Setup, traitsOf } from '../../plugin-api.js';
import { colouredForgettingLength, colouredTheory } from './coloured.js';
import { attempt, isThermal, oncePerRun } from './oracle.js';
import {
  forgettingLength,
  halfFillingSpeed,
  largestSoliton,
  siteChain,
  speedBound,
} from './site-chain.js';

/** Those of a uniform gas. */
export interface Scales {
  /** Sites x apart are correlated as memoryˣ, or less. */
  readonly memory: number;
  /** The mean length of a block of balls, or more. */
  readonly blockLength: number;
  /** Larger solitons are too rare to matter. */
  readonly largestSoliton: number;
  /** The variance of the load of an unbounded carrier, roughly. */
  readonly loadVariance: number;
  /** The distance over which a carrier forgets its load by a factor e. */
  forgettingLength(capacity: number): number;
  /** The speed of the fastest solitons that are not too rare to matter: v_l^(l) for a moderate l. */
  topSpeed(capacity: number): number;
  /** No less than that. It sizes what is measured, so for a thermal gas it does without the oracle. */
  speedBound(capacity: number): number;
}

export function thermalScales(gas: ThermalState): Scales {
  const chain = siteChain(gas);
  const { density, z, memory, empty } = chain;
  const belowHalf = memory === 0 ? { density } : { a: density / (1 - density), z };
  return {
    memory,
    blockLength: 1 / empty,
    largestSoliton: largestSoliton(chain),
    loadVariance: z / (1 - z) ** 2,
    forgettingLength: (capacity) => forgettingLength(chain, capacity),
    topSpeed: (capacity) =>
      velocity(belowHalf, Math.min(capacity, largestSoliton(chain)), capacity),
    speedBound: (capacity) => speedBound(chain, capacity),
  };
}

function colouredScales(setup: Setup, fugacity: readonly number[]): Scales {
  const topSpeed = (capacity: number): number =>
    oncePerRun(
      setup,
      `speed ${capacity}`,
      () => attempt(() => colouredTheory(setup).topSpeed(capacity)) ?? halfFillingSpeed(capacity),
    );
  return {
    memory: 0,
    blockLength: 1,
    largestSoliton: Infinity,
    loadVariance: Infinity,
    forgettingLength: (capacity) =>
      colouredForgettingLength(fugacity, setup.model?.box ?? 1, capacity),
    topSpeed,
    speedBound: halfFillingSpeed,
  };
}

/** There are none unless the state is a uniform gas whose correlation length is known. */
export function scalesOf(setup: Setup): Scales | undefined {
  const { gas, fugacity, correlationLength } = traitsOf(setup);
  if (fugacity) return colouredScales(setup, fugacity);
  if (gas && isThermal(gas)) return thermalScales(gas);
  if (!gas || correlationLength === undefined) return undefined;
  const largest = ('y' in gas ? gas.y : gas.rho).length;
  const speed = (capacity: number): number => topSpeedOf(gas, capacity);
  return {
    memory: Math.exp(-1 / correlationLength),
    blockLength: largest,
    largestSoliton: largest,
    loadVariance: largest ** 2 / 4,
    forgettingLength: () => correlationLength,
    topSpeed: speed,
    speedBound: speed,
  };
}

/** Those of a profile on the ring's sites. */
export function densitiesOf(setup: Setup): { highest: number; mean: number } {
  return oncePerRun(setup, 'densities', () => {
    const densityAt = readProfile(traitsOf(setup).profile ?? []);
    let highest = 0;
    let sum = 0;
    for (let x = 0; x < setup.sites; x++) {
      const density = densityAt((x + 0.5) / setup.sites);
      highest = Math.max(highest, density);
      sum += density;
    }
    return { highest, mean: sum / setup.sites };
  });
}

/** The speed of the fastest solitons of a gas that are not too rare to matter. */
export function topSpeedOf(gas: GasState, capacity: number): number {
  if (isThermal(gas)) return thermalScales(gas).topSpeed(capacity);
  return velocity(gas, ('y' in gas ? gas.y : gas.rho).length, capacity);
}

/** The largest carrier that an η̂^(l)_i involves. */
export function largestCarrier(l: number, i: number): number {
  return Math.max(l, i) === Infinity ? Math.min(l, i) : Math.max(l, i);
}
