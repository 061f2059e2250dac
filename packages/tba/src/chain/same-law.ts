/**
 * Whether the taps of two chains give every word the same chance (Tzeng, SIAM J. Comput. 21, 1992). A word leaves
 * a vector with a chance for each state of both, and only words whose vectors are new need to be made longer.
 */
import type { Settled } from './settled.js';
import { addMultiple, dot, sumOf, weighted } from './walk.js';

/** Two chances are equal within this share, or within what the settled laws themselves may be off. */
const TOLERANCE = { relative: 1e-11, absolute: 1e-12 };
/** A vector is new if this share of its length is left beside the others. */
const NEW_SHARE = 1e-9;

/** Adds what is new in a vector to an orthonormal basis, and says whether there was any. */
function extend(basis: Float64Array[], vector: Float64Array): boolean {
  const length = Math.sqrt(dot(vector, vector));
  // The second round takes off what rounding left in the first.
  for (const other of [...basis, ...basis]) addMultiple(vector, -dot(other, vector), other);
  const rest = Math.sqrt(dot(vector, vector));
  if (rest <= NEW_SHARE * length) return false;
  basis.push(vector.map((entry) => entry / rest));
  return true;
}

export function haveSameLaw(
  chains: readonly [Settled, Settled],
  letters: readonly number[],
): boolean {
  const operators = letters.map((letter) =>
    chains.map(({ graph }) => weighted(graph, (value) => Number(value === letter))),
  );
  const basis: Float64Array[] = [];
  const words = [chains.map((chain) => chain.lawAt(-chain.graph.leads[0]))];
  // The loop also visits the words that it adds.
  for (const word of words) {
    const [first, second] = word.map(sumOf);
    if (Math.abs(first - second) > TOLERANCE.relative * first + TOLERANCE.absolute) return false;
    if (first < TOLERANCE.absolute) continue;
    const vector = Float64Array.from([...word[0], ...word[1]]);
    chains[0].work.spend((4 * basis.length + 20) * vector.length);
    if (!extend(basis, vector)) continue;
    words.push(...operators.map((pair) => chains.map((chain, k) => chain.pass(pair[k], word[k]))));
  }
  return true;
}
