import { constant, lessThan, not, type Scan, type Wire, ZERO } from '@boxball/circuit';
import { GENERATOR_REGISTERS, Xoshiro } from './xoshiro.js';

const SIGNIFICANT_DIGITS = 32;
const MOST_DIGITS = 96;

/**
 * A word whose lanes are set independently with probability `p`: a random binary fraction is
 * compared with p. The smaller of p and 1 − p is kept to 32 significant bits.
 */
export function bernoulli(generator: Xoshiro, p: number): Wire {
  if (p > 0.5) return not(bernoulli(generator, 1 - p));
  let digits = SIGNIFICANT_DIGITS;
  while (digits < MOST_DIGITS && p * 2 ** digits < 2 ** (SIGNIFICANT_DIGITS - 1)) digits++;
  let threshold = Math.round(p * 2 ** digits);
  if (threshold === 0) return ZERO;
  for (; threshold % 2 === 0; threshold /= 2) digits--;
  const fraction = Array.from({ length: digits }, () => generator.next());
  return lessThan(fraction, constant(threshold));
}

export function bernoulliScan(p: number): Scan {
  return {
    inputs: 0,
    registers: GENERATOR_REGISTERS,
    site(_, registers) {
      const generator = new Xoshiro(registers);
      const ball = bernoulli(generator, p);
      return { registers: generator.registers, outputs: [ball] };
    },
  };
}
