/** Runs that could give a wrong number with no word of it. */
import * as lab from '@boxball/observables';
import { stochasticGas } from '@boxball/tba';
import { describe, expect, test } from 'vitest';
import { createPlan, planWarnings } from '../src/index.js';
import { find, iid, run } from './run-config.js';

const { carried, carry, combine, load, shift, site, sum } = lab;
const swaps = () => ({
  start: [0, 0],
  load: ([, held]) => held,
  pass: ([odd, held], box) => (odd ? [[0, held], box] : [[1, box], held]),
});
const longFlights = () => ({
  coins: [0.875],
  pass: (held, box, goes) => (held === box || (!box && goes) ? [held, box] : [box, held]),
});
const PLUGINS = [
  { name: 'swaps', capacity: 1, rule: swaps, theory: () => ({}) },
  { name: 'boasts', capacity: 1, rule: swaps, theory: () => ({ topSpeed: 1 }) },
  { name: 'flights', capacity: 1, rule: longFlights },
  {
    name: 'declares',
    capacity: 1,
    rule: longFlights,
    theory: () => ({ transfer: () => ({ cumulant: () => 1, logProbability: () => 0 }) }),
  },
  { name: 'repaint', capacity: 1, rule: () => ({ pass: (held, box) => [box ? 1 : 0, held] }) },
  {
    name: 'flow',
    options: { say: lab.option.text().optional(), carrier: lab.option.integer().optional() },
    check: (setup) => [
      ...(setup.options.say ? [setup.options.say] : []),
      ...lab.theoryOf(setup).ring.check({ carrier: setup.options.carrier }),
    ],
    flows: () => [carried()],
    measure: (frame) => ({ n: frame.flow(carried()) }),
  },
  {
    name: 'needy',
    check: () => ['the ring is too short: a word of my own'],
    measure: (frame) => ({ n: frame.total(site()) }),
    exact: (_, setup) => lab.theoryOf(setup).ring.onRing(1, { sites: 1e4 }),
  },
];
const registry = PLUGINS.reduce((known, plugin) => lab.register(known, plugin), lab.builtIns);
const SMALL = { samples: 128, sites: 200, capacity: 3, steps: 4, state: iid(0.3) };

function planOf({ sites, capacity, steps, dynamics, model, ...rest }, plugin) {
  const lattice = { sites, ...model };
  return createPlan(
    { lattice, dynamics: { capacity, steps, ...dynamics }, ...rest },
    { registry: plugin ? lab.register(registry, plugin) : registry },
  );
}
const warningsOf = (config, plugin) => planWarnings(planOf({ ...SMALL, ...config }, plugin));
const withRule = (rule) =>
  warningsOf({ dynamics: { use: 'mine' }, observables: ['mean-current'] }, { name: 'mine', rule });
const withMeasure = (measure) =>
  run(
    { ...SMALL, observables: ['mine'] },
    { registry: lab.register(registry, { name: 'mine', measure }) },
  );

