/**
 * Sums and products of doubles, with no rounding at all. Such sums do not depend on their order,
 * so neither threads nor shards can change a digit, and a variance survives any size of the mean.
 */

/** mantissa · 2^exponent. */
export interface Dyadic {
  readonly mantissa: bigint;
  readonly exponent: number;
}

/** Any finite double is itself. Safe integers, the usual case, never leave the fast path. */
export type Exact = number | Dyadic;

export const withoutNegativeZero = (value: number): number => value + 0;

const bits = new DataView(new ArrayBuffer(8));

export function toDyadic(value: Exact): Dyadic {
  if (typeof value !== 'number') return value;
  if (Number.isSafeInteger(value)) return { mantissa: BigInt(value), exponent: 0 };
  bits.setFloat64(0, value);
  const high = bits.getUint32(0);
  const biased = (high >>> 20) & 0x7ff;
  const size = ((high & 0xfffff) + (biased ? 0x100000 : 0)) * 2 ** 32 + bits.getUint32(4);
  return { mantissa: BigInt(value < 0 ? -size : size), exponent: Math.max(biased, 1) - 1075 };
}

const isSmall = (value: Exact): value is number => Number.isSafeInteger(value);

export function add(a: Exact, b: Exact): Exact {
  return isSmall(a) && isSmall(b) && isSmall(a + b) ? a + b : addLarge(a, b);
}

/** Apart from `add`, which is then short enough to be inlined into the loop over samples. */
function addLarge(a: Exact, b: Exact): Exact {
  if (a === 0 || b === 0) return a === 0 ? b : a;
  const x = toDyadic(a);
  const y = toDyadic(b);
  const [low, high] = x.exponent < y.exponent ? [x, y] : [y, x];
  const aligned = high.mantissa << BigInt(high.exponent - low.exponent);
  return { mantissa: low.mantissa + aligned, exponent: low.exponent };
}

export function multiply(a: Exact, b: Exact): Exact {
  return isSmall(a) && isSmall(b) && isSmall(a * b) ? a * b : multiplyLarge(a, b);
}

function multiplyLarge(a: Exact, b: Exact): Exact {
  const x = toDyadic(a);
  const y = toDyadic(b);
  return { mantissa: x.mantissa * y.mantissa, exponent: x.exponent + y.exponent };
}

export function subtract(a: Exact, b: Exact): Exact {
  return isSmall(a) && isSmall(b) && isSmall(a - b) ? a - b : add(a, multiply(-1, b));
}

/** Σ over the terms of the product of each term's factors. */
export function polynomial(...terms: readonly (readonly Exact[])[]): Exact {
  return terms.map((factors) => factors.reduce(multiply)).reduce(add);
}

/** The nearest double to value / 2^scale, for some scale that keeps it far from overflow. */
function scaled(value: Exact): { size: number; scale: number } {
  const { mantissa, exponent } = toDyadic(value);
  const size = Number(mantissa);
  if (Math.abs(size) < 2 ** 500) return { size, scale: exponent };
  const excess = 4 * mantissa.toString(16).length - 128;
  const top = mantissa >> BigInt(excess);
  // The lowest bit remembers the lost ones, so that the rounding is still the right one.
  const sticky = top << BigInt(excess) === mantissa ? 0n : 1n;
  return { size: Number(top | sticky), scale: exponent + excess };
}

/** a / b as a double. It depends on the two values alone, not on how they were reached. */
export function ratio(a: Exact, b: Exact): number {
  if (isSmall(a) && isSmall(b)) return withoutNegativeZero(a / b);
  const x = scaled(a);
  const y = scaled(b);
  if (x.size === 0) return 0 / y.size;
  const half = Math.trunc((x.scale - y.scale) / 2);
  return (x.size / y.size) * 2 ** half * 2 ** (x.scale - y.scale - half);
}

/** e^x, rounded as a double is, but of any size. */
export function exponential(x: number): Exact {
  if (x === -Infinity) return 0;
  const twos = Math.round(x / Math.LN2);
  const { mantissa, exponent } = toDyadic(Math.exp(x - twos * Math.LN2));
  return { mantissa, exponent: exponent + twos };
}

/** The n with 2ⁿ⁻¹ ≤ value < 2ⁿ, for a positive value. */
function magnitude({ mantissa, exponent }: Dyadic): number {
  return mantissa.toString(2).length + exponent;
}

/** The natural logarithm of a value that is not negative, however large or small. */
export function logarithm(value: Exact): number {
  const twos = magnitude(toDyadic(value));
  return Math.log(ratio(value, { mantissa: 1n, exponent: twos })) + twos * Math.LN2;
}

/** Enough that a variance of the quotient's multiples loses nothing that a double holds. */
const QUOTIENT_BITS = 128;

/** count / divisor, rounded down, for a positive divisor. Like `ratio`, it depends on the values alone. */
export function quotient(count: number, divisor: Exact): Dyadic {
  const dyadic = toDyadic(divisor);
  const exponent = -QUOTIENT_BITS - magnitude(dyadic);
  const shift = BigInt(-exponent - dyadic.exponent);
  return { mantissa: (BigInt(count) << shift) / dyadic.mantissa, exponent };
}
