import { expect, test } from 'vitest';
import { defineObservable, product, runOnAllStates, site } from '../src/index.js';

const counts = defineObservable({
  name: 'counts',
  measure: (frame) => ({
    balls: frame.total(site()),
    pairs: frame.total(product(site(), site(1))),
  }),
  estimate: ({ balls, pairs }) => ({
    variance: balls.variance,
    skew: balls.cumulant(3),
    pairs: pairs.mean,
  }),
});
const values = async (state) =>
  (await runOnAllStates(counts(), { sites: 9, capacity: 2, steps: 3, state })).map(
    ({ value }) => value,
  );

test('over all i.i.d. states the cumulants are binomial', async () => {
  const expected = [9 * 0.21, 9 * 0.21 * 0.4, 9 * 0.09];
  expect(await values({ use: 'iid', density: 0.3 })).toEqual(
    expected.map((x) => expect.closeTo(x, 11)),
  );
});

test('over all two-temperature states the pairs are those of the closed chain', async () => {
  const [a, z] = [0.3, 0.6];
  const [p, memory, stay] = [a / (1 + a), (z - a) / (1 - a * z), (z * (1 - a)) / (1 - a * z)];
  const pairs = (9 * stay * (p + (1 - p) * memory ** 8)) / (1 + memory ** 9);
  expect((await values({ use: 'two-temperature', a, z }))[2]).toBeCloseTo(pairs, 11);
});