describe("T_l's speed bounds no other rule", () => {
  const config = { samples: 256, sites: 2000, capacity: 1, steps: 100, state: iid(0.5) };

  test.each(['swaps', 'boasts'])('a correlation that is cut under %s has no sums', async (use) => {
    const observables = [{ use: 'density-correlation', times: [100] }];
    const result = await run({ ...config, dynamics: { use }, observables }, { registry });
    expect([find(result, 'c2'), find(result, 'drude')]).toEqual([undefined, undefined]);
    expect(result.warnings.join()).toMatch(/part of the correlation lies beyond x = 1\d\d/);
  });

  test('a range that holds it gives them', async () => {
    const observables = [{ use: 'density-correlation', times: [100], range: 220 }];
    const result = await run({ ...config, dynamics: { use: 'swaps' }, observables }, { registry });
    // Half of the sites rest, and the others move 2.
    for (const [quantity, exact] of Object.entries({ c2: 0.25, drude: 0.5 })) {
      const { value, error } = find(result, quantity);
      expect(Math.abs(value - exact)).toBeLessThan(4 * error);
    }
  });

  test.each([
    'transfer',
    'current-correlation',
    'structure-factor',
    'onsager',
    'flow',
    { use: 'transfer', speed: 1 },
  ])('%j says on a ring of any length that no speed is known', (observable) => {
    const dynamics = { use: 'flights' };
    const state = { use: 'two-temperature', a: 0.2, z: 0.5 };
    const warnings = warningsOf({ sites: 1e6, state, dynamics, observables: [observable] });
    expect(warnings.filter((text) => /under flights are not known/.test(text))).toHaveLength(1);
  });

  test('in a stationary state its speed is derived, and tells a short ring from a long one', () => {
    const run = { steps: 200, state: iid(0.02), dynamics: { use: 'flights' } };
    const on = (sites) => warningsOf({ ...run, sites, observables: ['transfer'] });
    expect([on(400), on(8000)]).toEqual([[expect.stringContaining('ring is too short')], []]);
  });

  test('so does a tilt', () => {
    const tilt = { by: 'transfer', lambda: 0.1 };
    const dynamics = { use: 'swaps' };
    expect(warningsOf({ sites: 1e5, dynamics, tilt, observables: ['transfer'] })).toEqual([
      expect.stringContaining('under swaps are not known'),
    ]);
  });

  test('without a speed a declared value is not judged', async () => {
    const dynamics = { use: 'declares' };
    const result = await run(
      { ...SMALL, steps: 50, dynamics, observables: ['transfer'] },
      { registry },
    );
    expect(find(result, 'c2')).toMatchObject({ exact: 1, reason: 'unknown allowance' });
  });
});

describe('no warning silences another', () => {
  const wraps = expect.stringContaining('the fastest solitons wrap around');

  test('by its words', () => {
    const say = 'the fit window is too short';
    expect(warningsOf({ steps: 400, observables: [{ use: 'flow', say }] })).toEqual([
      `flow: ${say}`,
      wraps,
    ]);
  });

  test('by asking for a shorter ring than is needed', () => {
    const warnings = warningsOf({
      sites: 40,
      steps: 400,
      observables: [{ use: 'flow', carrier: 3 }],
    });
    expect(warnings).toEqual([expect.stringContaining('a carrier remembers'), wraps]);
  });

  test('of rows that are left out', async () => {
    const { warnings } = await run({ ...SMALL, observables: ['needy'] }, { registry });
    expect(warnings.at(-1)).toMatch(/too short to compare n: use at least 10000 sites/);
  });

  test('but one fault is told once', () => {
    const observables = [{ use: 'transfer', speed: 2 }];
    expect(warningsOf({ steps: 400, observables })).toEqual([wraps]);
  });
});

