import { and, binaryOf, constant, lessThan, not, ONE, or, type Wire, ZERO } from '@boxball/circuit';
import type { ModelCarrier } from './model.js';

/** Wire k − 1 of a unary number says whether it is at least k. */
const atLeast = (number: readonly Wire[], k: number): Wire =>
  k <= 0 ? ONE : (number[k - 1] ?? ZERO);

const tabulate = (largest: number, wire: (k: number) => Wire): Wire[] =>
  Array.from({ length: largest }, (_, n) => wire(n + 1));

/** Whether a + b ≥ k. */
function sumReaches(a: readonly Wire[], b: readonly Wire[], k: number): Wire {
  return b.reduce(
    (reached, wire, n) => or(reached, and(wire, atLeast(a, k - n - 1))),
    atLeast(a, k),
  );
}

/**
 * A carrier of one colour that is no smaller than a box, with its load u in unary. It takes all b balls
 * of the box, and of its own it keeps u + b − J, within 0 … l − J.
 */
export function oneColourCarrier(capacity: number, size: number): ModelCarrier {
  const encode = (load: number): boolean[] => Array.from({ length: capacity }, (_, n) => load > n);
  return {
    capacity,
    corners: [encode(0), encode(capacity)],
    encode: ([, load]) => encode(load),
    pass(load, box) {
      const balls = tabulate(size, (k) => not(lessThan(box, constant(k))));
      const kept = tabulate(capacity - size, (k) => sumReaches(load, balls, k + size));
      const left = tabulate(size, (k) =>
        or(
          and(atLeast(load, k), not(atLeast(balls, size - k + 1))),
          atLeast(load, capacity - size + k),
        ),
      );
      return {
        registers: tabulate(capacity, (k) => sumReaches(kept, balls, k)),
        box: binaryOf(left),
      };
    },
    load: (registers) => binaryOf(registers),
  };
}
