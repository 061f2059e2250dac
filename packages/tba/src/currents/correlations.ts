import { Budget, equalTime, type Indices } from './carrier-chain.js';
import { requireIndices } from '../domain.js';
import { gasOf } from '../states/solitons.js';
import { modeWeight } from '../states/gas.js';
import {
  exponents,
  loadDiverges,
  requireBelowHalf,
  requireThermal,
  type GasState,
  type ThermalState,
} from '../states/state.js';

/** The currents η̂^(m)_i and η̂^(l)_j. `i` and `j` default to ∞, which makes them ball currents. */
export interface CurrentPair {
  /** The capacity of the later current. */
  readonly m: number;
  /** The energy that the later current carries. */
  readonly i?: number;
  /** The capacity of the earlier current. */
  readonly l: number;
  /** The energy that the earlier current carries. */
  readonly j?: number;
}

/** The indices of the two currents, or nothing if their correlation diverges. */
function finitePair(state: GasState, pair: CurrentPair): Indices[] | undefined {
  const { m, i = Infinity, l, j = Infinity } = pair;
  requireIndices({ l, m, i, j });
  const currents: Indices[] = [
    [m, i],
    [l, j],
  ];
  if (currents.some((indices) => !indices.includes(Infinity))) requireBelowHalf(state);
  const diverges = currents.map((indices) => loadDiverges(state, Math.min(...indices)));
  return diverges.includes(true) ? undefined : currents;
}

/** `eq:ClmijTBA`: Σ_k ρ_k σ_k (ρ_k + σ_k) v_k^(m) v_k^(i) v_k^(l) v_k^(j). */
function projectedCorrelation(state: GasState, indices: readonly number[]): number {
  const gas = gasOf(state);
  const term = (k: number): number =>
    indices.reduce((t, l) => t * gas.velocity(k, l), modeWeight(gas, k) * gas.hole(k) ** 2);
  return gas.sum(term, indices);
}

/**
 * f − 4 Σ_{r<n} w_r h_r² V_r: what is left of the equal-time correlation once the positions of the
 * solitons smaller than n have mixed. Beyond the paper, and checked only numerically.
 */
export function partlyMixedCorrelation(
  state: ThermalState,
  currents: readonly Indices[],
  n: number,
): number {
  const thermal = exponents(state);
  const gas = gasOf(state);
  const budget = new Budget();
  let value = equalTime(thermal, currents, budget).summed();
  for (let r = 1, h = 1, rise = 1; r < n; r++) {
    const reduced = { ...thermal, delta: thermal.delta + r * thermal.epsilon };
    const lowered = currents.map(([l, i]): Indices => [l - r, i - r]);
    const removed = 4 * modeWeight(gas, r) * h * h * equalTime(reduced, lowered, budget).onLink();
    value -= removed;
    if (r * thermal.epsilon > 10 && removed <= 1e-18 * value) break;
    rise += 2 * gas.y(r) * h;
    h += rise;
  }
  return value;
}

/**
 * 𝒞^{m,l,n}_{i,j}: the long-time limit of Σ_x ⟨η̂^(m)_i(x,t) η̂^(l)_j(0,0)⟩ᶜ under T_n. From
 * n = min(m, l, i, j) on, the default ∞ included, it is the paper's C^{l,m}_{i,j}. At n = 1 it is
 * the equal-time correlation.
 *
 * @example
 * correlation({ density: 0.3 }, { m: 5, l: 5, n: 2 }); // 7.98016…
 */
export function correlation(
  state: GasState,
  options: CurrentPair & { readonly n?: number },
): number {
  const { n = Infinity } = options;
  requireIndices({ n });
  const currents = finitePair(state, options);
  if (!currents) return Infinity;
  const indices = currents.flat();
  if (n >= Math.min(...indices)) return projectedCorrelation(state, indices);
  const thermal = requireThermal(state, 'the correlation for n < min(m, l, i, j)');
  return partlyMixedCorrelation(thermal, currents, n);
}

/** f = Σ_x ⟨j(x) j(0)⟩ᶜ at equal times, by the transfer matrix. */
export function currentVariance(state: ThermalState, l: number): number {
  const currents = finitePair(requireThermal(state, 'the current variance'), { m: l, l });
  return currents ? partlyMixedCorrelation(state, currents, 1) : Infinity;
}

/**
 * The Drude weight D = C^{l,l}_{∞,∞}.
 *
 * @example
 * drudeWeight({ density: 0.3 }, 5); // 7.63738…
 */
export function drudeWeight(state: GasState, l: number): number {
  return correlation(state, { m: l, l });
}

/** c₂ = lim ⟨N_t²⟩ᶜ / t = C^{1,l}_{∞,∞}. */
export function secondCumulant(state: GasState, l: number): number {
  return correlation(state, { m: 1, l });
}

/** The variance, per step, of the number of solitons that cross a link. */
export function solitonCumulant(state: GasState, l: number): number {
  return correlation(state, { m: 1, i: 1, l, j: 1 });
}

/** The scaled covariance of the numbers of balls and of solitons that cross a link. */
export function ballSolitonCumulant(state: GasState, l: number): number {
  return correlation(state, { m: 1, i: 1, l });
}
