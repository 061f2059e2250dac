/**
 * The law of N_t at finite time. In an i.i.d. state the loads at one link are independent in time,
 * with P(u) ∝ zᵘ on 0 … l, so P(N_t = n) is zⁿ times the number of ways to split n into t loads.
 */
import { DomainError, LIMITS, requireInteger } from '../domain.js';
import { requireLaw } from './generating-function.js';
import { bisect, geometricMean, oneMinusExp } from '../numerics/elementary.js';
import { exponents, type ThermalState } from '../states/state.js';

const MOST_TERMS = 5e6;

/** ln Σ_{u ≤ l} e^(−xu). */
function logNorm(x: number, l: number): number {
  return Math.log(oneMinusExp((l + 1) * x) / oneMinusExp(x));
}

/** (1 − e^(−x+iθ)) / (1 − e^(−x)), with the most that its squared modulus can be. */
function chord(x: number): { ceiling: number; at(theta: number): [square: number, phase: number] } {
  const c = 1 / Math.expm1(x);
  return {
    ceiling: 1 + 4 * c * (1 + c),
    at(theta) {
      if (c === 0) return [1, 0];
      const bend = Math.sin(theta / 2) ** 2;
      return [1 + 4 * c * (1 + c) * bend, Math.atan2(-c * Math.sin(theta), 1 + 2 * c * bend)];
    },
  };
}

/** P(N_t = n) for weights e^(−xu) whose mean is near n / t, by Fourier inversion. */
function centralProbability(x: number, l: number, t: number, n: number): number {
  // The grid folds values this far apart onto each other, and they are 45 deviations away.
  const period = 2 * Math.ceil(23 * Math.sqrt(n * (1 + n / t)) + 23) + 1;
  const whole = chord((l + 1) * x);
  const single = chord(x);
  let sum = 1;
  for (let k = 1; k < period / 2; k++) {
    const theta = (2 * Math.PI * k) / period;
    const [top, topPhase] = whole.at((l + 1) * theta);
    const [bottom, bottomPhase] = single.at(theta);
    if (t * Math.log(bottom / whole.ceiling) > 100) break;
    if (k > MOST_TERMS) {
      throw new DomainError(
        `n / t is too large: the law would pass the limit of ${MOST_TERMS} terms`,
      );
    }
    sum += 2 * (top / bottom) ** (t / 2) * Math.cos(t * (topPhase - bottomPhase) - n * theta);
  }
  return sum / period;
}

/** ln of the number of ways to write n as t loads from 0 to l. */
function logSplittings(l: number, t: number, total: number): number {
  const n = Math.min(total, l * t - total);
  if (n === 0) return 0;
  // Any weights would do. These put n at the peak of the law, where the inversion cancels nothing.
  const x = -bisect((x) => geometricMean(x, l + 1), n / t, -50, -1e-3 / (n + 1));
  return x * n + t * logNorm(x, l) + Math.log(centralProbability(x, l, t, n));
}

/** ln P(N_t = n) in an i.i.d. state. It stays finite where the probability underflows. */
export function transferLogProbability(
  state: ThermalState,
  l: number,
  t: number,
  n: number,
): number {
  requireLaw(state, l, 'the law of N_t');
  const { delta, epsilon, filling } = exponents(state);
  if (delta !== epsilon) throw new DomainError('the law of N_t is known for i.i.d. states only');
  requireInteger('t', t, 1, LIMITS.time);
  requireInteger('n', n, 0, Number.MAX_SAFE_INTEGER);
  if (n > l * t) return -Infinity;
  const count = filling === 'above' ? l * t - n : n;
  if (Math.exp(-epsilon) === 0) return count === 0 ? 0 : -Infinity;
  return logSplittings(l, t, count) - epsilon * count - t * logNorm(epsilon, l);
}

/**
 * P(N_t = n) in an i.i.d. state, for the balls that cross a link in t steps.
 *
 * @example
 * transferProbability({ density: 0.5 }, 1, 2, 1); // 0.5
 */
export function transferProbability(state: ThermalState, l: number, t: number, n: number): number {
  return Math.exp(transferLogProbability(state, l, t, n));
}
