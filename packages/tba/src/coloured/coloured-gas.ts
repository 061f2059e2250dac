import { DomainError, LIMITS, requireInteger, requireRange } from '../domain.js';
import { cached } from '../lazy.js';
import { currentVarianceOf } from './carrier-walk.js';
import { type ColouredState, finiteCapacity, lettersOf, requireColoured } from './letters.js';
import { cumulantOf, loadLaw, type LogLaw, scgfOf, transferLogProbabilityOf } from './load-law.js';
import { drudeWeightOf, solitonsOf, topSpeedOf } from './modes.js';

/** Higher cumulants would lose their digits in doubles. */
const HIGHEST_ORDER = 8;
/** The solitons are worked out up to a power of two, from this one on. */
const FEWEST_SIZES = 8;

/** The exact values of a state with colours or larger boxes. All are per box. */
export interface ColouredGas {
  /** The balls in a box. */
  density(): number;
  /** The mean load of the carrier of T_l. */
  ballCurrent(l: number): number;
  /** A cumulant of N_t over t, at any t. */
  cumulant(l: number, order: number): number;
  /** ln⟨exp(λ N_t)⟩ / t, at any t. */
  scgf(l: number, lambda: number): number;
  /** ln P(N_t = n). */
  transferLogProbability(l: number, t: number, n: number): number;
  /** f = Σ_x ⟨j(x) j(0)⟩ᶜ. */
  currentVariance(l: number): number;
  /** The Drude weight of the current of T_l, under T_l. */
  drudeWeight(l: number): number;
  /** The solitons of size k, whatever their colours. */
  solitonDensity(k: number): number;
  /** The energy E_k. */
  energy(k: number): number;
  /** The speed of the fastest modes under T_l. */
  topSpeed(l: number): number;
}

/**
 * The values are for the balls of one colour, or without it for all balls. Beyond the paper, and checked
 * only numerically.
 *
 * @example
 * colouredGas({ fugacity: [0.326], box: 2 }).drudeWeight(3); // 0.79303…
 */
export function colouredGas(state: ColouredState, colour?: number): ColouredGas {
  requireColoured(state);
  const { box = 1 } = state;
  const letters = lettersOf(state, colour);
  const finite = (l: number): number => finiteCapacity(state, l);
  const law = (l: number): LogLaw => loadLaw(letters, finite(l));
  function finiteLaw(l: number): LogLaw {
    if (l === Infinity) throw new DomainError('with fugacities the law of N_t needs a finite l');
    return law(l);
  }
  const known = new Map<number, ReturnType<typeof solitonsOf>>();
  function solitons(k: number): ReturnType<typeof solitonsOf>[number] {
    requireInteger('k', k, 1, LIMITS.colouredCapacity);
    const reach = Math.max(FEWEST_SIZES, 2 ** Math.ceil(Math.log2(k)));
    return cached(known, reach, () => solitonsOf(letters, box, reach))[k - 1];
  }
  return {
    density: () => cumulantOf(law(box), 1),
    ballCurrent: (l) => cumulantOf(law(l), 1),
    cumulant(l, order) {
      requireInteger('order', order, 1, HIGHEST_ORDER);
      return cumulantOf(law(l), order);
    },
    scgf(l, lambda) {
      requireRange('lambda', lambda, -LIMITS.tilt, LIMITS.tilt);
      return scgfOf(finiteLaw(l), lambda);
    },
    transferLogProbability(l, t, n) {
      requireInteger('t', t, 1, LIMITS.time);
      requireInteger('n', n, 0, Number.MAX_SAFE_INTEGER);
      return transferLogProbabilityOf(finiteLaw(l), t, n);
    },
    currentVariance: (l) => currentVarianceOf(letters, box, finite(l)),
    drudeWeight: (l) => drudeWeightOf(letters, box, finite(l)),
    solitonDensity: (k) => solitons(k).density,
    energy: (k) => solitons(k).energy,
    topSpeed: (l) => topSpeedOf(letters, box, finite(l)),
  };
}
