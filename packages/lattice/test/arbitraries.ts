import { createHash } from 'node:crypto';
import fc from 'fast-check';

export const ring = fc
  .array(fc.nat(1), { minLength: 1, maxLength: 40, size: 'max' })
  .map((sites) => Uint8Array.from(sites));
export const finiteCapacity = fc.integer({ min: 1, max: 8 });
export const capacity = fc.oneof(finiteCapacity, fc.constant(Infinity));

export const sum = (values) => values.reduce((a, b) => a + b, 0);

export const allRings = (sites) =>
  Array.from({ length: 2 ** sites }, (_, n) =>
    Uint8Array.from({ length: sites }, (_, x) => (n >> x) & 1),
  );

/** A shuffled ring with exactly that many balls. */
export function shuffledRing(sites, balls, seed) {
  const bytes = createHash('shake128', { outputLength: 4 * sites })
    .update(`${seed}`)
    .digest();
  const keys = Array.from({ length: sites }, (_, x) => bytes.readUInt32LE(4 * x));
  const order = keys.map((_, x) => x).sort((a, b) => keys[a] - keys[b]);
  return Uint8Array.from(order, (rank) => Number(rank < balls));
}
