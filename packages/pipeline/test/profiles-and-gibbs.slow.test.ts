import {
  builtIns,
  densityCorrelation,
  register,
  runOnAllStates,
  runOnStates,
  structureFactor,
  taggedSoliton,
} from '@boxball/observables';
import { describe, expect, test } from 'vitest';
import { createPlan, judge, planWarnings } from '../src/index.js';
import { beyondAllowance, find, iid, run } from './run-config.js';

const BUMP = { use: 'profile', density: '0.1 + 0.3 * exp(-((u - 0.3) / 0.06)^2)' };
const GAPS = { use: 'gibbs', y: [0.2, 0, 0.1] };

const plan = (state, observables = '[density-profile]') =>
  createPlan(
    `samples: 8\nlattice: { sites: 1000 }\nstate: ${state}\ndynamics: { capacity: 3, steps: 4 }\nobservables: ${observables}`,
    { file: 'run.yaml' },
  );

test.each([
  [
    '{ use: profile, density: 0.1 + x }',
    'run.yaml:3:33 state.density has the unknown name "x" at character 7',
  ],
  [
    '{ use: profile, density: 2 * u }',
    'state.density must be between 0 and 1, but is 1.001 at u = 0.5005',
  ],
  [
    '{ use: profile, density: [[0, 0.1], [1, 30]] }',
    'state.density[1][1] must be between 0 and 1, got 30',
  ],
  ['{ use: profile, density: [[0, 0.1], [0.9, 0.3]] }', 'from u = 0 to u = 1'],
  ['{ use: profile, density: [0.1, 0.3] }', 'state.density[0] must be a point [u, p]'],
  ['{ use: profile }', 'state.density must be a formula in u'],
  ['{ use: gibbs }', 'state needs either y or rho'],
  ['{ use: gibbs, rho: [0.3, 0.2] }', 'state.rho cannot be used: rho must give a ball density'],
  [
    '{ use: gibbs, y: [1e9] }',
    'run.yaml:3:25 state.y cannot be used: y puts the density past the limit of 0.499',
  ],
])('the state %s is refused with its place', (state, message) =>
  expect(() => plan(state)).toThrow(message),
);

test('a profile too near half filling runs, and says why it has no theory', () =>
  expect(planWarnings(plan('{ use: profile, density: 0.6 * u }'))).toEqual([
    expect.stringContaining('the limit is 0.49'),
  ]));

test("a plugin that has one of the later built-ins' names takes its place", async () => {
  const mine = {
    name: 'structure-factor',
    measure: (frame) => ({ rings: new Float64Array(frame.size) }),
  };
  const registry = register(builtIns, mine);
  const config = {
    sites: 10,
    capacity: 1,
    steps: 0,
    samples: 2,
    state: iid(0.3),
    observables: [mine.name],
  };
  expect((await run(config, { registry })).rows).toMatchObject([{ quantity: 'rings' }]);
  expect(() => register(registry, mine)).toThrow('is already that of');
});

describe('the profiles', () => {
  const sizes = { sites: 10_000, capacity: 4, steps: 500, samples: 2048 };
  const observables = ['density-profile', 'current-profile'].map((use) => ({ use, bin: 200 }));

  test("of a user's state that declares its profile have the built-in's values", async () => {
    const densityAt = (u) => 0.1 + 0.3 * Math.exp(-(((u - 0.3) / 0.06) ** 2));
    const mine = {
      name: 'mine',
      draw: (canvas) =>
        canvas.scatter(
          Array.from({ length: canvas.sites }, (_, x) => densityAt((x + 0.5) / canvas.sites)),
        ),
      traits: () => ({ profile: densityAt }),
    };
    const result = await run(
      { ...sizes, state: { use: 'mine' }, observables },
      { registry: register(builtIns, mine) },
    );
    const builtIn = await run({ ...sizes, state: BUMP, observables });
    expect(result.rows.map(({ exact }) => exact)).toEqual(builtIn.rows.map(({ exact }) => exact));
    for (const found of [result, builtIn]) {
      expect(found.verdict).toMatchObject({ status: 'agrees', compared: 183 });
      expect(beyondAllowance(found)).toEqual([]);
    }
  });
});

