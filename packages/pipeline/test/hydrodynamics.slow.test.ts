import { expect, test } from 'vitest';
import { beyondAllowance, find, iid, run } from './run-config.js';

test('a bump follows its Euler flow, the closer the longer the ring', async () => {
  const state = { use: 'profile', density: '0.1 + 0.3 * exp(-((u - 0.3) / 0.06)^2)' };
  const gaps = [];
  for (const sites of [5000, 20_000, 80_000]) {
    const observables = [{ use: 'density-profile', bin: sites / 100, times: [sites / 20] }];
    const { rows, verdict } = await run({
      sites,
      capacity: 4,
      steps: sites / 20,
      samples: 4096,
      state,
      observables,
    });
    expect(verdict.status).toBe('agrees');
    expect(beyondAllowance({ rows })).toEqual([]);
    gaps.push(Math.max(...rows.map(({ value, exact }) => Math.abs(value - exact))));
  }
  expect(gaps).toEqual(gaps.toSorted((a, b) => b - a));
  expect(gaps[2]).toBeLessThan(0.002);
});

test('tagged solitons have their speeds, and their diffusion within 3%', async () => {
  const observables = [{ use: 'tagged-soliton', sizes: [1, 2, 4] }];
  const { rows, verdict } = await run({
    sites: 40_000,
    capacity: 3,
    steps: 2000,
    samples: 8192,
    state: iid(0.3),
    observables,
  });
  expect(verdict).toMatchObject({ status: 'agrees', compared: 6 });
  for (const { value, exact } of rows) expect(Math.abs(value / exact - 1)).toBeLessThan(0.03);
});

test('a Gibbs state is stationary, and has its pseudoenergies and its Drude weight', async () => {
  const state = { use: 'gibbs', y: [0.2, 0, 0.1] };
  const observables = [
    { use: 'pseudoenergy', sizes: [1, 3] },
    { use: 'current-correlation', estimator: 'local' },
    { use: 'current-correlation', id: 'total', times: [0] },
    { use: 'density-correlation', times: [0] },
    { use: 'current-profile', l: 2, bin: 10_000, times: [0, 1, 2, 200] },
  ];
  const result = await run({
    sites: 10_000,
    capacity: 3,
    steps: 200,
    samples: 16_384,
    state,
    observables,
  });
  expect(result.verdict.status).toBe('agrees');
  const drude = find(result, 'correlation', { t: 200 });
  expect(drude.error).toBeLessThan(0.002 * drude.exact);
  expect(Math.abs(drude.z)).toBeLessThan(4);
  const [local, total] = result.rows.filter(
    ({ quantity, at }) => quantity === 'correlation' && at.t === 0,
  );
  expect(Math.abs(local.value - total.value)).toBeLessThan(4 * total.error);
});

test('the profiles of a wall are error functions, and not sharp steps', async () => {
  const state = { use: 'domain-wall', left: 0.4, right: 0.1 };
  const fine = ['density-profile', 'current-profile'].map((use) => ({
    use,
    bin: 10,
    times: [500],
  }));
  const { rows, verdict } = await run({
    steps: 500,
    sites: 5000,
    capacity: 3,
    samples: 20_000,
    state,
    observables: fine,
  });
  expect(verdict).toMatchObject({ status: 'agrees', compared: 966 });
  expect(beyondAllowance({ rows })).toEqual([]);
  // The last step, of 0.236, is 23 sites wide and has reached x = 1720.
  const onStep = rows.filter(
    ({ quantity, at }) => quantity === 'density' && Math.abs(at.x - 1720) < 50,
  );
  expect(Math.max(...onStep.map(({ value, exact }) => Math.abs(value - exact)))).toBeLessThan(0.01);
});
