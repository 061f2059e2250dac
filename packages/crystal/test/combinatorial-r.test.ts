import fc from 'fast-check';
import { expect, test } from 'vitest';
import { forAll } from '../../../tools/test/property.js';
import { affineR, carriers, combinatorialR, localEnergy } from '../src/index.js';

const affine = fc
  .tuple(fc.integer({ min: 1, max: 9 }), fc.nat(), fc.integer({ min: -20, max: 20 }))
  .map(([capacity, n, power]) => ({ capacity, load: n % (capacity + 1), power }));

forAll([affine, affine])('R inverts itself, powers of ζ included', (a, b) => {
  expect(affineR(...affineR(a, b))).toEqual([a, b]);
});

test('R satisfies the Yang–Baxter relation, powers of ζ included', () => {
  const left = ([a, b, c]) => [...affineR(a, b), c];
  const right = ([a, b, c]) => [a, ...affineR(b, c)];
  const all = (power) => [1, 2, 3, 4, 5].flatMap(carriers).map((c) => ({ ...c, power }));
  const triples = all(3).flatMap((a) => all(-7).flatMap((b) => all(20).map((c) => [a, b, c])));
  const differs = (t) =>
    JSON.stringify(right(left(right(t)))) !== JSON.stringify(left(right(left(t))));
  expect(triples.length).toBe(20 ** 3);
  expect(triples.find(differs)).toBeUndefined();
});

test('R moves the local energy from the left power of ζ to the right one', () => {
  const [a, b] = [
    { capacity: 3, load: 1, power: 10 },
    { capacity: 4, load: 4, power: 0 },
  ];
  expect(localEnergy(a, b)).toBe(2);
  expect(affineR(a, b)).toEqual([
    { capacity: 4, load: 2, power: 2 },
    { capacity: 3, load: 3, power: 8 },
  ]);
});

test.each([
  // capacity, load, ball → load, ball: the four vertices of the paper's fig:vertices
  [3, 0, 0, 0, 0],
  [3, 1, 1, 2, 0],
  [3, 2, 0, 1, 1],
  [3, 3, 1, 3, 1],
  [Infinity, 7, 1, 8, 0],
])('a carrier of capacity %d with %d balls passes a box with %d', (l, load, ball, after, left) => {
  expect(combinatorialR({ capacity: l, load }, { capacity: 1, load: ball })).toEqual([
    { capacity: 1, load: left },
    { capacity: l, load: after },
  ]);
});
