/** Rules that see fields, lists of sweeps and `prepare`, with the built-in observables. */
import {
  brickwork,
  carried,
  combine,
  defineDynamics,
  defineExperiment,
  equals,
  every,
  frozen,
  product,
  site,
  sum,
} from '@boxball/observables';
import { evolve, givenStates, sampleRings, tabulateRule } from '@boxball/lattice';
import { describe, expect, test } from 'vitest';
import rule54 from '../../../examples/models/rule-54.js';
import { runModel } from './models.js';
import { find, iid } from './run-config.js';

const expectNear = ({ value, error }, exact) =>
  expect(Math.abs(value - exact)).toBeLessThan(4 * error);
const named = (name, rule, more) => defineDynamics({ name, rule, ...more });

async function framesOf(text, options, read) {
  const state = givenStates([Uint8Array.from(text, Number)]);
  const found = [];
  await sampleRings(state, { sites: text.length, samples: 1, seed: 1 })
    .pipe(evolve({ capacity: 1, ...options }))
    .forEach((frame) => found.push(read(frame)));
  return found;
}

describe('Rule 54', () => {
  test('moves a ring as its definition does', async () => {
    const dynamics = tabulateRule(rule54.definition.rule(), { description: { use: '54' } });
    const read = (frame) => frame.state(0).join('');
    expect(await framesOf('0001100000100000', { dynamics, times: [1, 2, 3] }, read)).toEqual([
      '0110000001110000',
      '1000000110001101',
      '0000011000000010',
    ]);
  });

  test('has its correlations on both sides, measured and derived', async () => {
    const result = await runModel({
      sites: 200,
      steps: 2,
      samples: 8192,
      state: iid(0.5),
      dynamics: { use: 'rule-54' },
      observables: [{ use: 'density-correlation', times: [2], sumRules: false }],
    });
    for (let x = -24; x <= 24; x++) {
      const exact = (Math.abs(x) > 3 ? 0 : x % 2 ? 8 : 32) / 1024;
      expect(find(result, 'correlation', { x }).exact).toBeCloseTo(exact, 10);
      expectNear(find(result, 'correlation', { x }), exact);
    }
    expect(result).toMatchObject({ warnings: [], verdict: { status: 'agrees' } });
  });
});

test('the hard-core gas has the variance of its charge', async () => {
  const { rows, warnings, verdict } = await runModel({
    lattice: { sites: 200, colours: 2 },
    steps: 16,
    samples: 50_000,
    state: iid([0.25, 0.25]),
    dynamics: { use: 'hard-core' },
    observables: [{ use: 'transfer', charge: [1, -1], times: [1, 4, 16], x: [0, 1] }],
  });
  for (const [t, variance] of [
    [1, 0.5],
    [4, 1.09375],
    [16, 2.2391989],
  ])
    for (const x of [0, 1]) expectNear(find({ rows }, 'c2', { t, x }), variance / t);
  expect(find({ rows }, 'c2', { t: 1 }).exact).toBeCloseTo(0.5, 10);
  expect([warnings, verdict.status]).toEqual([[], 'agrees']);
});

