import { evolve, iid as iidState, loads, sampleRings, step, energy } from '@boxball/lattice';
import {
  builtIns,
  defineExperiment,
  estimate,
  measure,
  perRing,
  register,
  summarizeRun,
  tilt,
  transfer,
} from '@boxball/observables';
import { firstValueFrom, from, lastValueFrom, tap } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { createPlan, execute, planWarnings } from '../src/index.js';
import { effort } from '../src/internal.js';
import { find, iid, run } from './run-config.js';

const [SITES, CAPACITY, STEPS] = [10, 2, 3];
const total = (values) => values.reduce((a, b) => a + b, 0);
const rowsOf = ({ rows }, observable) => ({
  rows: rows.filter((row) => row.observable === observable),
});

function evolved(ring) {
  const history = [ring];
  while (history.length <= STEPS) history.push(step(history.at(-1), CAPACITY));
  return history;
}

const crossed = (ring) =>
  total(
    evolved(ring)
      .slice(0, STEPS)
      .map((now) => loads(now, CAPACITY)[0]),
  );
const stayed = (first, last) => total(first.map((ball, x) => ball & last[x]));

const overlap = {
  name: 'overlap',
  start: (frame) => Array.from({ length: frame.size }, (_, k) => frame.state(k)),
  score: (frame, { kept }) =>
    perRing(frame, ({ sites, index }) => ({ n: stayed(kept[index], sites) })).n,
  measure: (frame, context) => ({ stayed: overlap.score(frame, context) }),
};

const chanceAt = (x) => (x + 1) / (SITES + 4);
const drawRamp = (canvas, from = 0, to = SITES) => {
  for (let x = from; x < to; x++) canvas.scatter(chanceAt(x), x, x + 1);
};
const ramp = {
  name: 'ramp',
  draw: (canvas) => drawRamp(canvas),
  traits: () => ({ redraw: drawRamp }),
};
const registry = [overlap, ramp].reduce((all, plugin) => register(all, plugin), builtIns);

const independent = (chance) => (ring) =>
  ring.reduce((weight, ball, x) => weight * (ball ? chance(x) : 1 - chance(x)), 1);
const gibbs = (a, z) => (ring) =>
  ((a * (1 - z) ** 2) / (z * (1 - a) ** 2)) ** energy(ring, 1) * z ** total(ring);

const CASES = [
  ['iid', iid(0.3), independent(() => 0.3), 'transfer', 1],
  ['iid, downwards', iid(0.6), independent(() => 0.6), 'transfer', -1.2],
  ['two temperatures', { use: 'two-temperature', a: 0.3, z: 0.6 }, gibbs(0.3, 0.6), 'transfer', 1],
  ['alternating', { use: 'two-temperature', a: 0.7, z: 0.2 }, gibbs(0.7, 0.2), 'transfer', -1],
  [
    'a wall',
    { use: 'domain-wall', left: 0.4, right: 0.1 },
    independent((x) => (x < 5 ? 0.4 : 0.1)),
    'transfer',
    1,
  ],
  ["a plugin's state", { use: 'ramp' }, independent(chanceAt), 'transfer', 0.8],
  ["a plugin's score", iid(0.3), independent(() => 0.3), 'overlap', 0.7],
];

