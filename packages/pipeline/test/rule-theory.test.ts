/** What is derived from the table of a rule, as a program asks for it and as a run gets it. */
import { tabulateRule } from '@boxball/lattice';
import { brickwork, defineDynamics, site } from '@boxball/observables';
import { stochasticGas, theoryOfRule } from '@boxball/tba';
import { oracleOf, wallShapes } from '@boxball/tba/internal';
import { describe, expect, test } from 'vitest';
import sixVertex from '../../../examples/models/six-vertex.js';
import tasep from '../../../examples/models/tasep.js';
import resting from '../../../examples/plugins/resting.js';
import { boxBall } from '../../lattice/test/rule-checks.js';
import { runModel } from './models.js';
import { find, iid } from './run-config.js';

const tabulated = (rule) => tabulateRule(rule, { description: { use: 'mine' } });
const tablesOf = ({ definition }, options) =>
  tabulated(definition.rule({ options, capacity: definition.capacity }));
const SIX_VERTEX = tablesOf(sixVertex, { up: 0.25, right: 0.5 });
const TASEP = tablesOf(tasep, { hop: 0.5 });
const near = (values, digits = 8) =>
  Object.fromEntries(Object.entries(values).map(([key, x]) => [key, expect.closeTo(x, digits)]));

const leaky = defineDynamics({ name: 'leaky', rule: ({ capacity }) => boxBall(capacity, 0.25) });

test.each([
  ['T_1', { capacity: 1 }, [1, 2, 4, 8, 16, 32]],
  ['T_2', { capacity: 2 }, [1, 2, 2, 3, 3, 5]],
  ['T_3 as a rule', tabulated(boxBall(3)), [1, 2, 2, 3, 3, 5]],
  ['stochastic', tabulated(boxBall(3, 0.25)), [1, 1, 1, 1, 1, 1]],
  ['six-vertex', SIX_VERTEX, [1, 1, 1, 1, 1, 1]],
])('the charges of %s', (_, dynamics, counts) =>
  expect(theoryOfRule(dynamics).charges).toEqual(counts),
);

test('the six-vertex model keeps independent sites', () => {
  expect(theoryOfRule(SIX_VERTEX, [0.3]).states[0]).toMatchObject({
    stationary: 'independent',
    ...near({
      current: 0.3913043478,
      soundSpeed: 1.1342155009,
      curvature: -0.9862743486,
      currentVariance: 0.5902851977,
      drudeWeight: 0.21 * 1.1342155009 ** 2,
    }),
  });
});

test('TASEP keeps a Markov chain', () => {
  const root = Math.sqrt(1 - 2 * 0.21);
  expect(theoryOfRule(TASEP, [0.3]).states[0]).toMatchObject({
    stationary: 'markov',
    ...near({
      fill: 0.340603842,
      empty: 0.794742298,
      current: (1 - root) / 2,
      currentVariance: 0.0799656176,
      soundSpeed: 0.2 / root,
      curvature: -1 / root + 0.08 / root ** 3,
    }),
  });
});

describe('nothing is said that is not known', () => {
  test('of a rule that keeps no chain', () => {
    expect(theoryOfRule(tablesOf(resting, resting().options), [0.3])).toMatchObject({
      charges: [1, 1, 1, 1, 1, 1],
      states: [{ density: 0.3, stationary: null }],
    });
  });

  test.each([
    ['T_3', { capacity: 3 }],
    ['T_3 with an idle coin', tabulated({ coins: [0.5], pass: (a, b) => boxBall(3).pass(a, b) })],
    ['free movers', tabulated(brickwork((a, b) => [b, a], { coins: [0.5] }))],
  ])('of the Drude weight of %s', (_, dynamics) => {
    const [state] = theoryOfRule(dynamics, [0.3]).states;
    expect(state.stationary).toBe('independent');
    expect(state).not.toHaveProperty('drudeWeight');
  });

  test('and a run refuses to draw a stationary state that is not found', async () => {
    const config = {
      sites: 100,
      steps: 1,
      observables: ['transfer'],
      dynamics: { use: 'resting' },
    };
    const state = { use: 'stationary', density: 0.3 };
    await expect(runModel({ ...config, state }, resting)).rejects.toThrow(
      /no such state of resting/,
    );
  });
});

test('the speeds for the ring check', () => {
  const speedOf = (rule, p) =>
    oracleOf(tabulated(rule)).carrierIn({ weights: [1 - p, p] }).topSpeed;
  expect(speedOf(boxBall(5), 0.3)).toBeCloseTo(10.3, 1);
  expect(
    speedOf(sixVertex.definition.rule({ options: { up: 0, right: 0.875 } }), 0.02),
  ).toBeCloseTo(7, 1);
});

