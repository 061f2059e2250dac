import { and, not, ONE, or, select, type Wire, xor, ZERO } from './wire.js';

/** An unsigned integer in every lane: its binary digits, least significant first. */
export type Planes = readonly Wire[];

/** The same non-negative integer in every lane. */
export function constant(value: number): Planes {
  const planes: Wire[] = [];
  for (let rest = value; rest > 0; rest = Math.floor(rest / 2)) planes.push(rest % 2 ? ONE : ZERO);
  return planes;
}

/** The sum of three bits, as its low and high digit. */
export function fullAdder(a: Wire, b: Wire, c: Wire): [sum: Wire, carry: Wire] {
  const odd = xor(a, b);
  if ([a, b, c].some((bit) => bit === ZERO || bit === ONE))
    return [xor(odd, c), or(and(a, b), and(odd, c))];
  // The same five gates, in a form that AVX-512 does in two instructions.
  return [xor(odd, c), xor(a, and(odd, xor(a, c)))];
}

function digitPairs(a: Planes, b: Planes): [Wire, Wire][] {
  const length = Math.max(a.length, b.length);
  return Array.from({ length }, (_, k) => [a[k] ?? ZERO, b[k] ?? ZERO]);
}

function ripple(pairs: [Wire, Wire][], firstCarry: Wire): [digits: Planes, carry: Wire] {
  let carry = firstCarry;
  const digits = pairs.map(([x, y]) => {
    const [digit, next] = fullAdder(x, y, carry);
    carry = next;
    return digit;
  });
  return [digits, carry];
}

export function add(a: Planes, b: Planes): Planes {
  const [digits, carry] = ripple(digitPairs(a, b), ZERO);
  return carry === ZERO ? digits : [...digits, carry];
}

export function multiply(a: Planes, b: Planes): Planes {
  const rows = b.map((digit, k) => [...Array<Wire>(k).fill(ZERO), ...a.map((x) => and(x, digit))]);
  return rows.reduce<Planes>(add, []);
}

/** a − b, for a ≥ b. */
export function subtract(a: Planes, b: Planes): Planes {
  const complemented = digitPairs(a, b).map(([x, y]): [Wire, Wire] => [x, not(y)]);
  return ripple(complemented, ONE)[0];
}

/** Set in the lanes where a < b. */
export function lessThan(a: Planes, b: Planes): Wire {
  return digitPairs(a, b).reduce((less, [x, y]) => {
    if (y === ONE) return or(less, not(x));
    if (y === ZERO) return and(less, not(x));
    return select(xor(x, y), y, less);
  }, ZERO);
}

export function minimum(a: Planes, b: Planes): Planes {
  const less = lessThan(a, b);
  const length = Math.min(a.length, b.length);
  return Array.from({ length }, (_, k) => select(less, a[k], b[k]));
}

export function maximum(a: Planes, b: Planes): Planes {
  const less = lessThan(a, b);
  return digitPairs(a, b).map(([x, y]) => select(less, y, x));
}

/** From wires of which number k − 1 says whether the integer is at least k. Digit d flips at every multiple of 2^d. */
export function binaryOf(unary: readonly Wire[]): Planes {
  return constant(unary.length).map((_, d) =>
    unary.filter((_, k) => (k + 1) % 2 ** d === 0).reduce(xor),
  );
}
