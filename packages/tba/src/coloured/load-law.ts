/**
 * The law of a carrier's load. Beside independent boxes a carrier has their weights on its l letters,
 * and at one link it is independent from one time to the next. So N_t is a sum of t such loads.
 */
import { DomainError } from '../domain.js';
import { bisect } from '../numerics/elementary.js';
import type { Letter } from './letters.js';

/** ln P(n) for n = 0 … l. */
export type LogLaw = readonly number[];

/** The tails of a log-concave law are negligible this many deviations away. */
const DEVIATIONS = 45;
const MOST_TERMS = 5e7;
const LARGEST_TILT = 1500;

/** ln h_n for n = 0 … l: the weight of all ways to fill n places with these letters. */
function logFillings(letters: readonly Letter[], l: number): number[] {
  const largest = Math.max(0, ...letters.map(({ weight }) => weight));
  const sums = [1, ...Array<number>(l).fill(0)];
  for (const { weight } of letters)
    for (let n = 1; n <= l; n++) sums[n] += (weight / largest) * sums[n - 1];
  return sums.map((sum, n) => (n === 0 ? 0 : n * Math.log(largest) + Math.log(sum)));
}

function logSum(logs: readonly number[]): number {
  const top = logs.reduce((a, b) => Math.max(a, b));
  return top + Math.log(logs.reduce((sum, value) => sum + Math.exp(value - top), 0));
}

function tilted(logs: LogLaw, lambda: number): LogLaw {
  const raised = logs.map((value, n) => value + lambda * n);
  const norm = logSum(raised);
  return raised.map((value) => value - norm);
}

/** Of the counted balls among l letters. */
export function loadLaw(letters: readonly Letter[], l: number): LogLaw {
  const [counted, others] = [true, false].map((side) =>
    logFillings(
      letters.filter((letter) => letter.counted === side),
      l,
    ),
  );
  return tilted(
    counted.map((value, n) => value + others[l - n]),
    0,
  );
}

const meanOf = (law: LogLaw, f: (n: number) => number): number =>
  law.reduce((sum, value, n) => sum + Math.exp(value) * f(n), 0);

export function cumulantOf(law: LogLaw, order: number): number {
  const mean = meanOf(law, (n) => n);
  const moments = Array.from({ length: order + 1 }, (_, k) =>
    k === 1 ? 0 : meanOf(law, (n) => (n - mean) ** k),
  );
  const cumulants = [0, 0];
  for (let n = 2; n <= order; n++) {
    cumulants[n] = moments[n];
    for (let k = 2, binomial = n - 1; k < n; binomial *= (n - k) / k, k++)
      cumulants[n] -= binomial * cumulants[k] * moments[n - k];
  }
  return order === 1 ? mean : cumulants[order];
}

export function scgfOf(law: LogLaw, lambda: number): number {
  if (Math.abs(lambda) * law.length < 1)
    return Math.log1p(meanOf(law, (n) => Math.expm1(lambda * n)));
  return logSum(law.map((value, n) => value + lambda * n));
}

/** P(N_t = n) where n is typical, by Fourier inversion. */
function centralProbability(law: LogLaw, t: number, n: number): number {
  const period = 2 * Math.ceil((DEVIATIONS / 2) * (1 + Math.sqrt(t * cumulantOf(law, 2)))) + 1;
  if (period * law.length > MOST_TERMS)
    throw new DomainError(`this law would pass the limit of ${MOST_TERMS} terms`);
  const chances = law.map(Math.exp);
  let sum = 1;
  for (let k = 1; k < period / 2; k++) {
    const theta = (2 * Math.PI * k) / period;
    const real = chances.reduce((total, chance, u) => total + chance * Math.cos(u * theta), 0);
    const imaginary = chances.reduce((total, chance, u) => total + chance * Math.sin(u * theta), 0);
    sum +=
      2 * Math.hypot(real, imaginary) ** t * Math.cos(t * Math.atan2(imaginary, real) - n * theta);
  }
  return sum / period;
}

/** ln P(N_t = n). Any tilt would do, and this one puts n at the peak, where the inversion cancels nothing. */
export function transferLogProbabilityOf(law: LogLaw, t: number, n: number): number {
  const l = law.length - 1;
  if (n === 0 || n === l * t) return t * law[n / t];
  if (n > l * t || law.includes(-Infinity)) return -Infinity;
  const lambda = bisect((x) => cumulantOf(tilted(law, x), 1), n / t, -LARGEST_TILT, LARGEST_TILT);
  return (
    t * scgfOf(law, lambda) - lambda * n + Math.log(centralProbability(tilted(law, lambda), t, n))
  );
}
