import { DomainError, LIMITS, requireIndices, requireInteger } from './domain.js';
import { dressHoles } from './listed-gas.js';
import { oneMinusExp } from './numerics/elementary.js';
import { plainSum } from './numerics/smooth-sum.js';
import { solitonGas } from './solitons.js';
import { exponents, type ThermalState } from './state.js';

export interface Plateau {
  /** Balls per site. */
  readonly density: number;
  /** The x / t at which the next plateau begins. */
  readonly end: number;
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
  const behind = solitonGas(left);
  const ahead = solitonGas(right);
  if (n === l) return { density: 1 / (1 + Math.exp(exponents(right).delta)), end: Infinity };

  // From size n on, σ_k is that of the left state up to a factor.
  const { delta, epsilon } = exponents(left);
  const s = delta + n * epsilon;
  const excess = (2 * behind.hole(Infinity)) / Math.expm1(s);
  const drop = (excess * oneMinusExp(epsilon)) / oneMinusExp(s + epsilon);
  const y = Array.from({ length: n }, (_, k) => ahead.y(k + 1));
  const { holes, fall } = dressHoles(y, behind.hole(n), drop);

  const hole = (k: number): number => (holes[k] ?? behind.hole(k)) / holes[0];
  return {
    density: (fall + excess) / (2 * holes[0]),
    end: plainSum((k) => hole(l) / (hole(k - 1) * hole(k)), 1, n + 1),
  };
}

/** A step of a density profile, between two plateaux. */
export interface Front {
  /** The size of the solitons that it separates: those of the left state behind it from those of the right ahead. */
  readonly size: number;
  /** Its x / t. */
  readonly speed: number;
  /** The density ahead of it less that behind. */
  readonly jump: number;
}

/** Solitons that are rarer than e to the minus this, per site, make no front that could be seen. */
const NEGLIGIBLE = 25;

/**
 * The fronts into which T_l spreads a domain wall, from the slowest on.
 *
 * @example
 * fronts({ density: 0.4 }, { density: 0.1 }, 3)[0]; // { size: 1, speed: 0.573964…, jump: -0.029126… }
 */
export function fronts(left: ThermalState, right: ThermalState, l: number): Front[] {
  requireIndices({ l });
  const thinning = Math.min(exponents(left).epsilon, exponents(right).epsilon);
  const count = Math.min(l, Math.ceil(NEGLIGIBLE / thinning) + 1);
  if (count > LIMITS.list)
    throw new DomainError(`this wall has more than the limit of ${LIMITS.list} fronts`);
  const plateaux = Array.from({ length: count + 1 }, (_, n) => plateau(left, right, l, n));
  return plateaux.slice(0, count).map(({ density, end }, n) => ({
    size: n + 1,
    speed: end,
    jump: plateaux[n + 1].density - density,
  }));
}
