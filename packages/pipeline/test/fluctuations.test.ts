/** The exact values and the expected errors of counts on rays and in bins, each held to something that does not share their formula. */
import * as tba from '@boxball/tba';
import { describe, expect, test } from 'vitest';
import { find, iid, rowsOf, run } from './run-config.js';

/** The row agrees with its exact value, and would not if that were a tenth off. */
function expectSharp({ value, error, exact }) {
  expect(exact).toEqual(expect.any(Number));
  expect(Math.abs(value - exact)).toBeLessThan(4 * error);
  expect(4 * error).toBeLessThan(0.1 * Math.abs(exact));
}

/** The relative uncertainty of a jackknife error over 128 blocks. */
const ERROR_OF_AN_ERROR = 1 / Math.sqrt(2 * 127);

test.each(['total', 'local'])(
  'a run that has seen no ball expects the error that balls would give it: %s',
  async (estimator) => {
    // T_1 shifts the ring, so a count is a sum of independent sites, and its error goes as √(p (1 − p)).
    const config = { sites: 20_000, capacity: 1, steps: 50, samples: 512 };
    const observables = [{ use: 'transfer', estimator }];
    const meanAt = async (p) => find(await run({ ...config, state: iid(p), observables }), 'c1');
    const [rare, common] = [await meanAt(1e-12), await meanAt(0.3)];
    expect(rare.error).toBe(0);
    const ratio = common.error / Math.sqrt(0.21) / (rare.expectedError / Math.sqrt(1e-12));
    expect(Math.abs(ratio - 1)).toBeLessThan(4 * ERROR_OF_AN_ERROR);
  },
);

describe('the mean on a ray', () => {
  const RUN = { sites: 600, capacity: 3, steps: 20, samples: 2048, state: iid(0.3) };

  test.each([-2, 5])('of speed %d counts the solitons that the link passes', async (speed) => {
    const observables = [{ use: 'transfer', speed, solitons: true }];
    expectSharp(find(await run({ ...RUN, observables }), 'soliton-c1'));
  });

  test('is that of the whole sites by which the link has moved', async () => {
    // In one step it moves by 2 sites, and not by 1.6.
    const observables = [{ use: 'transfer', speed: -1.6 }];
    const config = { ...RUN, capacity: 1, steps: 1, samples: 4096, observables };
    const row = find(await run(config), 'c1');
    expect(row.exact).toBeCloseTo(3 * 0.3, 12);
    expectSharp(row);
  });

  test.each([0, -2])('of speed %d weighs each colour by its charge', async (speed) => {
    const result = await run({
      ...RUN,
      lattice: { sites: 600, colours: 2 },
      state: iid([0.2, 0.1]),
      observables: [{ use: 'transfer', speed, charge: [3, -1] }],
    });
    expectSharp(find(result, 'c1'));
  });

  test('is that of a uniform state, as long as no wall is felt', async () => {
    const observables = [{ use: 'transfer', x: [-100], speed: -2 }];
    const state = { use: 'domain-wall', left: 0.3, right: 0.1 };
    const row = find(await run({ ...RUN, state, observables }), 'c1');
    expect(row.exact).toBeCloseTo(tba.ballCurrent({ density: 0.3 }, 3) + 2 * 0.3, 6);
    expectSharp(row);
  });
});

describe('density-covariance', () => {
  test('with the local estimator is the mean over all pairs of bins that are as far apart, in the same direction', async () => {
    const options = { use: 'density-covariance', bin: 12, times: [4] };
    const result = await run({
      sites: 60,
      capacity: 3,
      steps: 4,
      samples: 256,
      state: iid(0.3),
      observables: [
        { ...options, id: 'total' },
        { ...options, id: 'local', estimator: 'local' },
      ],
    });
    const [total, local] = ['total', 'local'].map((id) => rowsOf(result, id));
    const apart = ({ x, x2 }) => (x - x2 + 60) % 60;
    expect(local.rows).toHaveLength(2 * 5 * 5);
    for (const { quantity, at, value } of local.rows) {
      const alike = total.rows.filter(
        (row) => row.quantity === quantity && apart(row.at) === apart(at),
      );
      expect(value).toBeCloseTo(alike.reduce((sum, row) => sum + row.value, 0) / 5, 10);
    }
    // The balls have moved to the right.
    const [ahead, behind] = [41.5, 17.5].map((x) => find(local, 'initial', { x, x2: 29.5 }));
    expect(ahead.value - behind.value).toBeGreaterThan(4 * Math.hypot(ahead.error, behind.error));
  });

  test('finds the variance of each bin of a profile in the bin to which T_1 has shifted it', async () => {
    const result = await run({
      sites: 200,
      capacity: 1,
      steps: 50,
      samples: 8192,
      state: { use: 'profile', density: '0.25 + 0.15 * sin(2 * pi * u)' },
      observables: [{ use: 'density-covariance', bin: 50 }],
    });
    for (const x of [24.5, 74.5, 124.5, 174.5]) {
      expectSharp(find(result, 'equal-time', { x, x2: x, t: 0 }));
      expectSharp(find(result, 'initial', { x: (x + 50) % 200, x2: x, t: 50 }));
      expect(find(result, 'initial', { x, x2: x, t: 50 }).exact).toBeCloseTo(0, 6);
    }
  });
});