test('in a Gibbs state with gaps every observable agrees with its exact values', async () => {
  const observables = [
    { use: 'current-correlation', estimator: 'local' },
    { use: 'pseudoenergy', sizes: [1, 3] },
    { use: 'density-correlation', times: [0, 4] },
    { use: 'tagged-soliton', sizes: [1, 3] },
    { use: 'structure-factor', modes: [0, 1, 1500] },
    ...[
      'transfer',
      'mean-current',
      'soliton-density',
      'density-profile',
      'current-profile',
      'onsager',
    ],
  ];
  const { rows, verdict } = await run({
    sites: 3000,
    capacity: 3,
    steps: 100,
    samples: 1024,
    state: GAPS,
    observables,
  });
  expect(verdict.status).toBe('agrees');
  // Its window would have to be wider for a verdict.
  expect(beyondAllowance({ rows: [find({ rows }, 'onsager')] })).toEqual([]);
  // The covariance of two bins is a limit, which is not judged.
  const unjudged = ['onsager', 'density-covariance'];
  for (const { name } of builtIns.observables.filter(({ name }) => !unjudged.includes(name)))
    expect(
      judge(rows.filter(({ observable }) => observable === name)).compared,
      name,
    ).toBeGreaterThan(0);
  expect(find({ rows }, 'density', { k: 2 })).toMatchObject({ value: 0, exact: 0 });
});

test('the peaks of the correlation alternate', async () => {
  const observables = [{ use: 'density-correlation', times: [100] }];
  const result = await run({
    sites: 2000,
    capacity: 3,
    steps: 100,
    samples: 8192,
    state: iid(0.3),
    observables,
  });
  expect(result.verdict.status).toBe('agrees');
  const top = result.rows
    .filter(({ quantity }) => quantity === 'correlation')
    .reduce((a, b) => (b.exact > a.exact ? b : a));
  const next = find(result, 'correlation', { x: top.at.x + 1 });
  expect(next.exact).toBeLessThan(-top.exact / 2);
  for (const { value, exact } of [top, next])
    expect(Math.abs(value / exact - 1)).toBeLessThan(0.15);
});

test('the structure factor is the transform of the density correlation', async () => {
  const ring = { sites: 9, capacity: 2, steps: 2, state: iid(0.3) };
  const modes = [0, 1, 4, -2];
  const rows = await runOnAllStates(structureFactor({ modes, times: [2] }), ring);
  const correlations = (await runOnAllStates(densityCorrelation({ times: [2] }), ring)).filter(
    ({ at }) => 'x' in at,
  );
  expect(correlations).toHaveLength(9);
  for (const { quantity, at, value } of rows) {
    const part = quantity === 'real' ? Math.cos : Math.sin;
    const terms = correlations.map(
      (row) => row.value * part((-2 * Math.PI * at.mode * row.at.x) / 9),
    );
    expect(value).toBeCloseTo(
      terms.reduce((a, b) => a + b),
      8,
    );
  }
});

test('tagged solitons are pooled over their rings', async () => {
  const rings = ['1100100000000', '1000000000000'];
  const rows = await runOnStates(taggedSoliton({ sizes: [1, 2, 3] }), rings, {
    capacity: 2,
    steps: 5,
  });
  // The solitons of size 1 move by 3 and 5 sites, and that of size 2 by 12.
  expect(rows.map(({ value }) => value)).toEqual([4 / 5, 1 / 5, 12 / 5, 0, null, null]);
});

test('a slab that is narrower than its blur raises no alarm', async () => {
  const state = { use: 'profile', density: '0.3 < u < 0.3025 ? 0.4 : 0.1' };
  const observables = ['density-profile', 'current-profile'].map((use) => ({
    use,
    bin: 10,
    times: [100],
  }));
  const result = await run({
    sites: 4000,
    capacity: 3,
    steps: 100,
    samples: 4096,
    state,
    observables,
  });
  expect(result.verdict.status).toBe('untested');
  expect(beyondAllowance(result)).toEqual([]);
});

test('solitons of even size have no staggered part, and no theory far from q = 0 and π', async () => {
  const state = { use: 'gibbs', y: [0, 0.1] };
  const observables = [{ use: 'structure-factor', modes: [250, 500], times: [20] }];
  const result = await run({
    sites: 1000,
    capacity: 3,
    steps: 20,
    samples: 256,
    state,
    observables,
  });
  expect(find(result, 'real', { mode: 500 })).toMatchObject({ value: 0, exact: 0 });
  expect(find(result, 'real', { mode: 250 }).exact).toBeNull();
});

test('the allowance of a profile holds after many laps of the ring', async () => {
  const { verdict } = await run({
    sites: 4000,
    capacity: 2,
    steps: 20_000,
    samples: 4096,
    state: { use: 'profile', density: '0.2 + 0.1 * sin(2 * pi * u)' },
    observables: [{ use: 'density-profile', bin: 100, times: [8000, 20_000] }],
  });
  expect(verdict.status).toBe('agrees');
});

test('tagged-soliton says whose solitons it follows above half filling', async () => {
  const config = { sites: 400, capacity: 2, steps: 5, samples: 1, observables: ['tagged-soliton'] };
  expect((await run({ ...config, state: iid(0.6) })).warnings.join()).toMatch(/empty boxes/);
});
