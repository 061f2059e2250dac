import { currentIn } from '../currents/currents.js';
import { diffusionIn, largestSize } from './diffusion.js';
import { DomainError, LIMITS, requireIndices, requireInteger } from '../domain.js';
import type { Gas } from '../states/gas.js';
import { dressHoles } from '../states/listed-gas.js';
import { oneMinusExp } from '../numerics/elementary.js';
import { plainSum } from '../numerics/smooth-sum.js';
import { solitonGas } from '../states/solitons.js';
import { exponents, type ThermalState } from '../states/state.js';

export interface Plateau {
  /** Balls per site. */
  readonly density: number;
  /** The x / t at which the next plateau begins. */
  readonly end: number;
}

/** The gas that has the y_k of the right state for k ≤ n, and those of the left state for k > n. */
function mixture(
  left: ThermalState,
  right: ThermalState,
  n: number,
): { gas: Gas; density: number } {
  const behind = solitonGas(left);
  const ahead = solitonGas(right);
  // From size n on, σ_k is that of the left state up to a factor.
  const { delta, epsilon } = exponents(left);
  const s = delta + n * epsilon;
  const excess = (2 * behind.hole(Infinity)) / Math.expm1(s);
  const drop = (excess * oneMinusExp(epsilon)) / oneMinusExp(s + epsilon);
  const y = Array.from({ length: n }, (_, k) => ahead.y(k + 1));
  const { holes, fall } = dressHoles(y, behind.hole(n), drop);
  const hole = (k: number): number => (holes[k] ?? behind.hole(k)) / holes[0];

  // Σ_{q ≤ k} 1 / (σ_(q−1) σ_q), whose terms past n are those of the left state up to a factor.
  const first = [0];
  for (let k = 1; k <= n; k++) first.push(first[k - 1] + 1 / (hole(k - 1) * hole(k)));
  const onLeft = (k: number): number => (k === 0 ? 0 : behind.velocity(k, k) / behind.hole(k));
  const crossings = (k: number): number =>
    first[k] ?? first[n] + holes[0] ** 2 * (onLeft(k) - onLeft(n));

  const side = (k: number): Gas => (k <= n ? ahead : behind);
  const gas: Gas = {
    hole,
    y: (k) => side(k).y(k),
    pseudoenergy: (k) => side(k).pseudoenergy(k),
    velocity: (k, l) => hole(l) * crossings(Math.min(k, l)),
    sum: (f, kinks) => plainSum(f, 1, n) + behind.sum((k) => (k > n ? f(k) : 0), [n, ...kinks]),
  };
  return { gas, density: (fall + excess) / (2 * holes[0]) };
}

/**
 * Plateau n = 0 … l of the profile that T_l makes of a domain wall, at long times. It has the y_k
 * of the right state for k ≤ n and of the left state for k > n. Plateau l is the right state.
 * Beyond the paper, and checked only numerically.
 *
 * @example
 * plateau({ density: 0.4 }, { density: 0.1 }, 3, 1); // { density: 0.370874…, end: 1.780461… }
 */
export function plateau(left: ThermalState, right: ThermalState, l: number, n: number): Plateau {
  requireIndices({ l });
  requireInteger('n', n, 0, Math.min(l, LIMITS.list));
  const { gas, density } = mixture(left, right, n === l ? 0 : n);
  if (n === l) return { density: 1 / (1 + Math.exp(exponents(right).delta)), end: Infinity };
  return { density, end: gas.velocity(n + 1, l) };
}

/** A step of a density profile, between two plateaux. */
export interface Front {
  /** The size of the solitons that it separates: those of the left state behind it from those of the right ahead. */
  readonly size: number;
  /** Its x / t. */
  readonly speed: number;
  /** The density, or the current that was asked for, ahead of it less that behind. */
  readonly jump: number;
  /** Σ_k² on either side. At long times the step is an error function of the variance Σ_k² t. */
  readonly diffusion: number;
}

/**
 * The fronts into which T_l spreads a domain wall, from the slowest on. With `current` the jumps are
 * those of η^(l)_i for its indices.
 *
 * @example
 * fronts({ density: 0.4 }, { density: 0.1 }, 3)[0]; // { size: 1, speed: 0.573964…, jump: -0.029126…, diffusion: 0.308… }
 */
export function fronts(
  left: ThermalState,
  right: ThermalState,
  l: number,
  current?: { readonly l: number; readonly i: number },
): Front[] {
  requireIndices({ l });
  if (current) requireIndices({ l: current.l, i: current.i });
  const count = Math.min(l, Math.max(largestSize(left), largestSize(right)));
  if (count > LIMITS.list)
    throw new DomainError(`this wall has more than the limit of ${LIMITS.list} fronts`);
  const gases = Array.from({ length: count + 1 }, (_, n) =>
    n === l ? solitonGas(right) : mixture(left, right, n).gas,
  );
  const values = gases.map((gas, n) =>
    current ? currentIn(gas, current.l, current.i) : plateau(left, right, l, n).density,
  );
  return gases.slice(0, count).map((gas, n) => ({
    size: n + 1,
    speed: gas.velocity(n + 1, l),
    jump: values[n + 1] - values[n],
    diffusion: diffusionIn(gas, n + 1, l),
  }));
}
