import { requireIndices } from '../domain.js';
import { gasOf } from '../states/solitons.js';
import type { Gas } from '../states/gas.js';
import { fillingOf, loadDiverges, requireBelowHalf, type GasState } from '../states/state.js';

export function currentIn(gas: Gas, l: number, i: number): number {
  const small = Math.min(l, i);
  const large = Math.max(l, i);
  const term = (k: number): number =>
    Math.min(large, k) * gas.y(k) * gas.hole(k) * gas.velocity(k, small);
  return gas.sum(term, [small, large]);
}

/**
 * η^(l)_i = Σ_k min(i, k) ρ_k v_k^(l): the mean current of E_i under T_l. At and above half filling
 * it is known for the ball current only, where one index is infinite.
 */
export function generalizedCurrent(state: GasState, l: number, i: number): number {
  requireIndices({ l, i });
  const small = Math.min(l, i);
  const large = Math.max(l, i);
  if (large !== Infinity) requireBelowHalf(state);
  if (loadDiverges(state, small)) return Infinity;
  const mean = currentIn(gasOf(state), l, i);
  return fillingOf(state) === 'above' ? small - mean : mean;
}

/** Balls per site. */
export function density(state: GasState): number {
  const mean = generalizedCurrent(state, 1, Infinity);
  return 'density' in state ? state.density : mean;
}

/**
 * j^(l): balls across a link per step.
 *
 * @example
 * ballCurrent({ density: 0.3 }, 10); // 0.7490144…
 */
export function ballCurrent(state: GasState, l: number): number {
  return generalizedCurrent(state, l, Infinity);
}

/** j₁^(l): solitons across a link per step. */
export function solitonCurrent(state: GasState, l: number): number {
  requireBelowHalf(state);
  return generalizedCurrent(state, l, 1);
}