describe('a function that is tabulated', () => {
  test('may not take more arguments than it gets', async () => {
    expect(() =>
      withRule(() => ({ pass: (held, box, missed) => [missed ? 0 : box, held] })),
    ).toThrow(/pass of the rule takes 3 arguments, but gets only 2/);
    await expect(
      withMeasure((frame) => ({ n: frame.total(combine((a, b) => a > b, [site()])) })),
    ).rejects.toThrow(/combine takes 2 arguments, but gets only 1/);
    await expect(
      withMeasure((frame) => ({ n: frame.total(carry((m, a, b) => a > b, [site()])) })),
    ).rejects.toThrow(/carry takes 3 arguments, but gets only 2/);
    const { rows } = await withMeasure((frame) => ({
      n: frame.largest(combine(Math.max, [site()])),
    }));
    expect(rows[0].value).toBe(1);
  });

  test('is warned of a coin that changes nothing', () => {
    const pass = (held, box, first, second) => (second ? [held, box] : [box, held]);
    expect(withRule(() => ({ coins: [0.5, 0.5, 0.5], pass }))).toEqual(
      [1, 3].map((coin) => `nothing that the rule of mine does depends on its coin number ${coin}`),
    );
  });

  test('may not call Math.random, however rarely that shows', async () => {
    const { random } = Math;
    const rarely = () => Number(Math.random() < 1e-12);
    expect(() => withRule(() => ({ pass: (held, box) => [box ^ rarely(), held] }))).toThrow(
      /calls Math.random/,
    );
    expect(() =>
      withRule(() => ({ pass: (held, box) => [box, held], load: (held) => held + rarely() })),
    ).toThrow(/load of the rule calls Math.random/);
    await expect(
      withMeasure((frame) => ({ n: frame.total(combine((n) => n + rarely(), [site()])) })),
    ).rejects.toThrow(/combine calls Math.random/);
    expect(Math.random).toBe(random);
  });

  test('is told the type of what it should not give', () => {
    expect(() => withRule(() => ({ pass: (held, box) => [box, BigInt(held)] }))).toThrow(
      /gives the BigInt 0n/,
    );
    expect(() => withRule(() => ({ pass: (held, box) => [box, new Set([held])] }))).toThrow(
      /gives an object of the type Set/,
    );
    expect(() => withRule(() => ({ start: 0n, pass: (held, box) => [box, held] }))).toThrow(
      /start, got the BigInt 0n/,
    );
  });

  test('has a list of a stated length at most', () => {
    const start = Array(1e6).fill(0);
    expect(() => withRule(() => ({ start, pass: (held, box) => [held, box] }))).toThrow(
      /a list of 1000000 as its start, and the limit is 2048/,
    );
  });

  test('is called when its field is measured, and not when that is made', async () => {
    const { rows } = await withMeasure((frame) => {
      const [own, shared] = [[], []];
      for (let k = 0; k < 2; k++) own.push(combine((balls) => balls === k, [load(3)]));
      // eslint-disable-next-line no-var
      for (var n = 0; n < 2; n++) shared.push(combine((balls) => balls === n, [load(3)]));
      return { own: frame.totals([...own, lab.equals(load(3), 2)]), shared: frame.totals(shared) };
    });
    const [none, one, two, ...late] = rows.map(({ value }) => value);
    expect([none > one, one > two, ...late]).toEqual([true, true, two, two]);
  });

  test('is called as often as there are distinct fields, however often each is used', async () => {
    let calls = 0;
    const differ = (a, b) => (calls++, a ^ b);
    const { rows } = await withMeasure((frame) => {
      let [folded, summed] = [site(), site()];
      for (let level = 0; level < 32; level++) {
        folded = combine(differ, [folded, shift(folded, 1)]);
        summed = lab.equals(sum(summed, shift(summed, 1)), 1);
      }
      // Rule 102 after a power of two of steps.
      const direct = combine((a, b) => a ^ b, [site(), site(32)]);
      return { n: [folded, summed, direct].map((field) => frame.total(field)) };
    });
    expect(new Set(rows.map(({ value }) => value)).size).toBe(1);
    expect(calls).toBeLessThan(32 * 32 * 300);
  });
});

