import { constant, lessThan, not, type Scan, select, type Wire, xor } from '@boxball/circuit';
import { GENERATOR_REGISTERS, randomScan, Xoshiro } from './xoshiro.js';

const SIGNIFICANT_DIGITS = 32;
export const MOST_DIGITS = 96;

/** p as threshold / 2^digits, to 32 significant bits and in as few digits as that takes. */
function binaryFraction(p: number): { threshold: number; digits: number } {
  let digits = SIGNIFICANT_DIGITS;
  while (digits < MOST_DIGITS && p * 2 ** digits < 2 ** (SIGNIFICANT_DIGITS - 1)) digits++;
  let threshold = Math.round(p * 2 ** digits);
  for (; digits > 0 && threshold % 2 === 0; threshold /= 2) digits--;
  return { threshold, digits };
}

/**
 * For each chance p, a word whose lanes are set independently with that probability. One random
 * binary fraction is compared with all of them, or with 1 − p where that is smaller.
 */
export function bernoulli(generator: Pick<Xoshiro, 'next'>, chances: readonly number[]): Wire[] {
  const targets = chances.map((p) => binaryFraction(Math.min(p, 1 - p)));
  const length = Math.max(...targets.map(({ digits }) => digits));
  const fraction = Array.from({ length }, () => generator.next());
  return targets.map(({ threshold, digits }, k) => {
    const below = lessThan(fraction.slice(length - digits), constant(threshold));
    return chances[k] > 0.5 ? not(below) : below;
  });
}

export function bernoulliScan(p: number): Scan {
  return randomScan((generator) => bernoulli(generator, [p]));
}

/** The chance of the rarer outcome in the digits that `bernoulli` compares, least significant first. */
export function digitsOf(p: number): number[] {
  const { threshold, digits } = binaryFraction(Math.min(p, 1 - p));
  return Array.from({ length: digits }, (_, d) => Math.floor(threshold / 2 ** d) % 2);
}

/** The register after the generator's: whether the random digits so far are below those of the chance. */
export const BELOW = GENERATOR_REGISTERS;

/**
 * The comparison of `bernoulli` with the chance as data: it runs over the digits of one site. It gives
 * the same lanes, and serves every chance.
 */
export function digitScan(): Scan {
  return {
    inputs: 1,
    registers: BELOW + 1,
    site([digit], registers) {
      const generator = new Xoshiro(registers);
      const random = generator.next();
      const below = select(xor(random, digit), digit, registers[BELOW]);
      return { registers: [...generator.registers, below] };
    },
  };
}
