import { evolve, iid as iidState, sampleRings } from '@boxball/lattice';
import * as lab from '@boxball/observables';
import * as tba from '@boxball/tba';
import { lastValueFrom } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { createPlan } from '../src/index.js';
import { find, iid, run } from './run-config.js';

const boxBall = (capacity) => (load, ball) => {
  if (ball && load < capacity) return [load + 1, 0];
  return !ball && load > 0 ? [load - 1, 1] : [load, ball];
};
const PLUGINS = [
  { name: 'copy', capacity: 3, rule: ({ capacity }) => ({ pass: boxBall(capacity) }) },
  { name: 'eater', rule: () => ({ pass: (_, ball) => [ball, 0] }) },
  {
    name: 'shift',
    anyModel: true,
    rule: () => ({ pass: (held, box) => [box, held], load: (held) => Math.min(held, 1) }),
    theory: () => ({ topSpeed: 1 }),
  },
  // It is written as before there were other dynamics, and takes T_l's theory in every way that it can.
  {
    name: 'released',
    measure: (frame) => lab.perRing(frame, ({ loads }) => ({ load: loads[0] })),
    check(setup) {
      const gas = lab.traitsOf(setup).gas ?? setup.traits?.gas ?? lab.theoryOf(setup).equilibrium;
      return gas ? ['it has a gas'] : [];
    },
    exact: (_, { state, capacity }) => tba.ballCurrent({ density: state.density }, capacity),
    score: (frame) => frame.total(lab.load(2)),
    aboutScore: () => ({ exact: () => 1 }),
  },
];
const registry = PLUGINS.reduce((known, plugin) => lab.register(known, plugin), lab.builtIns);
const stochastic = (miss) => ({ use: 'stochastic', miss });
const SMALL = { samples: 256, sites: 200, capacity: 3, steps: 4, state: iid(0.3) };

test.each([
  [0.1, 0.3],
  [0.3, 0.01],
  [0.7, 0.25],
])('at the density %d and a miss of %d the simulation agrees with the theory', async (p, miss) => {
  const observables = [
    { use: 'transfer', estimator: 'local', lambdas: [-0.1, 0.1] },
    { use: 'current-correlation', estimator: 'local', times: [0, 16] },
    'mean-current',
    { use: 'density-profile', bin: 500 },
  ];
  const config = { samples: 8192, sites: 1000, capacity: 3, steps: 16, state: iid(p), observables };
  const result = await run({ ...config, dynamics: stochastic(miss) });
  expect(result.warnings).toEqual([]);
  expect(result.verdict.status).toBe('agrees');
  for (const row of [
    find(result, 'c1'),
    find(result, 'c2'),
    find(result, 'correlation', { t: 0 }),
  ]) {
    expect(row.reason).toBeUndefined();
    // An error of a tenth would show.
    expect(4 * row.error).toBeLessThan(0.1 * row.exact);
  }
  expect(find(result, 'correlation', { t: 16 })).toMatchObject({
    exactIs: 'limit',
    reason: 'unknown allowance',
  });
});

test('without a miss the run is that of T_l, in its rows and its theory', async () => {
  const config = { ...SMALL, observables: ['transfer', 'current-correlation', 'tagged-soliton'] };
  expect((await run({ ...config, dynamics: stochastic(0) })).rows).toEqual(
    (await run(config)).rows,
  );
});

describe("no value of T_l's theory stands beside", () => {
  const exactRows = ({ rows }) => rows.filter(({ exact }) => exact !== null);

  test('the rows of a rule that declares none', async () => {
    const observables = registry.observables
      .map(({ name }) => name)
      .filter((name) => name !== 'tagged-soliton');
    const wall = { use: 'domain-wall', left: 0.3, right: 0.1 };
    for (const state of [iid(0.3), wall]) {
      const result = await run(
        { ...SMALL, state, dynamics: { use: 'copy' }, observables },
        { registry },
      );
      expect(new Set(result.rows.map(({ observable }) => observable)).size).toBe(
        observables.length,
      );
      // The limits and the formulas of T_l are gone. What is left comes from the rule's own table.
      const ofBoxBall = [
        'released',
        'pseudoenergy',
        'onsager',
        'structure-factor',
        'density-covariance',
      ];
      const mayHave = ({ observable, exactIs, sitesNeeded, atTimeZero }) =>
        (state !== wall || atTimeZero) &&
        !ofBoxBall.includes(observable) &&
        (exactIs === 'exact' || sitesNeeded > 0);
      expect(exactRows(result).filter((row) => !mayHave(row))).toEqual([]);
      expect(result.warnings.join()).not.toContain('it has a gas');
    }
  });

  test('those of a released plugin, or of the currents of T_l, under a rule that declares its own', async () => {
    const observables = [
      'released',
      { use: 'mean-current', l: 3 },
      { use: 'current-correlation', m: 3 },
    ];
    const result = await run(
      { ...SMALL, samples: 4000, dynamics: stochastic(0.5), observables },
      { registry },
    );
    expect(exactRows(result).map(({ observable }) => observable)).not.toContain('released');
    expect(result.verdict.status).toBe('agrees');
    // Its loads are those of the run's own carrier, and an l asks for T_l's.
    for (const [quantity, miss] of [
      ['load', 0.5],
      ['mean', 0],
    ]) {
      const { value, error } = find(result, quantity);
      expect(
        Math.abs(value - tba.exact({ quantity: 'ball-current', density: 0.3, l: 3, miss })),
      ).toBeLessThan(4 * error);
    }
    const underBoxBall = await run({ ...SMALL, observables: ['released'] }, { registry });
    expect([exactRows(underBoxBall).length, underBoxBall.warnings]).toEqual([
      1,
      ['released: it has a gas'],
    ]);
  });

  test('those of a tilt, which gives the law of T_l for a copy of it', async () => {
    const config = {
      ...SMALL,
      samples: 1024,
      dynamics: { use: 'copy' },
      observables: ['transfer', 'released'],
    };
    const tilted = (by) =>
      run(
        { ...config, tilt: { by, lambda: -0.5, moves: by === 'transfer' ? 2000 : 5 } },
        { registry },
      );
    expect(exactRows(await tilted('released')).filter(({ exact }) => exact === 1)).toEqual([]);
    const result = await tilted('transfer');
    // Its own table gives the law. But no speed of the tilted gas is known, so nothing is judged.
    expect(result.verdict.status).toBe('untested');
    const { value, error } = find(result, 'scgf', { lambda: -0.5 });
    expect(Math.abs(value - tba.scgf({ density: 0.3 }, 3, -0.5))).toBeLessThan(4 * error);
  });
});

