import fc from 'fast-check';
import { test } from 'vitest';

/** A test that must hold for seeded random values: `forAll([a, b])('name', (x, y) => …)`. */
export const forAll =
  (arbitraries, { numRuns = 100 } = {}) =>
  (name, check) =>
    test(name, () => fc.assert(fc.property(...arbitraries, check), { seed: 426, numRuns }));
