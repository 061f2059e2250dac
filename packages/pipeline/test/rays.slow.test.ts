import { automaton } from '@boxball/lattice';
import { builtIns, register } from '@boxball/observables';
import { describe, expect, test } from 'vitest';
import { createPlan } from '../src/index.js';
import { find, iid, run } from './run-config.js';

const [SITES, CAPACITY, SAMPLES, TIMES] = [60, 3, 40, [1, 4, 9]];
const sum = (values) => values.reduce((a, b) => a + b, 0);
const mean = (values) => sum(values) / values.length;
const covariance = (xs, ys) =>
  sum(xs.map((x, k) => (x - mean(xs)) * (ys[k] - mean(ys)))) / (xs.length - 1);

/** A run, and for each of its rings the states at all times. */
async function runWithRings({ model = {}, observables, ...config }) {
  const histories = [];
  const witness = {
    name: 'witness',
    anyModel: true,
    measure(frame) {
      for (let k = 0; k < frame.size; k++) histories.push([frame.state(k)]);
      return { none: new Float64Array(frame.size) };
    },
    times: () => [0],
  };
  const lattice = { sites: SITES, ...model };
  const result = await run(
    {
      lattice,
      capacity: CAPACITY,
      steps: 9,
      samples: SAMPLES,
      observables: [...observables, 'witness'],
      ...config,
    },
    { registry: register(builtIns, witness) },
  );
  const system = automaton(model);
  for (const history of histories)
    while (history.length <= 9) history.push(system.step(history.at(-1), CAPACITY));
  return { result, system, histories: histories.slice(-SAMPLES) };
}

/** Follows the link step by step: the carrier takes balls across it, and then it moves past some. */
function plainCount(system, history, { link, speed, t, colour }) {
  const wrap = (x) => ((x % SITES) + SITES) % SITES;
  let count = 0;
  for (let time = 0; time < t; time++) {
    const [here, next] = [time, time + 1].map((at) => link + Math.round(speed * at));
    count += system.loads(history[time], CAPACITY, 'ring', colour)[wrap(here)];
    const balls = system.balls(history[time + 1], colour);
    for (let x = Math.min(here, next); x < Math.max(here, next); x++)
      count -= Math.sign(next - here) * balls[wrap(x)];
  }
  return count;
}

const BOXES = { use: 'iid', fugacity: [0.5] };
const WALL = { use: 'domain-wall', left: 0.4, right: 0.1 };

describe.each([0, 0.7, 2.5, -1.3, -9, 16])('at the speed %d', (speed) => {
  test.each([
    ['plain', { state: iid(0.3) }, { x: [0, 7, 59] }],
    ['at a wall', { state: WALL }, { x: [-30, 0, 11] }],
    ['larger boxes', { model: { box: 2 }, state: BOXES }, { x: [13] }],
    ['one colour', { model: { colours: 2 }, state: iid([0.2, 0.1]) }, { x: [5], colour: 2 }],
    [
      'charges',
      { model: { colours: 3 }, state: iid([0.1, 0.1, 0.05]) },
      { x: [0, 31], charge: [2, -3, 0] },
    ],
  ])('counts are the plain ones: %s', async (_, config, options) => {
    const observables = [{ use: 'transfer', speed, times: TIMES, ...options }];
    const { result, system, histories } = await runWithRings({ ...config, observables });
    const origin = config.state === WALL ? SITES / 2 : 0;
    for (const x of options.x) {
      for (const t of TIMES) {
        const counts = histories.map((history) => {
          const of = (colour) =>
            plainCount(system, history, { link: origin + x, speed, t, colour });
          return options.charge
            ? sum(options.charge.map((charge, k) => charge * of(k + 1)))
            : of(options.colour);
        });
        expect(find(result, 'c1', { x, t }).value).toBeCloseTo(mean(counts) / t, 10);
        expect(find(result, 'c2', { x, t }).value).toBeCloseTo(covariance(counts, counts) / t, 10);
        for (const n of new Set(counts))
          expect(find(result, 'probability', { x, t, n }).value).toBe(
            counts.filter((count) => count === n).length / SAMPLES,
          );
      }
    }
  });
});

test('density-covariance is the plain covariance of the balls in two bins', async () => {
  const observables = [{ use: 'density-covariance', bin: 20, times: [4] }];
  const { result, histories } = await runWithRings({ state: WALL, observables });
  const spans = { '-25.5': [0, 10], '-10.5': [10, 30], 9.5: [30, 50], 24.5: [50, 60] };
  const balls = (x, t) => histories.map((history) => sum(history[t].slice(...spans[x])));
  const rows = result.rows.filter(({ observable }) => observable === 'density-covariance');
  expect(rows).toHaveLength(32);
  for (const { quantity, at, value } of rows)
    expect(value).toBeCloseTo(
      covariance(balls(at.x, 4), balls(at.x2, quantity === 'initial' ? 0 : 4)) / 20,
      10,
    );
});

const RUN = { sites: 1000, capacity: 3, steps: 20, samples: 8192 };

/** The row is judged, agrees, and would not if it were a tenth off. */
function expectSharp(result, quantity, at) {
  const { reason, z, error, exact } = find(result, quantity, at);
  expect(reason).toBeUndefined();
  expect(Math.abs(z)).toBeLessThan(4);
  expect(4 * error).toBeLessThan(0.1 * Math.abs(exact));
}

