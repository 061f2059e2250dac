import fc from 'fast-check';
import { expect } from 'vitest';
import { forAll } from '../../../tools/test/property.js';
import { missing, sizeOf, union } from '@boxball/observables/internal';
import { shardRanges } from '../src/execution/shards.js';

const set = fc.array(fc.tuple(fc.nat(60), fc.nat(12))).map((pairs) =>
  union(
    pairs.map(([a, n]) => [a, a + n]),
    [],
  ),
);
const members = (ranges) =>
  ranges.flatMap(([a, b]) => Array.from({ length: b - a }, (_, k) => a + k));

forAll([set, set], { numRuns: 500 })('missing is the difference of two sets', (wanted, done) => {
  expect(members(missing(wanted, done))).toEqual(
    members(wanted).filter((s) => !members(done).includes(s)),
  );
});

forAll([fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1, max: 1e9 })])(
  'shards part the samples evenly, and keep them when extended',
  (count, samples) => {
    const shards = Array.from({ length: count }, (_, k) =>
      shardRanges({ index: k + 1, count }, samples),
    );
    expect(union(shards.flat(), [])).toEqual([[0, samples]]);
    expect(sizeOf(shards.flat())).toBe(samples);
    expect(sizeOf(shards[0])).toBeLessThan((1.07 * samples) / count + 1024);
    expect(missing(shards[0], shardRanges({ index: 1, count }, 3 * samples))).toEqual([]);
  },
);
