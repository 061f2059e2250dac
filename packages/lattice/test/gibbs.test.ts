import { describe, expect, test } from 'vitest';
import { evolve, gibbs, profile, sampleRings, solitons, step } from '../src/index.js';
import { allRings, sum } from './arbitraries.js';

function drawn(state, sites, samples) {
  const rings = [];
  let failure;
  sampleRings(state, { sites, samples, seed: 1 })
    .pipe(evolve({ capacity: 1, times: [0] }))
    .subscribe({
      next(frame) {
        for (let k = 0; k < frame.size; k++) rings.push(frame.state(k));
      },
      error: (error) => (failure = error),
    });
  if (failure) throw failure;
  return rings;
}

/** Pearson's χ² over all rings of that length, in standard errors from its mean. Rare rings share one class. */
function misfit(state, sites, samples, weight) {
  const counts = new Map();
  for (const ring of drawn(state, sites, samples))
    counts.set(ring.join(''), 1 + (counts.get(ring.join('')) ?? 0));
  const rings = allRings(sites);
  const total = sum(rings.map(weight));
  const classes = rings.map((ring) => ({
    seen: counts.get(ring.join('')) ?? 0,
    due: (samples * weight(ring)) / total,
  }));
  expect(classes.filter(({ seen, due }) => due === 0 && seen > 0)).toEqual([]);
  const rare = classes.filter(({ due }) => due > 0 && due < 5);
  const pooled = { seen: sum(rare.map(({ seen }) => seen)), due: sum(rare.map(({ due }) => due)) };
  const kept = [...classes, pooled].filter(({ due }) => due >= 5);
  const chiSquare = sum(kept.map(({ seen, due }) => (seen - due) ** 2 / due));
  return Math.abs(chiSquare - kept.length + 1) / Math.sqrt(2 * kept.length);
}

describe('a Gibbs state', () => {
  /** Each slot of each size has a geometric number of solitons, and a ring has L − 2 E_k slots of size k. */
  const weight = (y) => (ring) => {
    const sizes = solitons(ring);
    if (2 * sum(Array.from(ring)) >= ring.length || sizes.some((k) => k > y.length)) return 0;
    return y.reduce((product, mean, n) => {
      const slots = ring.length - 2 * sum(sizes.map((k) => Math.min(k, n + 1)));
      return (
        (product * (mean / (1 + mean)) ** sizes.filter((k) => k === n + 1).length) /
        (1 + mean) ** slots
      );
    }, 1);
  };

  test.each([
    [[0.2, 0, 0.1], 9],
    [[0.3, 0.2, 0.1, 0.05], 10],
    [[0, 0.4], 11],
    [[2], 8],
  ])('of y = %j matches the enumeration of %d sites', (y, sites) => {
    const state = gibbs({ y });
    expect(misfit(state, sites, 40_000, weight(y))).toBeLessThan(4);
    const own = state.traits(sites).weight;
    const empty = weight(y)(new Uint8Array(sites));
    for (const ring of allRings(sites)) {
      expect(own(ring)).toBeCloseTo(weight(y)(ring) / empty, 9);
      expect(own(step(ring, 2))).toBeCloseTo(own(ring), 9);
    }
  });

  test('by its densities is that of their y', () =>
    expect(
      misfit(gibbs({ rho: [0.1, 0.05] }), 9, 40_000, weight([0.1 / 0.7, 0.05 / 0.6])),
    ).toBeLessThan(4));

  test('that cannot fill its ring is refused', () => {
    expect(() => gibbs({ y: [1e6] })).toThrow('y puts the density past the limit of 0.499');
    expect(() => gibbs({ rho: [0.2, 0.2] })).toThrow('below 1/2');
    expect(() => gibbs({ y: [-1] })).toThrow('numbers from 0 on');
    const large = gibbs({ y: [...Array(999).fill(0), 0.2] });
    expect(() => large.requireFit(1000)).toThrow('y did not fill a ring of 1000 sites');
  });
});

test('a profile has the law of its independent sites', () => {
  const densities = [0.3, 0, 0.5, 1, 0.9, 0.1234, 0.7, 0.25];
  const state = profile((u) => densities[8 * u - 0.5]);
  const weight = (ring) => densities.reduce((product, p, x) => product * (ring[x] ? p : 1 - p), 1);
  expect(misfit(state, 8, 40_000, weight)).toBeLessThan(4);
  expect(allRings(8).map(state.traits(8).weight)).toEqual(allRings(8).map(weight));
});

test('each site of a long profile has its own density', () => {
  const pattern = (x) => Number(x % 7 === 0 || x % 11 === 3);
  const [ring] = drawn(
    profile((u) => pattern(Math.floor(1000 * u))),
    1000,
    1,
  );
  expect(ring).toEqual(ring.map((_, x) => pattern(x)));
  expect(() =>
    drawn(
      profile((u) => 2 * u),
      10,
      1,
    ),
  ).toThrow('the density of site 5 must be between');
});

test('the correlation length covers both long excursions and rows of equal solitons', () => {
  const lengthOf = (y) => gibbs({ y }).traits(1000).correlationLength;
  // These are the y_k of independent sites, whose excursions thin out as (2 √(p q))ˣ.
  const z = 0.4 / 0.6;
  const y = Array.from(
    { length: 200 },
    (_, n) => ((1 - z) ** 2 * z ** (n + 1)) / (1 - z ** (n + 1)) / (1 - z ** (n + 3)),
  );
  expect(lengthOf(y)).toBeGreaterThan(-0.99 / Math.log(2 * Math.sqrt(0.4 * 0.6)));
  // Before each 5-soliton of a row lies a geometric gap, which turns its phase by 2π / 10 for each site.
  const kept = 1 / Math.hypot(1, Math.PI / (5 * 3));
  expect(lengthOf([0, 0, 0, 0, 3])).toBeGreaterThan(10 / -Math.log(kept));
});
