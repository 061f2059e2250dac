/** The top left `size` × `size` corners of the paper's infinite matrices, as lists of rows. */
import { LIMITS, requireIndices, requireInteger } from '../domain.js';
import { modeWeight } from '../states/gas.js';
import { plainSum } from '../numerics/smooth-sum.js';
import { solitonGas } from '../states/solitons.js';
import type { GasState } from '../states/state.js';

const withoutNegativeZero = (value: number): number => value + 0;

export type Matrix = number[][];

/** Rows and columns count from 1, as soliton sizes do. */
function tabulate(size: number, entry: (i: number, j: number) => number): Matrix {
  requireInteger('size', size, 1, LIMITS.size);
  const sizes = Array.from({ length: size }, (_, k) => k + 1);
  return sizes.map((i) => sizes.map((j) => withoutNegativeZero(entry(i, j))));
}

/** The dressing matrix G = (1 + M ŷ)⁻¹ = 1 − G M ŷ, with (G M)_ij = 2 σ_i v_i^(j). */
export function dressingMatrix(state: GasState, size: number): Matrix {
  const gas = solitonGas(state);
  return tabulate(
    size,
    (i, j) => Number(i === j) - 2 * gas.hole(i) * gas.velocity(i, j) * gas.y(j),
  );
}

/** V_ij = v_j^(i). Column j is the normal mode of size j: an eigenvector of every A^(l), with the eigenvalue v_j^(l). */
export function normalModes(state: GasState, size: number): Matrix {
  const gas = solitonGas(state);
  return tabulate(size, (i, j) => gas.velocity(j, i));
}

/** A^(l)_ij = ∂(σ_i v_i^(l)) / ∂σ_j, by the paper's `fjac`. At l = ∞, σ_∞ is held fixed. */
export function fluxJacobian(state: GasState, l: number, size: number): Matrix {
  requireIndices({ l });
  const { hole } = solitonGas(state);
  return tabulate(size, (i, j) => {
    // Each term of the sum is a monomial in the σ, so its derivative is a power of σ_j times itself.
    const above = Number(i === j) + Number(l === j);
    const derivative = (k: number): number =>
      ((above - Number(k - 1 === j) - Number(k === j)) * hole(i) * hole(l)) /
      (hole(k - 1) * hole(k) * hole(j));
    const last = Math.min(i, l);
    return above ? plainSum(derivative, 1, last) : plainSum(derivative, j, Math.min(j + 1, last));
  });
}

/** Σ_k ρ_k σ_k (ρ_k + σ_k) (v_k^(l))^power v_k^(i) v_k^(j). */
function modeSum(state: GasState, l: number, power: number, size: number): Matrix {
  requireIndices({ l });
  const modes = normalModes(state, size);
  const gas = solitonGas(state);
  const weight = (k: number): number =>
    modeWeight(gas, k) * gas.hole(k) ** 2 * gas.velocity(k, l) ** power;
  // v_k^(i) no longer depends on k from k = i on, so the last mode takes the weight of all beyond.
  const weights = modes.map((_, k) => weight(k + 1));
  weights[size - 1] += gas.sum((k) => (k > size ? weight(k) : 0), [size, l]);
  return tabulate(size, (i, j) => {
    const [a, b] = [modes[i - 1], modes[j - 1]];
    let sum = 0;
    for (let k = 0; k < size; k++) sum += weights[k] * (a[k] * b[k]);
    return sum;
  });
}

/** C_ij = C^{1,1}_{i,j}: the covariance of the energies E_i and E_j, per site. */
export function covarianceMatrix(state: GasState, size: number): Matrix {
  return modeSum(state, 1, 0, size);
}

/** B^(l)_ij = C^{1,l}_{i,j} = (A^(l) C)_ij. */
export function bMatrix(state: GasState, l: number, size: number): Matrix {
  return modeSum(state, l, 1, size);
}

/** D^(l)_ij = C^{l,l}_{i,j} = (A^(l) A^(l) C)_ij. */
export function drudeMatrix(state: GasState, l: number, size: number): Matrix {
  return modeSum(state, l, 2, size);
}