test('at a domain wall the transfer has the law of the left state', async () => {
  const result = await run({ ...RUN, state: WALL, observables: [{ use: 'transfer', x: [0] }] });
  const uniform = await run({ ...RUN, samples: 64, state: iid(0.4), observables: ['transfer'] });
  expect(result.warnings).toEqual([]);
  expect(result.verdict.status).toBe('agrees');
  for (const quantity of ['c1', 'c2']) {
    expectSharp(result, quantity);
    expect(find(result, quantity).exact).toBe(find(uniform, quantity).exact);
  }
});

test.each(['total', 'local'])(
  'on a ray the mean is exact, and the variance is shown beside its limit: %s',
  async (estimator) => {
    const observables = [{ use: 'transfer', speed: -2, estimator }];
    const result = await run({ ...RUN, state: iid(0.3), observables });
    expectSharp(result, 'c1');
    const c2 = find(result, 'c2');
    expect(c2).toMatchObject({ exactIs: 'limit', reason: 'unknown allowance' });
    // No soliton is slower than this ray, so there is nothing to wait for.
    expect(Math.abs(c2.z)).toBeLessThan(4);
  },
);

test('T_1 shifts the ring, so a tilt on a ray weighs the sites that the ray overtakes', async () => {
  const observables = [{ use: 'transfer', x: [50], speed: 3 }];
  const tilt = { by: 'transfer', lambda: -1 };
  const result = await run({
    sites: 200,
    capacity: 1,
    steps: 5,
    samples: 512,
    state: iid(0.3),
    observables,
    tilt,
  });
  const weight = 0.7 + 0.3 * Math.E;
  for (const [row, expected] of [
    [find(result, 'scgf', { lambda: -1 }), 2 * Math.log(weight)],
    [find(result, 'c1'), (-2 * 0.3 * Math.E) / weight],
  ]) {
    expect(Math.abs(row.value - expected)).toBeLessThan(4 * row.error);
    expect(4 * row.error).toBeLessThan(0.1 * Math.abs(expected));
  }
});

test('a coloured wall has its exact values at time 0, and the law of its left state', async () => {
  const result = await run({
    ...RUN,
    lattice: { sites: 1000, colours: 2 },
    steps: 5,
    state: { use: 'domain-wall', left: [0.2, 0.1], right: [0.05, 0.1] },
    observables: [
      { use: 'density-profile', bin: 250, colour: 1 },
      { use: 'density-covariance', bin: 250, times: [0] },
      { use: 'transfer', x: [0] },
    ],
  });
  expect(result.verdict.status).toBe('agrees');
  expect(find(result, 'density', { x: 124.5, t: 0 }).exact).toBeCloseTo(0.05, 12);
  expectSharp(result, 'equal-time', { x: 124.5, x2: 124.5 });
  expectSharp(result, 'c2');
});

test.each([
  [{ colours: 2 }, iid([0.2, 0.1]), undefined, 0.21],
  [{ colours: 2 }, iid([0.2, 0.1]), 2, 0.09],
  [{ box: 2 }, BOXES, undefined, 26 / 49],
])('sites of %j are correlated with themselves alone', async (model, state, colour, variance) => {
  const observables = ['density-correlation', 'structure-factor'].map((use) => ({
    use,
    colour,
    times: [0, 2],
  }));
  const result = await run({
    ...RUN,
    samples: 512,
    steps: 2,
    lattice: { sites: 400, ...model },
    state,
    observables,
  });
  expect(result.verdict.status).toBe('agrees');
  expectSharp(result, 'correlation', { x: 0, t: 0 });
  expect(find(result, 'correlation', { x: 0, t: 0 }).exact).toBeCloseTo(variance, 9);
});

test('in a correlated gas, wide bins have the variance of its balls as their limit', async () => {
  const state = { use: 'two-temperature', a: 0.3, z: 0.6 };
  const result = await run({
    ...RUN,
    state,
    observables: [{ use: 'density-covariance', bin: 500 }],
  });
  const { z, exactIs } = find(result, 'equal-time', { x: 249.5, x2: 249.5, t: 20 });
  expect([Math.abs(z) < 4, exactIs]).toEqual([true, 'limit']);
});

test('a ring must also be as much longer as its link moves', async () => {
  const warnings = async (speed) =>
    (await run({ ...RUN, samples: 64, state: iid(0.3), observables: [{ use: 'transfer', speed }] }))
      .warnings;
  expect(await warnings(2)).toEqual([]);
  expect((await warnings(-50)).join()).toMatch(/Use at least 1,?\d{3} sites/);
});

test.each([
  [
    { use: 'transfer', x: [0, 1000] },
    /x\[1\] is 1000, which is off the ring: its links are 0 to 999/,
  ],
  [{ use: 'transfer', x: [-1] }, /off the ring/],
  [{ use: 'transfer', speed: Infinity }, /speed must be/],
  [{ use: 'transfer', speed: NaN }, /speed must be/],
  [{ use: 'transfer', charge: [1, -1] }, /charge has 2 entries, but lattice.colours is 1/],
  [{ use: 'transfer', times: [0] }, /needs a time after 0/],
  [{ use: 'density-covariance', bin: 1 }, /bin gives matrices of more than the limit/],
])('%j is refused before the run', (observable, message) => {
  const config = {
    samples: 64,
    lattice: { sites: 1000 },
    state: iid(0.3),
    dynamics: { capacity: 3, steps: 5 },
  };
  expect(() => createPlan({ ...config, observables: [observable] })).toThrow(message);
});
