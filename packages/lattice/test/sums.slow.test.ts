import { nativeBackend } from '@boxball/circuit/native';
import { describe, expect, test } from 'vitest';
import { compiler } from '../../../tools/test/compiler.js';
import { current, currents, evolve, iid, load, product, sampleRings, site } from '../src/index.js';
import { sum } from './arbitraries.js';

const SITES = 157;
const FIELDS = [
  { field: site(), plain: (ring) => ring },
  { field: load(5), plain: (ring) => currents(ring, 5, Infinity) },
  { field: current(3, 2), plain: (ring) => currents(ring, 3, 2) },
];
const BACKENDS = compiler ? ['wasm', 'native'] : ['wasm'];

/** Calls `read` on batches that start and end inside a word, with each field at each site of each ring. */
function readFrames(name, read) {
  const backend = name === 'native' ? nativeBackend() : undefined;
  return sampleRings(iid(0.35), { sites: SITES, first: 45, samples: 150, seed: 1 })
    .pipe(evolve({ capacity: 3, times: [2], backend }))
    .forEach((frame) => {
      const rings = Array.from({ length: frame.size }, (_, k) => frame.state(k));
      const values = FIELDS.map(({ plain }) => rings.map((ring) => [...plain(ring)]));
      read(frame, values);
    });
}

describe.each(BACKENDS)('on %s', (backend) => {
  test.each(['totals', 'compactTotals'])(
    '%s are the sums of each field, over the ring or between edges',
    (totals) =>
      readFrames(backend, (frame, values) => {
        const fields = FIELDS.map(({ field }) => field);
        const between = (rings, from, to) => rings.map((ring) => sum(ring.slice(from, to)));
        expect(frame[totals](fields).map((column) => [...column])).toEqual(
          values.map((rings) => between(rings, 0, SITES)),
        );
        expect(frame[totals](fields, [3, 40, SITES]).map((column) => [...column])).toEqual(
          values.flatMap((rings) => [between(rings, 3, 40), between(rings, 40, SITES)]),
        );
      }),
  );

  test('a weighted sum is exact for integers, and within its rounding for a wave', () =>
    readFrames(backend, (frame, values) => {
      const integers = Array.from({ length: SITES }, (_, x) => (x - 70) ** 3);
      const wave = (x) => 1e-3 * Math.cos((2 * Math.PI * 3 * x) / SITES);
      FIELDS.slice(0, 2).forEach(({ field }, n) => {
        const plain = (weight) => values[n].map((ring) => sum(ring.map((v, x) => v * weight(x))));
        expect([...frame.weighted(field, integers)]).toEqual(plain((x) => integers[x]));
        const expected = plain(wave);
        const errors = frame.weighted(field, wave).map((v, k) => Math.abs(v - expected[k]));
        expect(Math.max(...errors)).toBeLessThan(1e-3 * 2 ** -30 * 5 * SITES);
      });
    }));
});

test('compact totals hold a sum past 16 bits, and are copies', () =>
  readFrames('wasm', (frame) => {
    const large = product(...Array(8).fill(load(5)));
    const [expected] = frame.totals([large, site()]);
    expect(Math.max(...expected)).toBeGreaterThan(2 ** 16);
    expect([...frame.compactTotals([large])[0]]).toEqual([...expected]);
    const balls = [...frame.total(site())];
    frame.compactTotals([site()])[0].fill(0);
    expect([...frame.compactTotals([site()])[0]]).toEqual(balls);
  }));

test('weights that are missing or not finite are refused', () =>
  readFrames('wasm', (frame) => {
    expect(() => frame.weighted(site(), [1, 2])).toThrow(`${SITES} numbers`);
    expect(() => frame.weighted(site(), (x) => 1 / x)).toThrow('weight of site 0 is Infinity');
  }));
