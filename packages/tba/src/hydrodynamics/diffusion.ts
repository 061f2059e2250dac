/** How solitons spread about their mean paths. Beyond the paper, and checked only numerically. */
import { DomainError, LIMITS, requireIndices, requireInteger } from '../domain.js';
import { type Gas, modeWeight } from '../states/gas.js';
import { solitonGas } from '../states/solitons.js';
import { exponents, type GasState, isThermal } from '../states/state.js';

/** Solitons that are rarer than e to the minus this, per site, make no peak or front that could be seen. */
const NEGLIGIBLE = 25;
const MOST_TERMS = 1e6;

export function diffusionIn(gas: Gas, k: number, l: number): number {
  const speed = gas.velocity(k, l);
  const collisions = (q: number): number =>
    modeWeight(gas, q) * Math.abs(speed - gas.velocity(q, l)) * gas.velocity(k, q) ** 2;
  return 4 * gas.sum(collisions, [k, l]);
}

/**
 * Σ_k² = 4 Σ_q w_q |v_k^(l) − v_q^(l)| (v_k^(q))²: the variance of a k-soliton's displacement under T_l, over t.
 *
 * @example
 * solitonDiffusion({ density: 0.3 }, 2, 3); // 2.139…
 */
export function solitonDiffusion(state: GasState, k: number, l: number): number {
  requireInteger('k', k, 1, LIMITS.index);
  requireIndices({ l });
  return diffusionIn(solitonGas(state), k, l);
}

/** The largest size that matters in a state. */
export function largestSize(state: GasState): number {
  if (isThermal(state)) return Math.ceil(NEGLIGIBLE / exponents(state).epsilon) + 1;
  return ('y' in state ? state.y : state.rho).length;
}

/** The part of ⟨n(x,t) n(0,0)⟩ᶜ that solitons of one speed carry: a Gaussian in x, at long times. */
export interface Peak {
  /** The size k of its solitons. The peak of size l has all larger ones too. */
  readonly size: number;
  /** Its mean over t: v_k^(l). */
  readonly speed: number;
  /** Its variance over t: Σ_k². */
  readonly diffusion: number;
  /** The area of its smooth part: w_k (σ_k v_k^(∞))². */
  readonly weight: number;
  /** The area of its part that alternates as (−1)^(x − k t): w_k for an odd size, and 0 for an even one. */
  readonly alternating: number;
}

/**
 * The peaks of the density correlation under T_l, from the slowest on. A collision shifts a soliton by an
 * even number of sites, and one of odd size has a ball more on sites of one parity. So beside its
 * density, it keeps a memory of the parity.
 *
 * @example
 * correlationPeaks({ density: 0.3 }, 3)[1].diffusion; // 2.139…
 */
export function correlationPeaks(state: GasState, l: number): Peak[] {
  requireIndices({ l });
  const gas = solitonGas(state);
  const count = Math.min(l, largestSize(state));
  if (count > LIMITS.list)
    throw new DomainError(`this state has more than the limit of ${LIMITS.list} peaks`);
  const smooth = (k: number): number =>
    modeWeight(gas, k) * (gas.hole(k) * gas.velocity(k, Infinity)) ** 2;
  const odd = (k: number): number => (k % 2) * modeWeight(gas, k);
  const peaks = Array.from({ length: count }, (_, n): Peak => {
    const size = n + 1;
    const motion = { size, speed: gas.velocity(size, l), diffusion: diffusionIn(gas, size, l) };
    if (size < l) return { ...motion, weight: smooth(size), alternating: odd(size) };
    const weight = gas.sum((k) => (k < l ? 0 : smooth(k)), [l - 1]);
    return { ...motion, weight, alternating: oddFrom(gas, l, largestSize(state)) };
  });
  return peaks.filter(({ weight }) => weight > 0);
}

/** Σ w_k over the odd sizes from `first` to `last`. */
function oddFrom(gas: Gas, first: number, last: number): number {
  if (last > MOST_TERMS) throw new DomainError('this state is too near half filling for its peaks');
  let sum = 0;
  for (let k = first + 1 - (first % 2); k <= last; k += 2) sum += modeWeight(gas, k);
  return sum;
}
