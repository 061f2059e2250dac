/** The speed and the memory that a ring must outdo under T_l, in any state and under any tilt. */
import { density, inverseTemperatures, isThermal, scalesOf, type ThermalState } from '@boxball/tba';
import { highestOf, type Run } from '../run.js';
import type { Reach, TiltedBy } from './checks.js';

/** This β∞ stands in for half filling. */
const NEARLY_HALF = 4e-9;
/** Past these a gas is as good as empty, or its speeds are past any ring. */
const BETA = { least: -20, most: 30 };
/** In any gas a k-soliton is slower than k / |1 − 2p|. An unknown state is supposed to keep |1 − 2p| above this. */
const LEAST_ROOM = 0.02;

const HALF_FILLING = { density: 0.5 };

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
function boundingGas({ traits, densities }: Run): ThermalState | undefined {
  const { gas, domains, profile } = traits;
  if (gas) return isThermal(gas) ? gas : undefined;
  if (profile !== undefined) return { density: Math.min(highestOf(densities()), 0.5) };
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

function knownSpeed(run: Run): number | undefined {
  const { traits, scales, capacity } = run;
  if (traits.topSpeed) return traits.topSpeed(capacity);
  if (scales) return scales.topSpeed(capacity);
  const bound = traits.fugacityDomains ? HALF_FILLING : boundingGas(run);
  return bound && scalesOf(bound).topSpeed(capacity);
}

function speedLimit(run: Run, tilt?: TiltedBy): number {
  const { capacity } = run;
  if (capacity === 1) return 1;
  const speedIn = (gas: ThermalState): number => scalesOf(gas).topSpeed(capacity);
  const untilted = knownSpeed(run) ?? Math.max(capacity / LEAST_ROOM, speedIn(HALF_FILLING));
  if (!tilt) return untilted;
  const bound = boundingGas(run);
  return Math.max(untilted, ...(bound ? gasesOnTheWay(bound, tilt) : [HALF_FILLING]).map(speedIn));
}

/** The mean of `f` over the ring. */
function meanOver<Domain extends { from: number }>(
  domains: readonly Domain[],
  sites: number,
  f: (domain: Domain) => number,
): number {
  const widthOf = (k: number): number => (domains[k + 1]?.from ?? sites) - domains[k].from;
  return domains.reduce((sum, domain, k) => sum + widthOf(k) * f(domain), 0) / sites;
}

function meanDensity({ traits: { domains, profile }, sites, densities }: Run): number | undefined {
  if (profile !== undefined) return densities().reduce((a, b) => a + b) / sites;
  return domains && meanOver(domains, sites, ({ gas }) => density(gas));
}

/**
 * In a state that is not alike at all sites the memory matters only where a ring may have no carrier at all.
 * The chance of that falls by a factor e over this length.
 */
function unevenMemoryLength(run: Run, carrier: number): number | undefined {
  const { fugacityDomains } = run.traits;
  const rateIn = ({ fugacity }: { fugacity: readonly number[] }): number =>
    1 / scalesOf({ fugacity, box: run.model?.box }).forgettingLength(carrier);
  if (fugacityDomains) return 1 / meanOver(fugacityDomains, run.sites, rateIn);
  const mean = carrier === Infinity ? meanDensity(run) : undefined;
  if (mean === undefined) return undefined;
  return scalesOf({ density: Math.min(mean, 0.5) }).forgettingLength(carrier);
}

function memoryLength(run: Run, carrier: number, tilt?: TiltedBy): number | undefined {
  const { scales, traits } = run;
  if (tilt && run.model) {
    // A tilt may give all letters the same weight, and then a carrier remembers longest.
    const { colours, box } = run.model;
    const even = scalesOf({ fugacity: Array<number>(colours).fill(1), box });
    return Math.max(even.forgettingLength(carrier), memoryLength(run, carrier) ?? 0);
  }
  if (!scales) return unevenMemoryLength(run, carrier);
  if (scales.memory === 1) return undefined;
  if (!tilt || !traits.gas || !isThermal(traits.gas)) return scales.forgettingLength(carrier);
  const gases = gasesOnTheWay(traits.gas, tilt);
  return Math.max(...gases.map((gas) => scalesOf(gas).forgettingLength(carrier)));
}

function rangeSpeed(run: Run): number {
  const { scales, model, capacity } = run;
  if (model) return speedLimit(run);
  return (scales && scales.memory < 1 ? scales : scalesOf(HALF_FILLING)).speedBound(capacity);
}

export function boxBallReach(run: Run): Reach {
  return {
    movers: 'solitons',
    setting: `in ${run.state.use}`,
    get knownSpeed() {
      return knownSpeed(run);
    },
    speedLimit: (tilt) => speedLimit(run, tilt),
    rangeSpeed: () => rangeSpeed(run),
    memoryLength: (carrier, tilt) => memoryLength(run, carrier, tilt),
  };
}