describe('prepare', () => {
  const TASEP = { sites: 4000, steps: 0, state: iid(0.4), dynamics: { use: 'tasep', hop: 0.5 } };

  test('brings TASEP to its stationary current, which no derived value claims', async () => {
    const observables = ['mean-current'];
    const before = find(await runModel({ ...TASEP, observables }), 'mean');
    expect(before.exact).toBeCloseTo(0.12, 10);
    expectNear(before, 0.12);
    const after = await runModel({ ...TASEP, samples: 128, prepare: { steps: 3000 }, observables });
    expectNear(find(after, 'mean'), (1 - Math.sqrt(0.52)) / 2);
    expect(find(after, 'mean').exact).toBeNull();
  });

  const GAS = { sites: 1000, capacity: 3, steps: 5, state: iid(0.3) };
  const QUENCH = { use: 'stochastic', miss: 0.5, capacity: 2, steps: 30 };

  test('keeps the exact values of a state that it is known to keep', async () => {
    const observables = ['mean-current', 'pseudoenergy'];
    const [plain, prepared] = await Promise.all(
      [undefined, QUENCH].map((prepare) => runModel({ ...GAS, prepare, observables })),
    );
    expect(prepared.rows.map(({ exact }) => exact)).toEqual(plain.rows.map(({ exact }) => exact));
    expect(prepared.rows[0].value).not.toBe(plain.rows[0].value);
    expect(prepared.verdict.status).toBe('agrees');
  });

  test('withholds all exact values of a state that it changes', async () => {
    const state = { use: 'two-temperature', a: 0.1, z: 0.6 };
    const observables = ['mean-current', 'soliton-density', 'density-profile', 'pseudoenergy'];
    const { rows } = await runModel({ ...GAS, state, prepare: QUENCH, observables });
    expect(rows.filter(({ exact }) => exact !== null)).toEqual([]);
  });

  test('with no steps changes no digit', async () => {
    const rowsAfter = async (prepare) =>
      (await runModel({ ...GAS, prepare, observables: ['transfer'] })).rows;
    expect(await rowsAfter({ ...QUENCH, steps: 0 })).toEqual(await rowsAfter(undefined));
  });

  test("allows a local estimator after the run's own steps, with a warning", async () => {
    const observables = [{ use: 'transfer', estimator: 'local' }];
    const after = (prepare) => runModel({ ...TASEP, steps: 4, samples: 8, prepare, observables });
    expect((await after({ steps: 9 })).warnings[0]).toMatch(/supposes that 9 steps/);
    await expect(after({ steps: 9, hop: 0.9 })).rejects.toThrow(/can be local only/);
  });

  test('meets other coins than the later steps, and the same disorder', async () => {
    const tell = (rule) => tabulateRule(rule, { description: { use: 'tell' } });
    async function rowsAfter(dynamics) {
      const options = { dynamics, prepare: { capacity: 1, dynamics, steps: 1 }, times: [0, 1] };
      return framesOf('0'.repeat(100), options, (frame) => [
        frame.state(0).join(''),
        frame.values(frozen(0.5), 0).join(''),
      ]);
    }
    const [[early], [late]] = await rowsAfter(tell({ coins: [0.5], pass: (_, __, c) => [0, c] }));
    expect(early).not.toBe(late);
    const seen = await rowsAfter(tell({ sees: [frozen(0.5)], pass: (_, __, f) => [0, f] }));
    expect(new Set(seen.flat()).size).toBe(1);
    expect(seen[0][0]).toMatch(/01/);
  });
});

describe('motion to the left', () => {
  const leftward = named('leftward', () => ({
    sees: [site(1)],
    pass: (_, __, next) => [next, next],
    load: (moving) => -moving,
  }));
  const LEFT = { sites: 100, steps: 6, state: iid(0.3), dynamics: { use: 'leftward' } };

  test('has negative currents, on rays too, and its correlation at negative x', async () => {
    const observables = [
      'mean-current',
      'transfer',
      { use: 'transfer', id: 'ray', speed: -1, x: [3] },
      { use: 'density-correlation', times: [6] },
    ];
    const result = await runModel({ ...LEFT, samples: 4096, observables }, leftward);
    expect(find(result, 'mean').exact).toBeCloseTo(-0.3, 10);
    expect(find(result, 'probability', { n: -6 })?.exact ?? 0.3 ** 6).toBeCloseTo(0.3 ** 6, 10);
    expect(find(result, 'probability', { n: -2 }).exact).toBeCloseTo(15 * 0.09 * 0.7 ** 4, 10);
    expect(find(result, 'c2', { x: 3 }).value).toBe(0);
    expectNear(find(result, 'correlation', { x: -6 }), 0.21);
    expect(result.verdict.status).toBe('agrees');
  });

  test('counts in the ring checks and in a cut range', async () => {
    const warningsOf = async (use) =>
      (await runModel({ ...LEFT, sites: 14, observables: [use] }, leftward)).warnings.join();
    expect(await warningsOf('current-correlation')).toMatch(/wrap around its 14 sites/);
    expect(await warningsOf({ use: 'density-correlation', range: 3 })).toMatch(/x = -3 or 3/);
  });

  test('gives signed loads to every function of fields', async () => {
    const exchange = brickwork((left, right) => [right, left]);
    const dynamics = tabulateRule(exchange, { description: { use: 'exchange' } });
    const j = carried();
    const fields = [
      j,
      product(j, j, j),
      sum(j, site()),
      equals(j, -1),
      combine((load) => load + 5, [j]),
    ];
    const [[loads, ...others]] = await framesOf('01101000', { dynamics, times: [0] }, (frame) =>
      fields.map((field) => [...frame.values(field, 0)]),
    );
    expect(loads).toEqual([-1, -1, 0, 1, 1, 1, 1, 0]);
    expect(others).toEqual([
      loads,
      loads.map((load, x) => load + Number('01101000'[x])),
      loads.map((load) => Number(load === -1)),
      loads.map((load) => load + 5),
    ]);
  });
});

