import { builtIns, load, perRing, register, site } from '@boxball/observables';
import { toJson } from '@boxball/text';
import { lastValueFrom } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { createPlan, execute, inThisThread, planWarnings } from '../src/index.js';
import { find } from './run-config.js';

const TWO = {
  samples: 8,
  lattice: { sites: 400, colours: 2 },
  state: { use: 'iid', density: [0.3, 0.2] },
  dynamics: { capacity: 3, steps: 4 },
  observables: ['transfer'],
};
const plan = (changes, options) => createPlan({ ...TWO, ...changes }, options);
const run = async (changes, options) =>
  (await lastValueFrom(execute(plan(changes, options), inThisThread(options?.registry)))).result();
const inBoxes = (fugacity, box, sites = 400) => ({
  lattice: { sites, colours: fugacity.length, box },
  state: { use: 'iid', fugacity },
});

test.each([
  [[0.6, 0.4], 1, 3],
  [[0.5, 0.5], 1, 4],
  [[0.3, 1.4, 0.6], 1, 2],
  [[0.5], 3, 5],
  [[0.6, 0.3], 2, 4],
])(
  'the fugacities %j in boxes of %d agree with the oracle under T_%d',
  async (fugacity, box, capacity) => {
    const ofEach = (use, options) => [
      { use, ...options },
      { use, ...options, id: `${use} of one`, colour: fugacity.length },
    ];
    const observables = [
      ...ofEach('current-correlation', { estimator: 'local' }),
      ...ofEach('transfer', { lambdas: [0.05] }),
      ...ofEach('mean-current'),
      ...ofEach('density-profile', { bin: 1000 }),
      ...ofEach('current-profile', { bin: 1000 }),
      { use: 'transfer', id: 'local', estimator: 'local', colour: 1 },
      { use: 'soliton-density', sizes: [1, 2] },
    ];
    const dynamics = { capacity, steps: 100 };
    const { rows, verdict, warnings } = await run({
      ...inBoxes(fugacity, box, 3000),
      samples: 1024,
      dynamics,
      observables,
    });
    expect([verdict.status, warnings]).toEqual(['agrees', []]);
    expect(rows.filter(({ exact, allowance }) => exact === null || allowance === Infinity)).toEqual(
      [],
    );
    for (const { value, exact } of rows.filter(({ quantity }) => quantity === 'correlation'))
      expect(Math.abs(value / exact - 1)).toBeLessThan(0.05);
  },
);

describe('one colour in an even box', () => {
  const even = {
    ...inBoxes([3 / 7], 2, 2000),
    samples: 4096,
    dynamics: { capacity: 3, steps: 61 },
  };

  test.each(['total', 'local'])(
    'has D beside the mean of two times only, with the %s estimator',
    async (estimator) => {
      const result = await run({
        ...even,
        observables: [
          { use: 'current-correlation', times: [0, 60, 61], relaxation: true, estimator },
        ],
      });
      expect([result.verdict.status, result.warnings]).toEqual(['agrees', []]);
      const [first, second] = [60, 61].map((t) => find(result, 'correlation', { t }));
      expect([first.exact, second.exact]).toEqual([null, null]);
      expect(find(result, 'pair-mean').value).toBeCloseTo((first.value + second.value) / 2, 12);
      expect(find(result, 'pair-mean').exact).toBeGreaterThan(0);
      const [early, late] = [60, 61].map((t) => find(result, 'relaxation', { t }));
      expect(late.value - early.value).toBeGreaterThan(5 * late.error);
    },
  );

  test('warns if it has no two consecutive times', () =>
    expect(planWarnings(plan({ ...even, observables: ['current-correlation'] }))).toEqual([
      expect.stringContaining('alternates for ever'),
    ]));
});

test.each([[[0.5, 0.5]], [[0.333, 0.333]]])(
  'the equal densities %j have their exact values',
  async (density) => {
    const observables = [
      { use: 'current-correlation', colour: 1, estimator: 'local' },
      'mean-current',
    ];
    const changes = {
      lattice: { sites: 2000, colours: 2 },
      samples: 512,
      state: { use: 'iid', density },
      observables,
    };
    const { rows, verdict } = await run(changes);
    expect(verdict.status).toBe('agrees');
    expect(rows).toHaveLength(3);
    for (const { value, exact, error, allowance = 0 } of rows)
      expect(Math.abs(value - exact)).toBeLessThanOrEqual(allowance + 4 * error);
  },
);

test('a wall has the boxes of each side, and their densities as exact values', async () => {
  const state = { use: 'domain-wall', left: [0, 1], right: { fugacity: [0.5, 0] } };
  const { rows } = await run({
    state,
    observables: [{ use: 'density-profile', colour: 2, bin: 200, times: [0] }],
  });
  expect(rows).toMatchObject([
    { at: { x: -100.5 }, value: 1, exact: 1 },
    { at: { x: 99.5 }, value: 0 },
  ]);
});

