import { DomainError, LIMITS, requireRange } from '../domain.js';
import type { Gas } from './gas.js';
import { plainSum } from '../numerics/smooth-sum.js';
import type { GasState, ThermalState } from './state.js';

/**
 * Solves the dressing equations σ = 1 − M ŷ σ up to a factor. Their second difference is the
 * recurrence σ_(k−1) − 2σ_k + σ_(k+1) = 2 y_k σ_k, which adds positive terms only when it is run
 * downwards from σ_n = `hole` and σ_n − σ_(n+1) = `drop`.
 *
 * @returns σ₀ … σ_n, and σ₀ − σ_n summed without cancellation.
 */
export function dressHoles(
  y: readonly number[],
  hole: number,
  drop: number,
): { holes: number[]; fall: number } {
  const holes = [hole];
  let fall = 0;
  for (let k = y.length; k > 0; k--) {
    drop += 2 * y[k - 1] * (hole + fall);
    fall += drop;
    holes.push(hole + fall);
  }
  return { holes: holes.reverse(), fall };
}

function requireList(name: string, values: readonly number[]): void {
  if (!Array.isArray(values) || values.length === 0 || values.length > LIMITS.list) {
    throw new DomainError(`${name} must be a list of 1 to ${LIMITS.list} numbers`);
  }
  values.forEach((value, k) => requireRange(`entry ${k + 1} of ${name}`, value, 0, 1e100));
}

function holesOfY(y: readonly number[]): number[] {
  requireList('y', y);
  const { holes } = dressHoles(y, 1, 0);
  if (holes[0] > 1e50) throw new DomainError('this y puts the density within 1e-50 of 1/2');
  return holes.map((hole) => hole / holes[0]);
}

function holesOfRho(rho: readonly number[]): number[] {
  requireList('rho', rho);
  const holes = Array.from({ length: rho.length + 1 }, (_, i) =>
    rho.reduce((hole, density, k) => hole - 2 * Math.min(i, k + 1) * density, 1),
  );
  if (holes[rho.length] > 0) return holes;
  throw new DomainError('rho must give a ball density Σ k ρ_k below 1/2');
}

/** A gas with no solitons past the end of its list. */
export function listedGas(state: Exclude<GasState, ThermalState>): Gas {
  const holes = 'y' in state ? holesOfY(state.y) : holesOfRho(state.rho);
  const ys = 'y' in state ? state.y : state.rho.map((rho, k) => rho / holes[k + 1]);
  const n = ys.length;
  const crossings = [0];
  for (let k = 1; k <= n; k++) crossings.push(crossings[k - 1] + 1 / (holes[k - 1] * holes[k]));
  const hole = (k: number): number => holes[Math.min(k, n)];
  const y = (k: number): number => ys[k - 1] ?? 0;
  return {
    hole,
    y,
    pseudoenergy: (k) => -Math.log(y(k)),
    velocity(k, l) {
      const last = Math.min(k, l);
      return hole(l) * (crossings[Math.min(last, n)] + Math.max(0, last - n) / holes[n] ** 2);
    },
    sum: (f, _kinks, last = n) => plainSum(f, 1, Math.min(last, n)),
  };
}
