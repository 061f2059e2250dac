import { evolve, iid as iidState, sampleRings } from '@boxball/lattice';
import {
  builtIns,
  defineExperiment,
  estimate,
  measure,
  register,
  summarizeRun,
  tilt,
  transfer,
} from '@boxball/observables';
import { firstValueFrom, from, lastValueFrom, tap } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { createPlan, execute, planWarnings } from '../src/index.js';
import { effort } from '../src/internal.js';
import { find, iid, rowsOf, run } from './run-config.js';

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
    const trusted = result.rows.filter(({ quantity, events }) => quantity === 'scgf' && events > 0);
    expect(Math.min(...trusted.map(({ events }) => events))).toBeGreaterThan(0.4 * SMALL.samples);
  });

  test.each([
    [0.0001, 9],
    [1, 2],
    [1, -2],
  ])('a score that hardly varies, at density %d and λ = %d, is not trusted', async (p, lambda) => {
    const result = await run({ ...SMALL, state: iid(p), ...by(lambda, { moves: 100 }) });
    expect(result.warnings.join()).toMatch(/nearly all samples kept one score|moves are too few/);
    expect(result.verdict.status).not.toBe('disagrees');
    expect(find(result, 'scgf', { lambda }).events).toBe(0);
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
    measure: () => undefined,
    name: 'half',
    score: (frame) => new Float64Array(frame.size).fill(0.5),
  };
  const config = { ...SMALL, observables: ['half'], tilt: { by: 'half', lambda: 1 } };
  await expect(run(config, { registry: register(builtIns, half) })).rejects.toThrow(
    /plugin half failed in score: a score is an integer, and sample 0 gave 0.5/,
  );
});
