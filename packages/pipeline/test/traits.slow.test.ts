/** A user's state that says what it is gets all that a built-in one does. */
import { iid } from '@boxball/lattice';
import { builtIns, register } from '@boxball/observables';
import { solitonDensity, velocity } from '@boxball/tba';
import { expect, test } from 'vitest';
import markovChain from '../../../examples/plugins/markov-chain.js';
import { beyondAllowance, find, run } from './run-config.js';

const SIZES = { sites: 1500, capacity: 3, steps: 20, samples: 2000 };

function runIn(state, options, config) {
  const registry = register(builtIns, state);
  return run({ ...SIZES, state: { use: state.name, ...options }, ...config }, { registry });
}

test('the example state has the exact values of the built-in that it equals', async () => {
  const observables = builtIns.observables.map(({ name }) =>
    name === 'density-correlation' ? { use: name, times: [0, 4] } : name,
  );
  const mine = await runIn(markovChain, { fill: 0.15, empty: 0.5 }, { observables });
  const state = { use: 'two-temperature', a: 0.15 / 0.5, z: 0.5 / 0.85 };
  const builtIn = await run({ ...SIZES, samples: 8, state, observables });
  const theory = ({ rows }) =>
    rows
      .filter(({ at }) => !('n' in at))
      .map(({ observable, quantity, at, exact, allowance }) => [
        observable,
        quantity,
        at,
        exact,
        allowance,
      ]);
  expect(theory(mine)).toEqual(theory(builtIn));
  const known = mine.rows.filter(({ exact }) => exact !== null).map((row) => row.observable);
  expect(new Set(known).size).toBe(observables.length);
  expect(mine.verdict.status).toBe('agrees');
});

test('a slab has its origin, its fronts and its safe ring', async () => {
  const slab = {
    name: 'slab',
    draw(canvas) {
      canvas.scatter(0.1);
      canvas.scatter(0.35, 500, 1000);
    },
    traits: () => ({
      domains: [0.1, 0.35, 0.1].map((density, k) => ({ from: 500 * k, gas: { density } })),
      origin: 1000,
      topSpeed: (capacity) => velocity({ density: 0.35 }, capacity, capacity),
    }),
  };
  const observables = [{ use: 'density-profile', bin: 20 }];
  const result = await runIn(slab, {}, { steps: 100, observables });
  expect(find(result, 'density', { x: -10.5, t: 0 }).exact).toBe(0.35);
  expect(result.verdict).toMatchObject({ status: 'agrees', compared: 142 });
  expect(beyondAllowance(result)).toEqual([]);
  const { warnings } = await runIn(slab, {}, { steps: 400, samples: 1, observables: ['transfer'] });
  expect(warnings).toEqual([
    expect.stringMatching(/Use at least 3\d\d\d sites/),
    expect.stringMatching(/counts at the ring's seam/),
  ]);
});

test('a gas of any list of solitons has its values, exact if its correlation length is known', async () => {
  // Balls that are never neighbours are all solitons of size 1.
  const gas = { rho: [0.2] };
  const observables = [{ use: 'soliton-density', sizes: [1] }, 'mean-current', 'transfer'];
  const singles = (more) => ({
    name: 'singles',
    draw: (canvas) => canvas.chain({ fill: 0.25, empty: 1 }),
    traits: () => ({ gas, ...more }),
  });
  const known = await runIn(singles({ correlationLength: 1 }), {}, { observables });
  expect(find(known, 'density')).toMatchObject({ exact: solitonDensity(gas, 1), exactIs: 'exact' });
  expect(find(known, 'c2').exact).toBeGreaterThan(0);
  expect(known.verdict.status).toBe('agrees');
  expect((await runIn(singles(), {}, { observables })).verdict.status).toBe('untested');
});

test('a changed copy of a built-in state does not keep its traits', async () => {
  const create = () => ({ ...iid(0.3), description: { use: 'other' } });
  const { rows } = await runIn({ name: 'other', create }, {}, { observables: ['mean-current'] });
  expect(rows[0].exact).toBeNull();
});

test.each([
  [{ gass: {} }, 'gass is not a known key: did you mean "gas"?'],
  [{ gas: { density: 3 } }, 'density must be between 0 and 1'],
  [{ origin: 1500 }, 'origin must be an integer from 0 to 1499'],
  [{ domains: [{ from: 5, gas: { density: 0.1 } }] }, 'domains must start from 0'],
])('the traits %j are refused', async (traits, message) => {
  const state = { name: 'slip', draw() {}, traits: () => traits };
  await expect(runIn(state, {}, { observables: ['transfer'] })).rejects.toThrow(
    `plugin slip failed in traits: ${message}`,
  );
});
