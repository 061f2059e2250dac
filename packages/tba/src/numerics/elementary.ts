/** 1 − e^(−x), to full precision for small x too. */
export function oneMinusExp(x: number): number {
  return -Math.expm1(-x);
}

/** x − tanh x for x ≥ 0, to full precision for small x too. */
export function tanhDeficit(x: number): number {
  if (x > 0.5) return x - Math.tanh(x);
  // The series of x cosh x − sinh x has positive terms.
  let sum = 0;
  for (let k = 1, term = x ** 3 / 6; k <= 9; k++, term *= (x * x) / (2 * k * (2 * k + 1))) {
    sum += 2 * k * term;
  }
  return sum / Math.cosh(x);
}

/** The mean of u = 0 … count − 1 under the weights e^(xu). */
export function geometricMean(x: number, count: number): number {
  if (count === Infinity) return 1 / Math.expm1(-x);
  if (Math.abs(count * x) > 0.01) return 1 / Math.expm1(-x) - count / Math.expm1(-count * x);
  const term = (power: number): number => (count ** (power + 1) - 1) * x ** power;
  return term(0) / 2 + term(1) / 12 - term(3) / 720 + term(5) / 30_240;
}

/** Where an increasing function reaches `target`, or the end of [low, high] that comes nearest. */
export function bisect(
  f: (x: number) => number,
  target: number,
  low: number,
  high: number,
): number {
  for (let round = 0; round < 140; round++) {
    const middle = (low + high) / 2;
    if (middle === low || middle === high) break;
    if (f(middle) < target) low = middle;
    else high = middle;
  }
  return low;
}