test('a leaky carrier with no hook has the exact values of stochastic', async () => {
  const speed = stochasticGas({ density: 0.25 }, 3, 0.25).soundSpeed;
  const config = {
    sites: 4000,
    capacity: 3,
    steps: 100,
    state: iid(0.25),
    observables: [
      'mean-current',
      { use: 'transfer', estimator: 'local', lambdas: [0.05] },
      { use: 'transfer', id: 'sound', speed },
      { use: 'current-correlation', estimator: 'local', times: [0, 100] },
    ],
  };
  const derived = await runModel({ ...config, dynamics: { use: 'leaky' } }, leaky);
  const declared = await runModel({ ...config, dynamics: { use: 'stochastic', miss: 0.25 } });
  const pairs = declared.rows.flatMap((row) => {
    const rows = derived.rows.filter(({ observable }) => observable === row.observable);
    const twin = find({ rows }, row.quantity, row.at);
    return twin && row.exact !== null ? [[twin, row]] : [];
  });
  expect(new Set(pairs.map(([row]) => `${row.observable} ${row.quantity}`)).size).toBe(12);
  for (const [twin, { exact, exactIs }] of pairs)
    expect(twin).toMatchObject({ exactIs, ...near({ exact }) });
  expect(derived).toMatchObject({ warnings: [], verdict: { status: 'agrees' } });
});

describe('in their stationary states', () => {
  const STATIONARY = { sites: 1000, steps: 64, state: { use: 'stationary', density: 0.3 } };
  const observables = ['transfer', { use: 'current-correlation', times: [0] }];

  test('the six-vertex model has the whole law of its transfer', async () => {
    const dynamics = { use: 'six-vertex', up: 0.25, right: 0.5 };
    const result = await runModel({ ...STATIONARY, samples: 8192, dynamics, observables });
    const j = 9 / 23;
    expect(find(result, 'c2')).toMatchObject({ exactIs: 'exact', ...near({ exact: j * (1 - j) }) });
    expect(result.rows.filter(({ exactIs }) => exactIs !== 'exact')).toEqual([]);
    expect(result).toMatchObject({ warnings: [], verdict: { status: 'agrees' } });
  });

  test('TASEP lacks the property of Burke, and has only the limit of its variance', async () => {
    const dynamics = { use: 'tasep', hop: 0.5 };
    const result = await runModel({
      ...STATIONARY,
      steps: 1000,
      sites: 2100,
      dynamics,
      observables,
    });
    const { susceptibility, soundSpeed } = theoryOfRule(TASEP, [0.3]).states[0];
    expect(find(result, 'c2')).toMatchObject({
      exactIs: 'limit',
      allowance: Infinity,
      ...near({ exact: susceptibility * soundSpeed }),
    });
    expect(find(result, 'probability').exact).toBeNull();
    expect(find(result, 'c1').z).not.toBeNull();
    expect(result).toMatchObject({ warnings: [], verdict: { status: 'agrees' } });
  });

  test('a rule that takes balls to the left has a negative current', async () => {
    const leftward = defineDynamics({
      name: 'leftward',
      rule: () => ({
        coins: [0.5],
        sees: [site(1)],
        pass: (leaves, ball, hops, next) => (!ball && hops && next ? [1, 1] : [0, ball - leaves]),
        load: (leaves) => -leaves,
      }),
    });
    const result = await runModel(
      { ...STATIONARY, dynamics: { use: 'leftward' }, observables },
      leftward,
    );
    expect(find(result, 'c1').exact).toBeCloseTo(-0.1192113447, 8);
    expect(result.verdict.status).toBe('agrees');
  });
});

describe('a domain wall', () => {
  test('opens into the fan of the six-vertex model, or stays a shock', () => {
    const { falling, rising } = wallShapes(oracleOf(SIX_VERTEX), 0, 1);
    expect([0.75, 1, 1.25].map(falling.density)).toEqual(
      [0.828427, 0.44949, 0.19089].map((p) => expect.closeTo(p, 6)),
    );
    expect([0.99, 1.01].map(rising.density)).toEqual([0, 1]);
  });

  const wall = (left, right, dynamics, sites = 3000) =>
    runModel({
      sites,
      capacity: 3,
      steps: 256,
      state: { use: 'domain-wall', left, right },
      dynamics,
      observables: ['density-profile', 'current-profile'].map((use) => ({ use, times: [256] })),
    });
  const STOCHASTIC = { use: 'stochastic', miss: 0.25 };

  test('stands beside its limit shape, unjudged', async () => {
    const { rows, verdict } = await wall(0.4, 0.1, STOCHASTIC);
    const densities = rows.filter(({ quantity }) => quantity === 'density');
    const gaps = densities.map(({ value, exact }) => Math.abs(value - exact));
    expect(gaps.reduce((a, b) => a + b) / gaps.length).toBeLessThan(0.01);
    expect(new Set(rows.map(({ exactIs }) => exactIs))).toEqual(new Set(['limit']));
    expect(verdict.status).toBe('untested');
  });

  test.each([
    [0.9, 0.05, STOCHASTIC, 3000, /j″ changes sign/],
    [0.4, 0.1, STOCHASTIC, 400, /two walls have met/],
    [0.4, 0.1, { use: 'in-turn' }, 3000, /coins and one charge/],
  ])(
    'from %d to %d under %j on %d sites has no value',
    async (left, right, dynamics, sites, why) => {
      const { rows } = await wall(left, right, dynamics, sites);
      expect(rows.filter(({ exact }) => exact !== null)).toEqual([]);
      expect(rows[0].whyNoExact).toMatch(why);
    },
  );
});