describe('the verdict', () => {
  test('expects the error of the links that the local estimator has', async () => {
    const observables = [{ use: 'transfer', estimator: 'local', times: [4, 1024] }];
    const result = await run({
      ...SMALL,
      samples: 512,
      sites: 11000,
      steps: 1024,
      state: iid(0.25),
      observables,
    });
    const { error, expectedError = error } = find(result, 'c2', { t: 4 });
    expect(expectedError / error).toBeLessThan(1.3);
  });

  test('says when it rests on time 0 alone', async () => {
    const state = { use: 'profile', density: '0.1 + 0.2 * u' };
    const judged = async (...observables) =>
      (await run({ ...SMALL, sites: 400, state, observables })).verdict;
    const covariance = { use: 'density-covariance', bin: 200 };
    expect(await judged(covariance)).toMatchObject({ status: 'agrees', onlyTimeZero: true });
    expect((await judged({ ...covariance, times: [0] })).onlyTimeZero).toBeUndefined();
    const { verdict } = await run({ ...SMALL, observables: ['current-correlation', 'transfer'] });
    expect(verdict).not.toHaveProperty('onlyTimeZero');
  });

  test('has no limit on the flanks of the peak of sound', async () => {
    const { soundSpeed, rayCumulant } = stochasticGas({ density: 0.25 }, 3, 0.25);
    const offsets = [-1.5, -0.5, -0.03, 0, 0.1, 0.5, 1.5];
    const observables = offsets.map((offset, k) => ({
      use: 'transfer',
      id: `ray${k}`,
      estimator: 'local',
      speed: soundSpeed + offset,
    }));
    const dynamics = { use: 'stochastic', miss: 0.25 };
    const config = {
      samples: 512,
      sites: 4000,
      steps: 100,
      state: iid(0.25),
      dynamics,
      observables,
    };
    const rows = (await run({ ...SMALL, ...config })).rows.filter((row) => row.quantity === 'c2');
    expect(rows.map(({ exact }) => exact !== null)).toEqual([
      true,
      false,
      true,
      true,
      true,
      false,
      true,
    ]);
    expect(rows[1].whyNoExact).toMatch(/neither well inside nor well outside/);
    for (const { value, exact } of rows.filter((row) => row.exact !== null))
      expect(Math.abs(value / exact - 1)).toBeLessThan(0.15);
    // Where j″ = 0 the peak is not of the KPZ class.
    const flat = stochasticGas({ density: 0.6 }, 3, 0.25);
    expect(flat.rayCumulant(2, flat.soundSpeed, 1000)).toBeUndefined();
    expect(rayCumulant(2, soundSpeed, 1000)).toBeGreaterThan(0);
  });

  test.each([
    [
      { observables: ['pseudoenergy'], dynamics: { use: 'flights' } },
      /for T_l, and not for flights/,
    ],
    [
      {
        observables: ['transfer'],
        steps: 99,
        state: { use: 'two-temperature', a: 0.2, z: 0.5 },
        dynamics: { use: 'flights' },
      },
      /bound on its work/,
    ],
    [
      { observables: ['pseudoenergy'], state: { use: 'fixed', pattern: '10' } },
      /fixed is not known to be stationary under T_3/,
    ],
    [
      { observables: ['flow'], state: { use: 'fixed', pattern: '10' } },
      /not known to be a Markov chain/,
    ],
    [
      { observables: ['transfer'], tilt: { by: 'transfer', lambda: 0.1, moves: 10 } },
      /tilted ensemble/,
    ],
  ])('gives the cause of rows without an exact value: %j', async (config, cause) => {
    const { rows } = await run({ ...SMALL, ...config }, { registry });
    expect(rows.at(-1).whyNoExact).toMatch(cause);
    expect(rows.filter((row) => (row.exact === null) !== 'whyNoExact' in row)).toEqual([]);
  });
});

describe('before the run', () => {
  const coloured = { model: { colours: 2 }, state: iid([0.2, 0.1]) };

  test('a tilt of colours has nothing to warn of', () => {
    const tilt = { by: 'transfer', lambda: 0.8 };
    const observables = [{ use: 'transfer', colour: 2 }];
    expect(warningsOf({ ...coloured, sites: 2000, capacity: 2, tilt, observables })).toEqual([]);
  });

  test.each([{ charge: [1, -1] }, { colour: 1 }])('%j is blamed itself', (options) => {
    const observables = [{ use: 'transfer', ...options }];
    expect(() => warningsOf({ ...coloured, dynamics: { use: 'repaint' }, observables })).toThrow(
      `observables[0].${Object.keys(options)} needs a current`,
    );
  });

  test('a time that is there twice counts once', () => {
    const observables = [{ use: 'density-covariance', bin: 1 }];
    expect(() => planOf({ ...SMALL, sites: 120, steps: 0, observables })).not.toThrow();
  });

  test.each([
    [{ steps: 1e5, observables: ['onsager'] }, 'observables[0] measures at every step'],
    [
      {
        model: { colours: 2, box: 2 },
        state: { use: 'iid', fugacity: [0.2, 0.1] },
        dynamics: { use: 'swaps' },
        observables: ['transfer'],
      },
      'dynamics.use names swaps, which is not built for 2 colours and boxes of 2',
    ],
  ])('a refusal names a key that was written: %#', (config, message) => {
    expect(() => warningsOf(config)).toThrow(message);
  });

  test('as many bins are refused as measure would refuse', async () => {
    const config = (sites, times) => ({
      ...SMALL,
      samples: 1,
      sites,
      observables: [{ use: 'density-covariance', bin: 1, times }],
    });
    expect(() => planOf(config(151, [4]))).toThrow(/bin gives 151 bins/);
    expect(() => planOf(config(151, [0]))).not.toThrow();
    expect((await run(config(150, [4]))).rows).toHaveLength(2 * 150 ** 2);
  });
});
