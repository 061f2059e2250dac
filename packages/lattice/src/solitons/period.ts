import { requireAnyCapacity } from '../limits.js';
import type { State } from '../state.js';
import { actionAngle, vacancy } from './action-angle.js';

function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

/** How many times the pattern of the riggings repeats within one lap of its slots. */
function symmetry(riggings: readonly number[], slots: number): number {
  const count = riggings.length;
  for (let shift = 1; shift < count; shift++) {
    const repeats = count / shift;
    const recurs = (rigging: number, k: number): boolean =>
      k < shift || (rigging - riggings[k - shift]) * repeats === slots;
    if (Number.isInteger(repeats) && riggings.every(recurs)) return repeats;
  }
  return 1;
}

/**
 * The smallest t > 0 for which T_l^t gives a ring back.
 *
 * In a step the k-solitons make p_l Σ_{q ≤ min(k,l)} 1 / (p_(q−1) p_q) laps: the paper's `vf`, which is
 * exact on a ring. The state is back when each size has made a whole number of laps of its own pattern.
 *
 * @example
 * period(parseState('1100000'), 2); // 7n
 */
export function period(state: State, capacity: number): bigint {
  requireAnyCapacity(capacity);
  const variables = actionAngle(state);
  const p = (k: number): number => vacancy(variables, k);
  const last = p(capacity);
  // Between two sizes that occur p is linear, and the sum telescopes.
  const terms = variables.modes.map(({ size }, n) => {
    const [a, b] = [variables.modes[n - 1]?.size ?? 0, size].map((k) => Math.min(k, capacity));
    // At half filling p_l and p_b may both vanish, and then they cancel.
    const [above, below] = p(b) === last ? [1, 1] : [last, p(b)];
    return { numerator: BigInt(b - a) * BigInt(above), denominator: BigInt(p(a)) * BigInt(below) };
  });
  const common = terms.reduce(
    (lcm, { denominator }) => (lcm / gcd(lcm, denominator)) * denominator,
    1n,
  );

  let laps = 0n;
  let divisor = common;
  variables.modes.forEach(({ size, riggings }, n) => {
    laps += terms[n].numerator * (common / terms[n].denominator);
    divisor = gcd(laps * BigInt(symmetry(riggings, p(size))), divisor);
  });
  return common / divisor;
}
