/** Where an estimator is biased, the run says so, and no row claims to be exact. */
import { secondCumulant } from '@boxball/tba';
import { expect, test } from 'vitest';
import { find, iid, run } from './run-config.js';

const WALL = { use: 'domain-wall', left: 0.4, right: 0 };
const BLOCKS = { use: 'two-temperature', a: 0.05, z: 0.9 };
const warns = (...texts) => texts.map((text) => expect.stringContaining(text));

test.each([
  [1000, 100, 'needs a range of that'],
  [100, undefined, 'at least 257 sites'],
])('sum rules cut short on %d sites, with range %s', async (sites, range, advice) => {
  const observables = [{ use: 'density-correlation', times: [10], range }];
  const result = await run({
    sites,
    capacity: 5,
    steps: 10,
    samples: 128,
    state: iid(0.3),
    observables,
  });
  expect(find(result, 'c2')).toMatchObject({ exactIs: 'limit', allowance: Infinity });
  expect(result.warnings[0]).toMatch(new RegExp(`may be too low.*${advice}`));
});

test('an scgf whose samples look even because they missed the rare ones', async () => {
  const observables = [{ use: 'transfer', lambdas: [0.02, 0.3] }];
  const sizes = { sites: 3000, capacity: Infinity, steps: 4, samples: 100_000 };
  const result = await run({ ...sizes, seed: 4, state: iid(0.4), observables });
  expect(find(result, 'scgf', { lambda: 0.3 }).events).toBe(0);
  expect(find(result, 'scgf', { lambda: 0.02 }).events).toBeGreaterThan(50_000);
  expect(result.warnings.filter((text) => text.includes('scgf'))).toEqual(
    warns('lambda = 0.3 depends on samples too rare'),
  );
});

test('long blocks of balls relax slowly, and need a longer window', async () => {
  const observables = ['onsager', { use: 'current-correlation', relaxation: true, times: [4, 12] }];
  const result = await run({
    sites: 5000,
    capacity: 3,
    steps: 40,
    samples: 4000,
    state: BLOCKS,
    observables,
  });
  expect(result.warnings).toEqual(
    warns(
      'may not have relaxed by lag 20',
      'too wide to compare onsager',
      'too wide to compare relaxation',
    ),
  );
  for (const { value, exact, error, allowance = 0 } of result.rows)
    expect(Math.abs(value - exact)).toBeLessThan(allowance + 4 * error);
});

test('estimators that need a uniform state warn of a domain wall', async () => {
  const observables = [
    'density-correlation',
    'onsager',
    { use: 'current-correlation', relaxation: true },
  ];
  const { warnings } = await run({
    sites: 200,
    capacity: 3,
    steps: 4,
    samples: 8,
    state: WALL,
    observables,
  });
  expect(warnings).toEqual(warns(...Array(3).fill('stationary and alike at all sites')));
});

test('a state of unknown lengths is given the reach of half filling', async () => {
  const state = { use: 'domain-wall', left: 0.45, right: 0.45 };
  const observables = [{ use: 'density-correlation', times: [10] }, 'transfer'];
  const sizes = { capacity: 10, steps: 10, samples: 1000, state, observables };
  const { value, error } = find(await run({ ...sizes, sites: 2000 }), 'c2', { t: 10 });
  expect(Math.abs(value - secondCumulant({ density: 0.45 }, 10))).toBeLessThan(4 * error);
  const { warnings } = await run({ ...sizes, sites: 500, samples: 8 });
  expect(warnings).toEqual(
    warns('stationary', 'where their sums end', 'Use at least 744 sites', "at the ring's seam"),
  );
});

test('a front into a vacuum is within its allowance', async () => {
  const observables = [{ use: 'density-profile', bin: 1, times: [50] }];
  const { verdict } = await run({
    sites: 600,
    capacity: 3,
    steps: 50,
    samples: 20_000,
    state: WALL,
    observables,
  });
  expect(verdict.status).toBe('agrees');
});
