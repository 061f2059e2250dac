import { LIMITS, requireIndices, requireInteger } from '../domain.js';
import type { Gas } from './gas.js';
import { listedGas } from './listed-gas.js';
import { exponents, type GasState, isThermal, requireBelowHalf } from './state.js';
import { thermalGas } from './thermal-gas.js';

/** Above half filling this is the gas of the empty boxes. */
export function gasOf(state: GasState): Gas {
  return isThermal(state) ? thermalGas(exponents(state)) : listedGas(state);
}

export function solitonGas(state: GasState): Gas {
  requireBelowHalf(state);
  return gasOf(state);
}

/**
 * ρ_k: solitons of size k per site.
 *
 * @example
 * solitonDensity({ density: 0.4 }, 1); // 0.16421052631578947
 */
export function solitonDensity(state: GasState, k: number): number {
  requireInteger('k', k, 1, LIMITS.index);
  const gas = solitonGas(state);
  return gas.y(k) * gas.hole(k);
}

/** σ_k = 1 − Σ_q 2 min(k, q) ρ_q. At k = ∞ it is 1 − 2p. */
export function holeDensity(state: GasState, k: number): number {
  requireIndices({ k });
  return solitonGas(state).hole(k);
}

/** ε_k = −ln(ρ_k / σ_k). */
export function pseudoenergy(state: GasState, k: number): number {
  requireInteger('k', k, 1, LIMITS.index);
  const gas = solitonGas(state);
  return 'density' in state && state.density === 0 ? Infinity : gas.pseudoenergy(k);
}

/** L ⟨δε_k²⟩ = (1 + e^(ε_k)) / σ_k. Different sizes are uncorrelated. */
export function pseudoenergyVariance(state: GasState, k: number): number {
  return (1 + Math.exp(pseudoenergy(state, k))) / holeDensity(state, k);
}

/** The effective velocity v_k^(l) of a k-soliton under T_l. */
export function velocity(state: GasState, k: number, l: number): number {
  requireIndices({ k, l });
  return solitonGas(state).velocity(k, l);
}
