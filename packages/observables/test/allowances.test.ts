/** A test that asks for "agrees" cannot see an allowance that is too wide. These hold each to its formula. */
import { colouredGas, velocity } from '@boxball/tba';
import { expect, test } from 'vitest';
import { blockEdges } from '../src/builtins/currents/block-covariance.js';
import { currentCorrelation, densityProfile, taggedSoliton } from '../src/index.js';

const GAS = { density: 0.3 };
const RUN = { state: { use: 'iid', ...GAS }, sites: 100_000, capacity: 3, steps: 1000 };

const allowanceOf = (observable, options, row, changes) =>
  observable.definition.exact(row, { ...RUN, options: observable(options).options, ...changes })
    .allowance;

test.each([50, 1000])('the diffusion of a tagged soliton is allowed 2 v² / t at t = %d', (t) =>
  expect(allowanceOf(taggedSoliton, {}, { quantity: 'diffusion', at: { k: 2, t } })).toBeCloseTo(
    (2 * velocity(GAS, 2, 2) ** 2) / t,
    12,
  ),
);

test.each([100, 1000])('a coloured correlation is allowed a share of f − D at t = %d', (t) => {
  const fugacity = [0.6, 0.4];
  const gas = colouredGas({ fugacity });
  const changes = { traits: { fugacity }, model: { colours: 2, box: 1 } };
  const time = 2 + 1 / 2 + 1 / 0.2;
  expect(
    allowanceOf(currentCorrelation, {}, { quantity: 'correlation', at: { t } }, changes),
  ).toBeCloseTo((gas.currentVariance(3) - gas.drudeWeight(3)) / (1 + (t / time) ** 2), 9);
});

test('a smooth profile is allowed its change over one grain', () => {
  const traits = { profile: '0.2 + 0.1 * sin(2 * pi * u)' };
  const row = { quantity: 'density', at: { x: 50_000, t: 1 } };
  const slope = (0.1 * 2 * Math.PI) / RUN.sites;
  const forgetting = -1 / Math.log(2 * Math.sqrt(0.3 * 0.7) * Math.cos(Math.PI / 4));
  const grain = 2 * velocity(GAS, 3, 3) + forgetting;
  const allowance = allowanceOf(densityProfile, { bin: 10 }, row, { traits });
  expect(allowance / (grain * slope)).toBeCloseTo(1, 1);
});

test.each([
  [0.3, 5],
  [0.4, 10],
])('at p = %d and l = %d a block is ten forgetting lengths', (density, capacity) => {
  // The second eigenvalue of the load's walk between two walls.
  const kept = 2 * Math.sqrt(density * (1 - density)) * Math.cos(Math.PI / (capacity + 1));
  const state = { use: 'iid', density };
  const blocks = blockEdges({ ...RUN, state, capacity, options: {} }).length - 1;
  expect((RUN.sites / blocks) * -Math.log(kept)).toBeCloseTo(10, 1);
});