test.each(CASES)(
  'on a small ring all rows agree with the sum over its states: %s',
  async (_, state, weight, by, lambda) => {
    const rings = Array.from({ length: 2 ** SITES }, (_, n) =>
      Uint8Array.from({ length: SITES }, (_, x) => (n >> x) & 1),
    );
    const scores = rings.map((ring) =>
      by === 'transfer' ? crossed(ring) : stayed(ring, evolved(ring)[STEPS]),
    );
    const weights = rings.map(weight);
    const mean = (f) =>
      total(rings.map((ring, k) => weights[k] * f(ring, scores[k]))) / total(weights);
    const tilted = (f) =>
      mean((ring, n) => Math.exp(lambda * n) * f(ring, n)) / mean((_, n) => Math.exp(lambda * n));

    const result = await run(
      {
        sites: SITES,
        capacity: CAPACITY,
        steps: STEPS,
        samples: 1024,
        state,
        observables: [by, { use: 'density-profile', bin: 1 }],
        tilt: { by, lambda, moves: 150, block: 3 },
      },
      { registry },
    );
    const origin = state.use === 'domain-wall' ? SITES / 2 : 0;
    const expected = {
      'tilt scgf': (at) => Math.log(mean((_, n) => Math.exp(at.lambda * n))) / STEPS,
      'tilt probability': (at) => mean((_, n) => Number(n === at.n)),
      'tilt rate': (at) => -Math.log(mean((_, n) => Number(n === at.n))) / STEPS,
      'density-profile density': (at) => tilted((ring) => evolved(ring)[at.t][at.x + origin]),
      'transfer c1': () => tilted((_, n) => n) / STEPS,
      'transfer c2': () => (tilted((_, n) => n * n) - tilted((_, n) => n) ** 2) / STEPS,
      'overlap stayed': () => tilted((_, n) => n),
    };
    const checked = result.rows.filter((row) => expected[`${row.observable} ${row.quantity}`]);
    expect(checked.length).toBeGreaterThan(50);
    for (const { observable, quantity, at, value, error } of checked) {
      const z = (value - expected[`${observable} ${quantity}`](at)) / error;
      expect(Math.abs(z), `${observable} ${quantity} ${JSON.stringify(at)}`).toBeLessThan(4.5);
    }
    expect(result.warnings.join()).not.toMatch(/too few/);
  },
);

const SMALL = {
  sites: 220,
  capacity: 2,
  steps: 8,
  samples: 256,
  state: iid(0.3),
  observables: ['transfer'],
};
const planOf = ({ sites, capacity, steps, ...rest }, options) =>
  createPlan({ lattice: { sites }, dynamics: { capacity, steps }, ...rest }, options);
const by = (lambda, more) => ({ tilt: { by: 'transfer', lambda, ...more } });

describe('on a long ring', () => {
  test.each([
    ['balls', iid(0.3), 1.5],
    ['balls', { use: 'two-temperature', a: 0.3, z: 0.6 }, -2],
    ['solitons', { use: 'two-temperature', a: 0.3, z: 0.6 }, 1.5],
  ])('the law of the %s in %o agrees with the oracle', async (score, state, lambda) => {
    const result = await run({
      ...SMALL,
      sites: 300,
      state,
      observables: [{ use: 'transfer', score }],
      ...by(lambda),
    });
    expect(result.warnings).toEqual([]);
    expect(result.verdict.status).toBe('agrees');
    expect(result.verdict.compared).toBe(rowsOf(result, 'tilt').rows.length);
    expect(find(result, 'scgf', { lambda }).exactIs).toBe('exact');
    expect(rowsOf(result, 'transfer').rows.filter(({ exact }) => exact !== null)).toEqual([]);
  });

  test('too few moves are told, and their rows kept out of the verdict', async () => {
    const result = await run({ ...SMALL, ...by(2, { moves: 30 }) });
    expect(result.warnings.join()).toMatch(
      /tilt: 30 moves are too few.*tilt.moves to about \d{4,}/,
    );
    expect(result.verdict.leftOut).toContain(
      result.rows.indexOf(find(result, 'scgf', { lambda: 2 })),
    );
    expect(find(result, 'scgf', { lambda: 0.1 }).events).toBeGreaterThan(200);
    expect(find(result, 'c1').events).toBe(0);
  });

  test('a ring that is long enough for the state may be too short for its tilt', () => {
    const config = { ...SMALL, sites: 900, capacity: 10, steps: 20, state: iid(0.2) };
    expect(planWarnings(planOf(config))).toEqual([]);
    expect(planWarnings(planOf({ ...config, ...by(-1) }))).toEqual([]);
    expect(planWarnings(planOf({ ...config, ...by(1.5) }))).toEqual([
      expect.stringMatching(/at least 1200 sites/),
    ]);
  });
});

