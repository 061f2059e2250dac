/** The verdict says only what it knows, and why it does not know more. */
import { expect, test } from 'vitest';
import { judge } from '../src/index.js';
import { find, iid, run } from './run-config.js';

const row = (more) => ({
  ...{ observable: 'mine', quantity: 'q', value: 1, error: 0.01, exact: 1, samples: 1000 },
  ...more,
});

test('an allowance may be a tenth of the largest exact value of its quantity at its point', () => {
  const small = row({ value: 0.1, exact: 0.1, allowance: 0.15 });
  const large = row({ value: -2, exact: -2 });
  expect(judge([row({ allowance: 0.1 }), row({ allowance: 0.101 })]).leftOut).toEqual([1]);
  expect(judge([small, large]).leftOut).toEqual([]);
  for (const other of [{ quantity: 'r' }, { observable: 'yours' }, { point: { seed: 2 } }])
    expect(judge([small, { ...large, ...other }]).reasons).toEqual(['wide allowance']);
});

test.each([
  [{ allowance: Infinity, sitesNeeded: 99 }, 'short ring'],
  [{ samples: 127 }, 'few samples'],
  [{ events: 24 }, 'few events'],
  [{ error: null }, 'no estimate'],
  [{ value: 0, error: 0, exact: 0 }, 'identity'],
  [{ exactIs: 'limit' }, 'unknown allowance'],
])('a row with %j is left out as %s', (more, reason) =>
  expect(judge([row(more)])).toMatchObject({ status: 'untested', reasons: [reason] }),
);

const SIZES = { sites: 2000, capacity: 3, samples: 256 };

test.each([
  ['diffusion', { state: iid(0.02), steps: 200 }, { use: 'tagged-soliton', sizes: [1] }, 'later'],
  ['c2', { state: { use: 'gibbs', y: [0.2, 0, 0.1] }, steps: 30 }, 'transfer', 'later'],
  ['onsager', { state: iid(0.35), steps: 2 }, 'onsager', 'window'],
])('%s is left out for its wide allowance, with a cure', async (quantity, config, use, cure) => {
  const result = await run({ ...SIZES, ...config, observables: [use] });
  const advice = expect.stringContaining(cure);
  expect(find(result, quantity)).toMatchObject({ reason: 'wide allowance', cure: advice });
  expect(result.warnings.filter((text) => text.includes('too wide'))).toEqual([advice]);
});

test('the transfer in a thermal gas has its values at finite time, and no allowance', async () => {
  const observables = [
    { use: 'transfer', solitons: true, lambdas: [0.1] },
    { use: 'density-correlation', times: [1] },
  ];
  const sizes = { sites: 400, capacity: 4, steps: 20, samples: 30_000, observables };
  const independent = await run({ ...sizes, state: iid(0.3) });
  const chained = await run({ ...sizes, state: { use: 'two-temperature', a: 0.3, z: 0.6 } });
  expect(find(independent, 'soliton-c2').exact).toBeCloseTo(0.08849, 5);
  for (const { rows, verdict } of [independent, chained]) {
    expect(rows.filter(({ exactIs }) => exactIs !== 'exact')).toEqual([]);
    expect(verdict.status).toBe('agrees');
  }
});

test('the links of a local estimator count among the samples of scgf', async () => {
  const sizes = { sites: 20_000, capacity: 3, steps: 30, samples: 2000, state: iid(0.3) };
  const runWith = (estimator) =>
    run({ ...sizes, observables: [{ use: 'transfer', estimator, lambdas: [0.35] }] });
  expect((await runWith('local')).warnings).toEqual([]);
  expect((await runWith('total')).warnings).toEqual([expect.stringContaining('biased')]);
});

test.each([
  [{ use: 'domain-wall', left: 0.8, right: 0.1 }, 'below 1/2'],
  [{ use: 'profile', density: '0.2 + 0.1 * cos(2 * pi * 4096 * u)' }, 'rises and falls'],
  [{ use: 'profile', density: '0.2 + 0.1 * cos(2 * pi * 4000 * u)' }, 'rises and falls'],
])('%j has no flow, and a warning says so', async (state, cause) => {
  const observables = [{ use: 'density-profile', bin: 8192 }];
  const result = await run({ ...SIZES, sites: 16_384, steps: 20, state, observables });
  expect(find(result, 'density', { t: 20 }).exact).toBeNull();
  expect(result.warnings).toEqual([expect.stringMatching(`gives no values here.*${cause}`)]);
});

test.each([
  ['0.2 + 0.1 * sin(2 * pi * 100 * u)', 16_384],
  ['0.2 + 0.01 * cos(2 * pi * 4096 * u)', 65_536],
  ['0.3 * (sin(20 * (u - 0.5)) / (20 * (u - 0.5)))^2', 4000],
])('the flow of %s keeps its balls', async (density, sites) => {
  const observables = [{ use: 'density-profile', bin: sites }];
  const state = { use: 'profile', density };
  const { rows } = await run({ sites, capacity: 2, steps: 20, samples: 2, state, observables });
  expect(rows[1].exact).toBeCloseTo(rows[0].exact, 3);
});
