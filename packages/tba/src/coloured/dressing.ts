/**
 * Solves (1 + M ŷ) X = bare, with M = C_ab min(k,q) and C the Cartan matrix. The second difference in k
 * makes it block tridiagonal, so one sweep down and one up do it.
 */
type Vector = readonly number[];

/** Dresses the bare vector c_a min(k, size). The size may be infinite. By default c_a = δ_a1, as for an energy. */
export type Dress = (size: number, amounts?: Vector) => Vector[];

/** Gauss–Jordan. These matrices have positive leading minors, so no row needs exchanging. */
function inverse(matrix: number[][]): number[][] {
  matrix.forEach((row, pivot) => {
    const scale = 1 / row[pivot];
    row[pivot] = 1;
    for (let b = 0; b < row.length; b++) row[b] *= scale;
    for (const other of matrix) {
      if (other === row) continue;
      const factor = other[pivot];
      other[pivot] = 0;
      for (let b = 0; b < row.length; b++) other[b] -= factor * row[b];
    }
  });
  return matrix;
}

const apply = (matrix: readonly Vector[], vector: Vector): number[] =>
  matrix.map((row) => row.reduce((sum, entry, b) => sum + entry * vector[b], 0));

const plus = (a: Vector, b: Vector): number[] => a.map((value, n) => value + b[n]);

const cartan = (a: number, b: number): number => (a === b ? 2 : Math.abs(a - b) === 1 ? -1 : 0);

/** `y[k − 1][a − 1]` is y^a_k. A dressed vector has the same layout. */
export function dressing(y: readonly Vector[]): Dress {
  // X_(k+1) − X_k = s_k − P_k X_k. With A = P_k + C y_k and G = (1 + A)⁻¹, the size before has P = G A.
  const G: Vector[][] = [];
  let P: readonly Vector[] = y[0].map(() => y[0].map(() => 0));
  for (let n = y.length - 1; n >= 0; n--) {
    const A = P.map((row, a) => row.map((entry, b) => entry + cartan(a, b) * y[n][b]));
    const resolvent = inverse(A.map((row, a) => row.map((entry, b) => entry + Number(a === b))));
    P = resolvent.map((row) =>
      row.map((_, b) => row.reduce((sum, entry, c) => sum + entry * A[c][b], 0)),
    );
    G.push(resolvent);
  }
  G.reverse();

  return (size, amounts = y[0].map((_, a) => Number(a === 0))) => {
    const kink = Math.min(size, y.length) - 1;
    const slopes = [amounts];
    for (let n = kink; n > 0; n--) slopes.push(apply(G[n], slopes[slopes.length - 1]));
    let X: Vector = amounts.map(() => 0);
    return G.map(
      (resolvent, n) => (X = apply(resolvent, n <= kink ? plus(X, slopes[kink - n]) : X)),
    );
  };
}
