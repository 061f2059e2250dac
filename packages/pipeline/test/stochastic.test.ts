/** What the oracle says of the stochastic system at long times and distances, held to simulations. */
import * as tba from '@boxball/tba';
import { expect, test } from 'vitest';
import { find, iid, run } from './run-config.js';

const [DENSITY, CAPACITY] = [0.25, 3];
const theoryAt = (miss, density = DENSITY) => tba.stochasticGas({ density }, CAPACITY, miss);
const runAt = (miss, config) =>
  run({
    capacity: CAPACITY,
    state: iid(DENSITY),
    dynamics: { use: 'stochastic', miss },
    ...config,
  });

test('C(t) stands beside the Drude weight and a tail that falls as t^(−2/3)', async () => {
  const { drudeWeight, tail } = theoryAt(0.25);
  const observables = [{ use: 'current-correlation', times: [64, 512] }];
  const result = await runAt(0.25, { sites: 4000, steps: 512, samples: 8, observables });
  const [early, late] = [64, 512].map(
    (t) => find(result, 'correlation', { t }).exact - drudeWeight,
  );
  expect(early).toBeCloseTo(tail(64), 10);
  expect(early / late).toBeCloseTo(4, 8);
});

test('nothing outruns the top speed, and some solitons come near it', async () => {
  // The variance on the ray x = st is Σ |x − st| S(x, t). It is linear in s once all of S lies behind the ray.
  const miss = 0.002;
  const { topSpeed, transfer } = theoryAt(miss);
  const steps = 50;
  // The faster ray leaves room for the width of a front.
  const shares = { slower: 0.7, faster: 1.2 };
  const speedOf = (id) => Math.round(shares[id] * topSpeed * steps) / steps;
  const observables = Object.keys(shares).map((id) => ({
    use: 'transfer',
    id,
    speed: speedOf(id),
  }));
  const { rows } = await runAt(miss, { sites: 1000, steps, samples: 8192, observables });
  function excessInErrors(id) {
    const { value, error } = rows.find((row) => row.observable === id && row.quantity === 'c2');
    const linear = DENSITY * (1 - DENSITY) * speedOf(id) - transfer(steps).cumulant(2);
    return (value - linear) / error;
  }
  expect(Math.abs(excessInErrors('faster'))).toBeLessThan(4);
  expect(excessInErrors('slower')).toBeGreaterThan(4);
});

test.each([0.25, 0.8])(
  'on the ray of sound the count is skewed as its limit says, at the density %d',
  async (density) => {
    const observables = [{ use: 'transfer', speed: theoryAt(0.5, density).soundSpeed }];
    const config = { sites: 3000, steps: 400, samples: 2048, state: iid(density), observables };
    const { value, error, exact } = find(await runAt(0.5, config), 'c3');
    expect(Math.sign(exact) * value).toBeGreaterThan(4 * error);
  },
);
