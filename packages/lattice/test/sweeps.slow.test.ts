import { nativeBackend } from '@boxball/circuit/native';
import fc from 'fast-check';
import { test } from 'vitest';
import { expectPlainSweeps, randomSweeps } from './sweep-checks.js';

test.each([
  ['WebAssembly', () => undefined],
  ['native code', () => nativeBackend()],
])(
  '200 random rules that see fields or have several sweeps match a plain loop in %s',
  (_, create) => {
    const backend = create();
    const holds = fc.property(randomSweeps, (run) => expectPlainSweeps(run, backend));
    fc.assert(holds, { numRuns: 200, seed: 34, endOnFailure: true });
  },
  900_000,
);