test('T_2 and T_5 in turn have the sum of their currents, at each of the times', async () => {
  const run = { sites: 1000, steps: 3, state: iid(0.3) };
  const observables = [{ use: 'mean-current', times: [0, 3] }];
  const [both, first, second] = await Promise.all([
    runModel({ ...run, dynamics: { use: 'in-turn' }, observables }),
    ...[2, 5].map((capacity) => runModel({ ...run, capacity, observables })),
  ]);
  expect(both.rows.map(({ at }) => at)).toEqual([{ t: 0 }, { t: 3 }]);
  expect(both.rows[1].exact).toBeCloseTo(first.rows[1].exact + second.rows[1].exact, 9);
  expect(both.verdict.status).toBe('agrees');
});

test('the solitons are counted at the times that are asked for', async () => {
  const { rows } = await runModel({
    sites: 100,
    capacity: 3,
    steps: 9,
    state: { use: 'fixed', pattern: '1100000000' },
    dynamics: { use: 'stochastic', miss: 0.5 },
    observables: ['soliton-density', 'pseudoenergy'].map((use) => ({
      use,
      sizes: [2],
      times: [0, 9],
    })),
  });
  expect(find({ rows }, 'density', { k: 2, t: 0 }).value).toBeCloseTo(0.1, 12);
  expect(find({ rows }, 'density', { k: 2, t: 9 }).value).toBeLessThan(0.05);
  expect(find({ rows }, 'mean', { k: 2, t: 0 }).value).toBeCloseTo(Math.log(6), 12);
});

describe('a source', () => {
  const SOURCE = { sites: 400, capacity: 3, steps: 20, state: iid(0) };
  const dynamics = { use: 'source', rate: 0.2 };
  const measuring = (...observables) => runModel({ ...SOURCE, dynamics, observables });

  test('keeps its current', async () => {
    const result = await measuring({ use: 'current-profile', bin: 1, times: [20] }, 'transfer');
    expectNear(find(result, 'current', { x: 1 }), 0.2);
    expect(find(result, 'c1').value).toBe(0);
  });

  test.each([
    [{ use: 'transfer', x: [5] }, /x needs a current/],
    [{ use: 'transfer', speed: 1 }, /speed needs a current/],
    ['current-correlation', /does not conserve balls/],
    ['density-correlation', /sumRules needs a current/],
  ])('refuses %j', (use, message) => expect(measuring(use)).rejects.toThrow(message));
});

describe('bad input', () => {
  const RUN = { sites: 100, steps: 1, state: iid(0.3), observables: ['density-profile'] };
  const still = (_, box) => [0, box];

  test.each([
    [() => brickwork((a, b) => [b, a]), { sites: 101 }, /lattice.sites is 101.*a multiple of 2/],
    [() => ({ sees: [every(3)], pass: still }), {}, /a multiple of 3/],
    [
      () => ({ sees: [site(1)], pass: (_, box, a, b) => [0, box + a * b] }),
      {},
      /4 arguments.*gets only 3/,
    ],
    [() => brickwork((a, b, coin) => [coin, b]), {}, /the gate of a brickwork/],
    [() => brickwork((a) => [a]), {}, /must give \[left, right\]/],
    [() => ({ sees: [carried()], pass: still }), {}, /cannot see a load/],
    [() => ({ sees: site(1), pass: still }), {}, /a list of fields/],
    [() => [], {}, /a list of 0 sweeps/],
    [() => [{ pass: still }, { pass: () => [0, 2] }], {}, /sweep 2.*outside 0 to 1/],
    [() => ({ pass: still }), {}, /dynamics.capacity is missing/],
    [({ capacity }) => [{ pass: still, start: capacity }], {}, /dynamics.capacity is missing/],
    [() => [{ pass: still }], { prepare: {} }, /prepare.steps is missing/],
    [() => [{ pass: still }], { prepare: { steps: 1, mis: 1 } }, /prepare.mis is not a known key/],
    [
      () => [{ pass: still }],
      { prepare: { use: 'box-ball', steps: 1 } },
      /prepare.capacity is missing/,
    ],
    [
      () => [{ pass: still }],
      { prepare: { steps: 1 }, tilt: { by: 'transfer', lambda: 1 }, observables: ['transfer'] },
      /tilt is not built for rings that are prepared/,
    ],
  ])('%s with %j is refused', (rule, more, message) => {
    const config = { ...RUN, dynamics: { use: 'mine' }, ...more };
    return expect(runModel(config, named('mine', rule))).rejects.toThrow(message);
  });

  test('in a program T_l still needs its capacity', () => {
    const state = givenStates([Uint8Array.of(1, 0)]);
    expect(() => defineExperiment({ state, sites: 2, steps: 1, observables: [] })).toThrow(
      /capacity is missing/,
    );
  });
});
