/** The speed and the memory that a ring must outdo, in any state and under any tilt. */
import { density, inverseTemperatures, type ThermalState } from '@boxball/tba';
import { type Setup, traitsOf } from '../../plugin-api.js';
import { colouredForgettingLength } from './coloured.js';
import { isThermal } from './oracle.js';
import { densitiesOf, scalesOf, thermalScales, topSpeedOf } from './scales.js';
import { halfFillingSpeed } from './site-chain.js';

/** The λ of the balls that cross a link and the μ of the solitons, or a score of which nothing is known. */
export type TiltedBy = { readonly lambda: number; readonly mu: number } | 'unknown score';

/** This β∞ stands in for half filling. */
const NEARLY_HALF = 4e-9;
/** Past these a gas is as good as empty, or its speeds are past any ring. */
const BETA = { least: -20, most: 30 };
/** In any gas a k-soliton is slower than k / |1 − 2p|. An unknown state is supposed to keep |1 − 2p| above this. */
const LEAST_ROOM = 0.02;

/** Above half filling it is the gas of the empty boxes. */
function gasAt(beta1: number, betaInf: number): ThermalState {
  return {
    beta1: Math.min(BETA.most, Math.max(BETA.least, beta1)),
    betaInf: Math.min(BETA.most, Math.max(NEARLY_HALF, Math.abs(betaInf))),
  };
}

/**
 * A thermal gas whose solitons are no slower than any of the state. Speeds rise with each y_k, and those
 * rise as β₁ and |β∞| fall.
 */
function boundingGas(setup: Setup): ThermalState | undefined {
  const { gas, domains, profile } = traitsOf(setup);
  if (gas) return isThermal(gas) ? gas : undefined;
  if (profile !== undefined) return { density: Math.min(densitiesOf(setup).highest, 0.5) };
  if (!domains) return undefined;
  const betas = domains.map((domain) => inverseTemperatures(domain.gas));
  const lowest = (name: 'beta1' | 'betaInf'): number => Math.min(...betas.map((of) => of[name]));
  return gasAt(lowest('beta1'), Math.max(0, lowest('betaInf')));
}

/** The extremes of the way from a gas to its tilt, which takes λ from β∞ and μ from β₁. */
function gasesOnTheWay(gas: ThermalState, tilt: TiltedBy): ThermalState[] {
  const { beta1, betaInf } = inverseTemperatures(gas);
  if (tilt === 'unknown score') return [gas, gasAt(beta1, 0)];
  const tilted = betaInf - tilt.lambda;
  const crossesHalfFilling = Math.sign(tilted) !== Math.sign(betaInf);
  return [gas, gasAt(beta1 - tilt.mu, crossesHalfFilling ? 0 : tilted)];
}

/** The speed of the fastest solitons in the untilted state, if it is known. */
export function knownSpeed(setup: Setup): number | undefined {
  const { gas, fugacity, fugacityDomains, topSpeed } = traitsOf(setup);
  const { capacity } = setup;
  if (topSpeed) return topSpeed(capacity);
  if (gas) return topSpeedOf(gas, capacity);
  if (fugacity) return scalesOf(setup)?.topSpeed(capacity);
  if (fugacityDomains) return halfFillingSpeed(capacity);
  const bound = boundingGas(setup);
  return bound && topSpeedOf(bound, capacity);
}

/** No soliton that matters is faster. */
export function speedLimit(setup: Setup, tilt?: TiltedBy): number {
  const { capacity } = setup;
  if (capacity === 1) return 1;
  const untilted = knownSpeed(setup) ?? Math.max(capacity / LEAST_ROOM, halfFillingSpeed(capacity));
  if (!tilt) return untilted;
  const bound = boundingGas(setup);
  const gases = bound ? gasesOnTheWay(bound, tilt) : [{ density: 0.5 }];
  return Math.max(untilted, ...gases.map((gas) => topSpeedOf(gas, capacity)));
}

/** The share of the ring that each domain takes. */
function sharesOf(domains: readonly { from: number }[], sites: number): number[] {
  return domains.map(({ from }, k) => ((domains[k + 1]?.from ?? sites) - from) / sites);
}

function meanDensity(setup: Setup): number | undefined {
  const { domains, profile } = traitsOf(setup);
  if (profile !== undefined) return densitiesOf(setup).mean;
  if (!domains) return undefined;
  const shares = sharesOf(domains, setup.sites);
  return domains.reduce((sum, { gas }, k) => sum + shares[k] * density(gas), 0);
}

/**
 * In a state that is not alike at all sites the memory matters only where a ring may have no carrier at all.
 * The chance of that falls by a factor e over this length.
 */
function unevenMemoryLength(setup: Setup, carrier: number): number | undefined {
  const { fugacityDomains } = traitsOf(setup);
  if (fugacityDomains && setup.model) {
    const { box } = setup.model;
    const shares = sharesOf(fugacityDomains, setup.sites);
    const rates = fugacityDomains.map(
      ({ fugacity }, k) => shares[k] / colouredForgettingLength(fugacity, box, carrier),
    );
    return 1 / rates.reduce((a, b) => a + b);
  }
  const mean = carrier === Infinity ? meanDensity(setup) : undefined;
  if (mean === undefined) return undefined;
  return thermalScales({ density: Math.min(mean, 0.5) }).forgettingLength(carrier);
}

/** The distance over which a carrier forgets its load by a factor e, if it is known. */
export function memoryLength(setup: Setup, carrier: number, tilt?: TiltedBy): number | undefined {
  const { gas } = traitsOf(setup);
  if (!tilt || !gas || !isThermal(gas))
    return scalesOf(setup)?.forgettingLength(carrier) ?? unevenMemoryLength(setup, carrier);
  const lengths = gasesOnTheWay(gas, tilt).map((on) => thermalScales(on).forgettingLength(carrier));
  return Math.max(...lengths);
}
