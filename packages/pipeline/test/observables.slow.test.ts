/** Every built-in observable against the oracle. */
import { judge } from '../src/index.js';
import { describe, expect, test } from 'vitest';
import { find, iid, run } from './run-config.js';

const ALL = [
  { use: 'current-correlation', m: 5, i: 4, l: 6, j: 4, relaxation: true },
  { use: 'transfer', solitons: true, lambdas: [-0.1, 0.05] },
  { use: 'mean-current', l: 4, i: 2 },
  { use: 'soliton-density', sizes: [1, 2, 4] },
  { use: 'pseudoenergy', sizes: [1, 2] },
  { use: 'density-correlation', times: [0, 8] },
  { use: 'density-profile', bin: 500 },
  { use: 'current-profile', bin: 500 },
  { use: 'onsager', window: 20 },
];

describe.each([
  iid(0.3),
  { use: 'two-temperature', a: 0.3, z: 0.6 },
  { use: 'two-temperature', a: 0.7, z: 0.2 },
])('in %j', (state) => {
  let result;
  test.each(ALL.map(({ use }) => use))('%s agrees with the oracle', async (use) => {
    result ??= await run({
      sites: 2000,
      capacity: 3,
      steps: 60,
      samples: 20_000,
      state,
      observables: ALL,
    });
    const rows = result.rows.filter(({ observable }) => observable === use);
    // Each quantity is judged alone, so that none hides behind the others.
    for (const quantity of new Set(rows.map((row) => row.quantity))) {
      const { status } = judge(rows.filter((row) => row.quantity === quantity));
      expect(status, quantity).toBe('agrees');
    }
    expect(rows.length).toBeGreaterThan(0);
  });
});

test('a domain wall shows its plateaux', async () => {
  const state = { use: 'domain-wall', left: 0.4, right: 0.1 };
  const observables = [{ use: 'density-profile', bin: 50, times: [1000] }];
  const result = await run({
    sites: 12_000,
    capacity: 3,
    steps: 1000,
    samples: 4000,
    state,
    observables,
  });
  expect(result.verdict.status).toBe('agrees');
  for (const [x, plateau] of [
    [24.5, 0.4],
    [1124.5, 0.370874],
    [2524.5, 0.336347],
    [3974.5, 0.1],
  ]) {
    const { value, error, exact } = find(result, 'density', { x });
    expect(exact).toBeCloseTo(plateau, 6);
    expect(Math.abs(value - plateau)).toBeLessThan(4 * error);
  }
});

test('samples without a soliton of some size are left out, and counted', async () => {
  const observables = [{ use: 'pseudoenergy', sizes: [1, 4] }];
  const result = await run({
    sites: 200,
    capacity: 1,
    steps: 0,
    samples: 1000,
    state: iid(0.3),
    observables,
  });
  const { samples, allowance } = find(result, 'mean', { k: 4 });
  expect(samples).toBeLessThan(900);
  expect(allowance).toBe(Infinity);
  expect(result.warnings).toEqual([
    expect.stringContaining(`${1000 - samples} of 1000 samples have an infinite ε_4`),
    expect.stringContaining('the ring is too short to compare mean'),
  ]);
});

test('a fixed state has its own solitons and profile, with no error', async () => {
  const observables = [
    { use: 'soliton-density', sizes: [1, 2, 3] },
    { use: 'density-profile', bin: 1, times: [1] },
  ];
  const { rows } = await run({
    sites: 10,
    capacity: 3,
    steps: 1,
    samples: 2,
    state: { use: 'fixed', pattern: '1110010000' },
    observables,
  });
  expect(rows.map(({ value }) => value)).toEqual([
    0.1, 0, 0.1, 0.2, 0.3, 0.4, 0, 0, 0, 1, 1, 0, 1, 1, 0, 0,
  ]);
  expect(new Set(rows.map(({ error }) => error))).toEqual(new Set([0]));
});
