/**
 * y^a_k = Q^(a−1)_k Q^(a+1)_k / (Q^a_(k−1) Q^a_(k+1)), where Q^a_k is the Schur polynomial of the a × k
 * rectangle. It is summed over tableaux column by column, which subtracts nothing, so equal weights do no harm.
 */

function subsets(size: number, from: number, to: number): number[][] {
  if (size === 0) return [[]];
  const firsts = Array.from({ length: Math.max(0, to - from) }, (_, n) => from + n);
  return firsts.flatMap((first) =>
    subsets(size - 1, first + 1, to).map((rest) => [first, ...rest]),
  );
}

/** Q^a_k for k = 0 … last, over its leading term (z₀ … z_(a−1))ᵏ. */
function rectangles(weights: readonly number[], a: number, last: number): Float64Array {
  const columns = subsets(a, 0, weights.length);
  const own = columns.map((column) =>
    column.reduce((product, letter, row) => product * (weights[letter] / weights[row]), 1),
  );
  const before = columns.map((column) =>
    columns.flatMap((other, n) => (other.every((letter, row) => letter <= column[row]) ? [n] : [])),
  );
  const sums = new Float64Array(last + 1).fill(1);
  // The tableaux by their last column. Each depends on earlier columns only, so going down it can be updated in place.
  const ending = Float64Array.from(columns, (_, n) => Number(n === 0));
  for (let k = 1; k <= last; k++) {
    sums[k] = 0;
    for (let n = columns.length - 1; n >= 0; n--) {
      let sum = 0;
      for (const other of before[n]) sum += ending[other];
      sums[k] += ending[n] = own[n] * sum;
    }
  }
  return sums;
}

/** For descending weights: `[k − 1][a − 1]` is y^a_k, up to k = last. */
export function occupations(weights: readonly number[], last: number): number[][] {
  const Q = Array.from({ length: weights.length + 1 }, (_, a) => rectangles(weights, a, last + 1));
  return Array.from({ length: last }, (_, n) => {
    const k = n + 1;
    return weights.slice(1).map((weight, b) => {
      const a = b + 1;
      return (weight / weights[b]) ** k * (Q[a - 1][k] / Q[a][k - 1]) * (Q[a + 1][k] / Q[a][k + 1]);
    });
  });
}
