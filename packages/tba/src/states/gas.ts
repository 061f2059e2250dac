import type { Summand } from '../numerics/smooth-sum.js';

/** A homogeneous state as the thermodynamic Bethe ansatz sees it: a gas of solitons of size k. */
export interface Gas {
  /** σ_k, with σ₀ = 1. */
  hole(k: number): number;
  /** y_k = ρ_k / σ_k. */
  y(k: number): number;
  /** −ln y_k, which stays finite where y_k underflows. */
  pseudoenergy(k: number): number;
  /** v_k^(l). */
  velocity(k: number, l: number): number;
  /** Σ f(k) over the sizes up to `last`, for an f that holds a factor y_k and is smooth between `kinks`. */
  sum(f: Summand, kinks: readonly number[], last?: number): number;
}

/** w_k = ρ_k (1 + y_k). */
export function modeWeight(gas: Gas, k: number): number {
  const y = gas.y(k);
  return gas.hole(k) * y * (1 + y);
}
