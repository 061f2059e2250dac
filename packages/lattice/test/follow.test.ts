import fc from 'fast-check';
import { expect, test } from 'vitest';
import { forAll } from '../../../tools/test/property.js';
import { decompose, followSolitons, jump, parseState, step } from '../src/index.js';
import { capacity, ring, shuffledRing, sum } from './arbitraries.js';

const modulo = (x, period) => ((x % period) + period) % period;

test('a collision shifts both solitons by twice the smaller', () => {
  const paths = followSolitons(parseState('1100100000000'), 2);
  expect(paths.sizes).toEqual([1, 2]);
  expect([...paths.positionsAt(0)]).toEqual([4, 0]);
  expect([...paths.positionsAt(5)]).toEqual([7, 12]);
});

forAll([ring, capacity, fc.integer({ min: -500, max: 500 })], { numRuns: 500 })(
  'each position is the first site of a soliton of its size',
  (state, l, steps) => {
    fc.pre(2 * sum(Array.from(state)) !== state.length);
    const { sizes, positionsAt } = followSolitons(state, l);
    const found = decompose(jump(state, l, steps));
    const starts = Array.from(positionsAt(steps), (x) => modulo(x, state.length));
    const owners = starts.map((x) => found.owners[x]);
    expect(owners.map((owner) => found.sizes[owner])).toEqual(sizes);
    expect(new Set(owners).size).toBe(found.sizes.length);
    starts.forEach((x, n) => expect(found.owners.at(x - 1)).not.toBe(owners[n]));
  },
);

/** The first sites of the k-solitons of an open line, in their order. */
function firstSites(line, k) {
  const { sizes, owners } = decompose(line, 'open');
  const firsts = sizes.flatMap((size, n) => (size === k ? [owners.indexOf(n)] : []));
  return firsts.sort((a, b) => a - b);
}

forAll([fc.nat(1000), capacity])(
  'solitons of one size keep their order, wherever the ring is cut',
  (seed, l) => {
    let line = shuffledRing(60, 24, seed);
    const sites = 700;
    const turn = (seed * 37) % sites;
    const state = new Uint8Array(sites);
    line.forEach((site, x) => (state[(x + turn) % sites] = site));
    const { sizes, positionsAt } = followSolitons(state, l);
    const start = positionsAt(0);
    const first = line;
    for (let t = 0; t < 20; t++) line = step(line, l, 'open');
    const end = positionsAt(20);
    for (const k of new Set(sizes)) {
      const moves = sizes.flatMap((size, n) =>
        size === k ? [[modulo(start[n] - turn, sites), end[n] - start[n]]] : [],
      );
      const later = firstSites(line, k);
      expect(moves.sort((a, b) => a[0] - b[0])).toEqual(
        firstSites(first, k).map((x, n) => [x, later[n] - x]),
      );
    }
  },
);

forAll([fc.nat(1000)])('over many laps, no step is a leap', (seed) => {
  const { sizes, positionsAt } = followSolitons(shuffledRing(300, 60, seed), 3);
  for (let t = 1000; t < 1100; t += 5) {
    const before = positionsAt(t);
    expect(Math.max(...positionsAt(t + 1).map((x, n) => Math.abs(x - before[n])))).toBeLessThan(
      100,
    );
  }
  expect(sizes.length).toBeGreaterThan(20);
});
