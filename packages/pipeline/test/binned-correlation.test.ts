/** `density-correlation` with a `bin` is the mean of its rows without one. */
import { expect, test } from 'vitest';
import { find, iid, rowsOf, run } from './run-config.js';

const meanOf = (values) => values.reduce((a, b) => a + b) / values.length;

test.each([
  ['T_3', 4, {}],
  ['a window of several passes', 37, {}],
  ['one of three levels', 290, {}],
  ['coins', 5, { dynamics: { use: 'stochastic', miss: 0.25 } }],
  [
    'one of two colours',
    3,
    { lattice: { sites: 900, colours: 2 }, state: iid([0.2, 0.1]) },
    { colour: 2 },
  ],
])('with %s, bins of %i', async (_, bin, more, counted) => {
  const own = { use: 'density-correlation', times: [0, 2, 12], ...counted };
  const result = await run({
    ...{ samples: 256, sites: 900, capacity: 3, steps: 12, state: iid(0.2), ...more },
    observables: [
      { ...own, id: 'single' },
      { ...own, id: 'wide', range: 400, sumRules: false },
      { ...own, id: 'binned', bin },
    ],
  });
  const [single, wide, binned] = ['single', 'wide', 'binned'].map((id) => rowsOf(result, id));
  const rows = binned.rows.filter(({ quantity }) => quantity === 'correlation');
  const count = single.rows.filter(
    ({ quantity, at }) => quantity === 'correlation' && at.t === 12,
  ).length;
  expect(rows.filter(({ at }) => at.t === 12)).toHaveLength(Math.ceil(count / bin));
  for (const { at, value, exact, exactIs } of rows) {
    const parts = wide.rows.filter(
      (row) => row.at.t === at.t && Math.abs(row.at.x - at.x) < bin / 2,
    );
    expect(parts).toHaveLength(bin);
    expect(value).toBeCloseTo(meanOf(parts.map((part) => part.value)), 12);
    if (parts.some((part) => part.exact === null)) expect(exact).toBeNull();
    else expect(exact).toBeCloseTo(meanOf(parts.map((part) => part.exact)), 12);
    expect(exactIs === 'exact').toBe(parts.every((part) => part.exactIs === 'exact'));
  }
  for (const quantity of ['c2', 'drude']) {
    const [plain, kept] = [single, binned].map((some) => find(some, quantity, { t: 12 }));
    expect(kept.value).toBeCloseTo(plain.value, 8);
    expect(kept.error).toBeCloseTo(plain.error, 8);
    expect(kept.exact).toBe(plain.exact);
  }
  expect(result.verdict.status).toBe('agrees');
});

test('a bin wider than the ring is refused', () =>
  expect(
    run({
      samples: 1,
      sites: 50,
      capacity: 2,
      steps: 1,
      state: iid(0.2),
      observables: [{ use: 'density-correlation', bin: 51 }],
    }),
  ).rejects.toThrow(/bin must be at most the 50 sites/));

test('on a ring that the peaks go round, the exact values of bins add up to those of single distances', async () => {
  const own = { use: 'density-correlation', times: [100], sumRules: false };
  const observables = [
    { ...own, id: 'single' },
    { ...own, id: 'binned', bin: 200 },
  ];
  const result = await run({
    samples: 1,
    sites: 400,
    capacity: 3,
    steps: 100,
    state: iid(0.3),
    observables,
  });
  const [single, binned] = ['single', 'binned'].map((id) =>
    meanOf(rowsOf(result, id).rows.map(({ exact }) => exact)),
  );
  expect(binned / single).toBeCloseTo(1, 9);
});
