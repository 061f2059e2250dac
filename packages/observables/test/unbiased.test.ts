/** Estimators whose bias is too small for a statistical test to see. */
import { parseState } from '@boxball/lattice';
import { expect, test } from 'vitest';
import { covariancePerSite } from '../src/builtins/currents/block-covariance.js';
import { densityCorrelation, runOnStates } from '../src/index.js';

test('the covariance from blocks gives back f, whatever the means', () => {
  const [f, a, b, sites, share] = [8.5, 0.7, 1.3, 400, 3 / 8];
  const near = sites * f + share * sites ** 2 * a * b;
  const all = sites * f + sites ** 2 * a * b;
  expect(covariancePerSite(near, all, share, sites)).toBeCloseTo(f, 9);
});

test('the density correlation adds up to the unbiased variance of the balls', async () => {
  const states = ['100000000', '110100000', '101101000'].map(parseState);
  const probe = densityCorrelation({ times: [1], range: 4, sumRules: false });
  const rows = await runOnStates(probe, states, { capacity: 2, steps: 1 });
  expect(rows).toHaveLength(9);
  // The balls are 1, 3 and 4.
  expect(rows.reduce((total, { value }) => total + value, 0)).toBeCloseTo(7 / 3 / 9, 12);
});