test.each([
  ...['onsager', 'pseudoenergy', 'tagged-soliton'].map((use) => [
    { observables: [use] },
    `asks for ${use}, which is not built for 2 colours`,
  ]),
  ...[
    { use: 'two-temperature', a: 0.2, z: 0.5 },
    { use: 'gibbs', y: [0.1] },
    { use: 'profile', density: 'u' },
  ].map((state) => [{ state }, `names ${state.use}, which is not built for 2 colours`]),
  [{ dynamics: { capacity: 'inf', steps: 1 } }, 'dynamics.capacity must be finite with 2 colours'],
  [{ observables: [{ use: 'mean-current', l: 'inf' }] }, 'unbounded carrier, which is not built'],
  [
    { observables: [{ use: 'transfer', solitons: true }] },
    'the count of solitons, which is not built',
  ],
  [{ observables: [{ use: 'transfer', colour: 3 }] }, 'colour is 3, but lattice.colours is 2'],
  [{ observables: [{ use: 'transfer', colour: 1, color: 2 }] }, 'is another spelling of colour'],
  [{ observables: [{ use: 'mean-current', i: 2, colour: 1 }] }, 'an energy has no colour'],
  [{ state: { use: 'iid', density: 0.3 } }, 'state.density has 1 value, but lattice.colours is 2'],
  [{ state: { use: 'iid', density: [0.6, 0.5] } }, 'must add up to 1 at most'],
  [{ lattice: { sites: 400, colours: 2, box: 2 } }, 'boxes of 2 need a fugacity'],
  [{ lattice: { sites: 400 } }, 'set lattice.colours, or put the list under sweep'],
  [{ lattice: { sites: 400, colours: 8 } }, 'lattice.colours must be an integer from 1 to 7'],
])('%j is refused before the run', (changes, message) =>
  expect(() => plan(changes)).toThrow(message),
);

test('a sample without an evolution is named', () =>
  expect(
    run({ ...inBoxes([1], 2, 3), dynamics: { capacity: 1, steps: 1 }, samples: 256 }),
  ).rejects.toThrow(/sample \d+ has no evolution under T_1/));

test('the default model, and the spelling color, change nothing', () => {
  const plain = { state: { use: 'iid', density: 0.3 } };
  expect(plan({ ...plain, lattice: { sites: 400, colors: 1, box: 1 } }).config).toEqual(
    plan({ ...plain, lattice: { sites: 400 } }).config,
  );
  const british = plan({ observables: [{ use: 'transfer', colour: 2 }] }).config;
  const american = {
    lattice: { sites: 400, colors: 3 },
    observables: [{ use: 'transfer', colour: 1 }],
  };
  expect(
    plan(american, { settings: ['lattice.colours=2', 'observables[0].color=2'] }).config,
  ).toEqual(british);
  const swept = plan({ sweep: [{ 'observables[0].color': [1, 2] }, { seed: 2 }] });
  const colours = ({ points }) => points.map(({ config }) => config.observables[0].colour);
  expect(colours(swept)).toEqual([1, 2, undefined]);
  expect(colours(createPlan(toJson(swept.config)))).toEqual([1, 2, undefined]);
});

test('a plugin reads colours by fields or ring by ring, and is warned of unless it says that it means to', async () => {
  const sum = (values) => values.reduce((a, b) => a + b);
  const measure = (frame) => ({
    fastBalls: frame.total(site(0, { colour: 2 })),
    fastLoad: frame.total(load(3, { color: 1 })),
    ...perRing(frame, (ring) => ({
      balls: sum(ring.balls(2)),
      letters: ring.sites.filter((letter) => letter === 2).length,
      load: sum(ring.load(3, 1)),
    })),
  });
  const runAs = (more) =>
    run(
      { ...inBoxes([0.6, 0.4], 2), observables: ['mine'] },
      { registry: register(builtIns, { name: 'mine', measure, ...more }) },
    );
  const { rows, warnings } = await runAs({ anyModel: true });
  const [fastBalls, fastLoad, ...plain] = rows.map(({ value }) => value);
  expect([plain, warnings]).toEqual([[fastBalls, fastBalls, fastLoad], []]);
  expect((await runAs()).warnings).toEqual([
    expect.stringContaining('does not say anyModel: true'),
  ]);
});

test("a plugin's state is refused unless it says that it knows the model", async () => {
  const draw = (canvas) => canvas.stamp([2, 1, 1], 5);
  const config = { state: { use: 'mine' }, observables: [{ use: 'soliton-density', sizes: [3] }] };
  const runAs = (more) =>
    run(config, { registry: register(builtIns, { name: 'mine', draw, ...more }) });
  await expect(runAs()).rejects.toThrow('names mine, which is not built for 2 colours');
  expect(find(await runAs({ anyModel: true }), 'density').value).toBe(1 / 400);
  await expect(runAs({ anyModel: true, draw: (canvas) => canvas.scatter(0.3) })).rejects.toThrow(
    'scatter is not built for 2 colours',
  );
});

test('the blocks of the local estimator outlast the memory of a carrier in larger boxes', async () => {
  const result = await run({
    ...inBoxes([0.9], 7, 3000),
    samples: 1024,
    dynamics: { capacity: 1, steps: 0 },
    observables: [{ use: 'current-correlation', estimator: 'local' }],
  });
  const { error, exact, z } = find(result, 'correlation', { t: 0 });
  expect(error).toBeLessThan(0.01 * exact);
  expect(Math.abs(z)).toBeLessThan(4);
});

test('soliton-density says why it needs a carrier that a short ring does not have', async () => {
  const config = {
    samples: 128,
    lattice: { sites: 1000, colours: 2 },
    state: { use: 'iid', density: [0.33, 0.33] },
    dynamics: { capacity: 3, steps: 10 },
    observables: [{ use: 'soliton-density', sizes: [40] }],
  };
  await expect(run(config)).rejects.toThrow(
    /soliton-density needs the energy E_\d+, but sample \d+ has .* smaller sizes/,
  );
});
