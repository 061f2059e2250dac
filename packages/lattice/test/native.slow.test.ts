/** What plain functions give in native code. Each kernel takes the compiler a moment. */
import { nativeBackend } from '@boxball/circuit/native';
import { describe, expect, test } from 'vitest';
import { compiler } from '../../../tools/test/compiler.js';
import { forAll } from '../../../tools/test/property.js';
import {
  expectDefinition,
  expectSecondRing,
  NESTED,
  randomCarry,
  ringsOf,
  sizes,
} from './field-checks.js';
import { coinsOf, expectPlainLoop, randomRule } from './rule-checks.js';

describe.runIf(compiler)('in native code', () => {
  const backend = compiler && nativeBackend();

  forAll([randomCarry, sizes], { numRuns: 10 })(
    'a random memory equals a plain loop in every lane',
    (field, sites) => expectDefinition(field, ringsOf(sites), backend),
  );

  test.each(['a memory of a load', 'a function of memories', 'a window'])(
    '%s equals a plain loop',
    (name) => expectDefinition(NESTED[name], ringsOf(300), backend),
  );

  forAll([randomRule(), sizes], { numRuns: 8 })(
    'a random rule equals a plain loop in every lane',
    (rule, sites) => expectPlainLoop(rule, ringsOf(sites), { backend }),
  );

  test('the coins are those of WebAssembly', () => {
    const rings = Array(600).fill(new Uint8Array(50));
    expect(coinsOf([0.3, 0.0005], rings, 3, { backend })).toEqual(coinsOf([0.3, 0.0005], rings, 3));
  });

  test('a replica is a second ring', () => expectSecondRing(4, backend));
});