test('a rule with colours has the current of each', async () => {
  const observables = [{ use: 'transfer', colour: 2, estimator: 'local' }];
  const config = {
    ...SMALL,
    lattice: { sites: 200, colours: 2 },
    state: iid([0.3, 0.2]),
    observables,
  };
  const { value, error } = find(
    await run({ ...config, dynamics: { use: 'shift' } }, { registry }),
    'c1',
  );
  expect(Math.abs(value - 0.2)).toBeLessThan(4 * error);
});

const CONFIG = { samples: 8, lattice: { sites: 50 }, state: iid(0.3), observables: ['transfer'] };
const plan = (dynamics, others) =>
  createPlan(
    { ...CONFIG, dynamics: { capacity: 3, steps: 4, ...dynamics }, ...others },
    { registry },
  );

test('a config keeps the dynamics with its defaults, unless it is box-ball, and can sweep it', () => {
  expect(plan({ use: 'box-ball' }).config.dynamics).toEqual({ capacity: 3, steps: 4 });
  expect(plan({ use: 'copy', capacity: undefined }).config.dynamics).toEqual({
    use: 'copy',
    capacity: 3,
    steps: 4,
  });
  const { config } = plan({}, { sweep: { 'dynamics.use': ['box-ball', 'copy'] } });
  const { points } = createPlan(config, { registry });
  expect(points.map(({ stream }) => stream)).toEqual(['T3 for 4', '[["use","copy"]] of 3 for 4']);
});

test.each([
  [{ use: 'eater' }, {}, /needs a current, but eater does not conserve balls: the carrier 1/],
  [{ use: 'eater' }, { observables: ['mean-current'] }, /does not conserve balls/],
  [{ use: 'eater' }, { observables: ['current-correlation'] }, /does not conserve balls/],
  [{ use: 'eater' }, { observables: ['current-profile'] }, /does not conserve balls/],
  [{ use: 'eater' }, { observables: ['onsager'] }, /does not conserve balls/],
  [{ use: 'eater' }, { observables: ['density-correlation'] }, /sumRules needs a current/],
  [{ use: 'copy' }, { observables: ['tagged-soliton'] }, /asks for tagged-soliton.*copy has none/],
  [{ use: 'copy' }, { observables: [{ use: 'transfer', solitons: true }] }, /count of solitons/],
  [
    { use: 'copy' },
    {
      state: { use: 'domain-wall', left: 0.3, right: 0.1 },
      observables: [{ use: 'transfer', estimator: 'local' }],
    },
    /domain-wall under copy is not known to be/,
  ],
  [
    stochastic(0.1),
    {
      state: { use: 'two-temperature', a: 0.2, z: 0.5 },
      observables: [{ use: 'transfer', estimator: 'local' }],
    },
    /can be local only/,
  ],
  [
    stochastic(0.1),
    { tilt: { by: 'transfer', lambda: 1 } },
    /tilt is not built for stochastic, which throws coins/,
  ],
  [
    stochastic(0.1),
    { lattice: { sites: 9, colours: 2 }, state: iid([0.1, 0.1]) },
    /stochastic, which is not built for 2 colours/,
  ],
  [stochastic(1.1), {}, /dynamics.miss must be between 0 and 1/],
  [
    { ...stochastic(0.1), capacity: 'inf' },
    {},
    /dynamics.capacity must be an integer from 1 to 1023/,
  ],
  [{ miss: 0.1 }, {}, /dynamics.miss is not a known key/],
  [{ use: 'copy', capacity: 'inf' }, {}, /the rule passes the limit.*Math\.min/],
])('%j with %j is refused before the run', (dynamics, others, message) => {
  expect(() => plan(dynamics, others)).toThrow(message);
});

test('an experiment in a program gives the rows of its config', async () => {
  const { samples, sites, capacity, steps } = SMALL;
  const dynamics = lab.stochastic({ miss: 0.3 });
  const experiment = lab.defineExperiment({
    state: iidState(0.3),
    sites,
    capacity,
    steps,
    dynamics,
    observables: [lab.transfer()],
  });
  const rowsOf = (evolution) =>
    lastValueFrom(
      sampleRings(experiment.state, { ...experiment, samples }).pipe(
        evolve(evolution),
        lab.measure(experiment),
        lab.summarizeRun(experiment),
        lab.estimate(experiment),
      ),
    );
  const { rows } = await run({ ...SMALL, dynamics: stochastic(0.3), observables: ['transfer'] });
  expect(rows).toMatchObject((await rowsOf(experiment)).rows);
  await expect(rowsOf({ ...experiment, dynamics: undefined })).rejects.toThrow(/two ensembles/);
});
