/** Estimators against sums that need no tolerance, or only that of their own error bar. */
import { currents, step } from '@boxball/lattice';
import { expect, test } from 'vitest';
import { find, iid, run } from './run-config.js';

test('an observable in a tilt of three moves has the mean of a sum over all states', async () => {
  const [sites, density, lambda] = [8, 0.3, 0.4];
  let [total, balls] = [0, 0];
  for (let n = 0; n < 2 ** sites; n++) {
    const ring = Uint8Array.from({ length: sites }, (_, x) => (n >> x) & 1);
    const count = ring.reduce((a, b) => a + b);
    const crossed = [ring, step(ring, 2)].map((state) => currents(state, 2, Infinity)[0]);
    const score = crossed[0] + crossed[1];
    const weight = density ** count * (1 - density) ** (sites - count) * Math.exp(lambda * score);
    total += weight;
    balls += weight * score;
  }
  const result = await run({
    ...{ sites, capacity: 2, steps: 2, samples: 20_000, state: iid(density) },
    observables: ['transfer'],
    tilt: { by: 'transfer', lambda, moves: 3 },
  });
  const [c1, scgf] = [find(result, 'c1'), find(result, 'scgf', { lambda })];
  expect(Math.abs(c1.value - balls / total / 2)).toBeLessThan(4 * c1.error);
  expect(Math.abs(scgf.value - Math.log(total) / 2)).toBeLessThan(4 * scgf.error);
});

test('with one link the local cumulants are those of the totals', async () => {
  const rowsWith = async (estimator) => {
    const sizes = { sites: 100, capacity: 3, steps: 5, samples: 12, state: iid(0.3) };
    const { rows } = await run({
      ...sizes,
      observables: [{ use: 'transfer', estimator, solitons: true }],
    });
    return rows.slice(0, 7).map(({ value }) => value);
  };
  const totals = await rowsWith('total');
  expect(await rowsWith('local')).toEqual(totals.map((value) => expect.closeTo(value, 10)));
});
