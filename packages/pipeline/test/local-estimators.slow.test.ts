import { finiteTimeScgf } from '@boxball/tba';
import { describe, expect, test } from 'vitest';
import { iid, run } from './run-config.js';

const upTo = (count) => Array.from({ length: count }, (_, k) => k);
const sum = (values) => values.reduce((a, b) => a + b, 0);
const MIXED = { m: 2, i: 3, l: 4, j: 2 };
const CORRELATION = { use: 'current-correlation', estimator: 'local' };
const TRANSFER = { use: 'transfer', estimator: 'local' };

/** The z of one row over all seeds has mean 0 ± 0.25 and spread 1 ± 0.15. */
function expectStandard(rows) {
  const z = rows.map((row) => row.z);
  const middle = sum(z) / z.length;
  const spread = Math.sqrt(sum(z.map((x) => (x - middle) ** 2)) / (z.length - 1));
  const name = `${rows[0].observable} ${rows[0].quantity} ${JSON.stringify(rows[0].at)}`;
  expect(z).toHaveLength(200);
  expect(Math.abs(middle), name).toBeLessThan(0.25);
  expect(Math.abs(spread - 1), name).toBeLessThan(0.15);
}

describe.each([
  ['p = 0.3', iid(0.3)],
  ['p = 0.45', iid(0.45)],
  ['two temperatures', { use: 'two-temperature', a: 0.3, z: 0.5 }],
])('over 200 seeds at %s', (_, state) => {
  const seeds = { state, capacity: 3, samples: 128, sweep: { seed: upTo(200) } };

  test('the correlation has honest errors, for mixed indices too', async () => {
    const observables = [CORRELATION, { ...CORRELATION, ...MIXED, id: 'mixed' }];
    const { rows } = await run({ ...seeds, sites: 1200, steps: 40, observables });
    for (const observable of ['current-correlation', 'mixed'])
      for (const t of [0, 40])
        expectStandard(rows.filter((row) => row.observable === observable && row.at.t === t));
  });

  test('the transfer has honest errors', async () => {
    const observables = [TRANSFER];
    // The z of a variance is skewed, by an amount that falls as 1 / √samples.
    const { rows } = await run({ ...seeds, samples: 1024, sites: 4800, steps: 120, observables });
    expectStandard(rows.filter((row) => row.quantity === 'c1'));
    // At two temperatures a row's own `exact` is the limit, and not the value at this time.
    const F = (lambda) => finiteTimeScgf(state, 3, 120, lambda);
    const c2 = (F(1e-4) + F(-1e-4)) / 1e-8;
    const variances = rows.filter((row) => row.quantity === 'c2');
    expectStandard(variances.map((row) => ({ ...row, z: (row.value - c2) / row.error })));
  });
});