test('an embedder gets the rows of the config, in any pieces, and cannot forget the tilt', async () => {
  const { sites, capacity, steps } = SMALL;
  const options = { state: iidState(0.3), sites, capacity, steps, observables: [transfer()] };
  const experiment = defineExperiment({ ...options, ...by(0.5, { moves: 300 }) });
  const part = (first, samples, stage = tilt(experiment)) =>
    sampleRings(experiment.state, { ...experiment, first, samples }).pipe(
      stage,
      evolve(experiment),
      measure(experiment),
      summarizeRun(experiment),
    );
  const parts = [await firstValueFrom(part(45, 211)), await firstValueFrom(part(0, 45))];
  const { rows } = await firstValueFrom(from(parts).pipe(estimate(experiment)));
  const whole = await run({ ...SMALL, ...by(0.5, { moves: 300 }) });
  expect(rows.map((row) => ({ point: {}, ...row }))).toEqual(whole.rows);
  await expect(firstValueFrom(part(0, 32, tap()))).rejects.toThrow(/do not have the tilt/);
});

test('progress and effort count the moves', async () => {
  const [few, many] = [100, 10_000].map((moves) => planOf({ ...SMALL, ...by(1, { moves }) }));
  expect(effort(many.points[0]) / effort(few.points[0])).toBeGreaterThan(90);
  const { siteUpdates, result } = await lastValueFrom(execute(few));
  expect(siteUpdates).toBe(256 * 220 * 8 * 101);
  expect(result().tilts).toEqual([{ point: {}, moves: 100, block: 6 }]);
});

test('a sweep of lambda gives each point its own default moves', () => {
  const { points } = planOf({
    ...SMALL,
    tilt: { by: 'transfer' },
    sweep: { 'tilt.lambda': [0.5, 2] },
  });
  expect(points[1].tilt.moves).toBeGreaterThan(4 * points[0].tilt.moves);
});

test.each([
  [
    { state: { use: 'fixed', pattern: '10' } },
    /tilt needs a state that can draw a block.*fixed has no redraw/,
  ],
  [{ tilt: { by: 'transfr', lambda: 1 } }, /tilt.by .*did you mean "transfer"/],
  [{ tilt: { by: 'transfer' } }, /tilt.lambda is missing/],
  [
    { observables: ['mean-current'], tilt: { by: 'mean-current', lambda: 1 } },
    /mean-current, which offers no score/,
  ],
  [
    { observables: [{ use: 'transfer', estimator: 'local' }] },
    /estimator can be local only.*tilted iid/,
  ],
  [
    { observables: ['transfer', { use: 'mean-current', id: 'tilt' }] },
    /observables\[1\].id is tilt/,
  ],
  [{ capacity: 'inf' }, /tilt.lambda must be below β∞ = 0.847/],
])('%j is refused', (change, message) => {
  expect(() => planOf({ ...SMALL, ...by(1), ...change })).toThrow(message);
});

test('a copy of a built-in state that draws other rings cannot be tilted', () => {
  const copy = {
    name: 'copy',
    create: () => ({ ...iidState(0.3), draw: (canvas) => canvas.scatter(0.1) }),
  };
  const config = { ...SMALL, ...by(1), state: { use: 'copy' } };
  expect(() => planOf(config, { registry: register(builtIns, copy) })).toThrow(/no redraw/);
});

test('a score that is no integer names its plugin', async () => {
  const half = {
    ...overlap,
    name: 'half',
    score: (frame) => new Float64Array(frame.size).fill(0.5),
  };
  const config = { ...SMALL, observables: ['half'], tilt: { by: 'half', lambda: 1 } };
  await expect(run(config, { registry: register(builtIns, half) })).rejects.toThrow(
    /plugin half failed in score: a score is an integer, and sample 0 gave 0.5/,
  );
});
