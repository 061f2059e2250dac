import { energy } from '@boxball/lattice';
import { builtIns, histogram, register, site } from '@boxball/observables';
import { toJson } from '@boxball/text';
import { lastValueFrom, NEVER, Subject, take } from 'rxjs';
import { expect, test } from 'vitest';
import { createPlan, execute, inThisThread } from '../src/index.js';
import { find, iid, run } from './run-config.js';

const both = ['current-correlation', { use: 'transfer', lambdas: [-0.02, 0.02] }];

test('at p = 0.3, l = 5 the correlation falls from f to the Drude weight', async () => {
  const result = await run({
    sites: 2000,
    capacity: 5,
    steps: 60,
    samples: 100_000,
    state: iid(0.3),
    observables: [both[0]],
  });
  const [early, late] = result.rows;
  expect([early.exactIs, late.exactIs]).toEqual(['exact', 'limit']);
  expect(Math.abs(early.value - 8.4593)).toBeLessThan(4 * early.error);
  expect(Math.abs(late.value - 7.6374)).toBeLessThan(4 * late.error);
  expect(late.error).toBeLessThan(0.05);
});

test('at p = 0.3, l = 10 the second cumulant is 1.30166', async () => {
  const result = await run({
    sites: 2000,
    capacity: 10,
    steps: 40,
    samples: 100_000,
    state: iid(0.3),
    observables: ['transfer'],
  });
  const { value, error, exactIs } = find(result, 'c2');
  expect(exactIs).toBe('exact');
  expect(Math.abs(value - 1.30166)).toBeLessThan(4 * error);
  expect(error).toBeLessThan(0.01);
});

test.each([
  [0.5, 3],
  [0.7, 4],
  [0.2, 'inf'],
  [0.3, 1],
])('p = %d, l = %s agrees with the oracle', async (p, capacity) => {
  const { rows, warnings } = await run({
    sites: 2000,
    capacity,
    steps: 30,
    samples: 10_000,
    state: iid(p),
    observables: both,
  });
  const solid = rows.filter(({ events = Infinity }) => events > 100);
  expect(warnings).toEqual([]);
  expect(solid.length).toBeGreaterThan(20);
  expect(solid.filter(({ z }) => z === null || Math.abs(z) > 4.5)).toEqual([]);
});

test('an scgf that rests on few samples comes with a warning', async () => {
  const observables = [{ use: 'transfer', lambdas: [2] }];
  const { warnings } = await run({
    sites: 500,
    capacity: 3,
    steps: 30,
    samples: 500,
    state: iid(0.3),
    observables,
  });
  expect(warnings).toEqual([expect.stringContaining('scgf at lambda = 2 rests on about')]);
});

test.each([
  [1, 0.3, 7],
  [2, 0.3, 1],
  [50, 0, 7],
  [50, 1, 7],
])('%d samples at density %d on %d sites give numbers or null', async (samples, density, sites) => {
  const result = await run({
    sites,
    capacity: 3,
    steps: 2,
    samples,
    state: iid(density),
    observables: both,
  });
  const numbers = result.rows.flatMap(({ value, error, exact, z }) => [value, error, exact, z]);
  expect(numbers.filter((x) => x !== null && !Number.isFinite(x))).toEqual([]);
  if (samples === 1)
    expect(find(result, 'c2')).toMatchObject({ value: null, error: null, z: null });
  if (samples === 50) {
    expect(find(result, 'c1')).toMatchObject({
      value: 3 * density,
      error: 0,
      exact: 3 * density,
      z: null,
    });
  }
});

test('a point of a sweep has the rows of the same config alone, and its own rings', async () => {
  const config = {
    sites: 300,
    capacity: 2,
    steps: 5,
    samples: 200,
    state: iid(0.3),
    observables: [{ use: both[0], m: 2, l: 2 }],
  };
  const swept = await run({ ...config, sweep: { 'dynamics.capacity': [3, 2] } });
  const alone = await run(config);
  expect(swept.rows.slice(2).map((row) => ({ ...row, point: {} }))).toEqual(alone.rows);
  expect(swept.rows[0].value).not.toBe(swept.rows[2].value);
});

test('unsubscribing stops a run, and leaves an incomplete result', async () => {
  const plan = createPlan({
    samples: 1e12,
    lattice: { sites: 50 },
    state: iid(0.3),
    dynamics: { capacity: 2, steps: 1 },
    observables: both,
  });
  const progress = await lastValueFrom(execute(plan, inThisThread()).pipe(take(2)));
  expect(JSON.parse(toJson(progress.result()))).toMatchObject({
    complete: false,
    config: { samples: 1e12 },
  });
  expect(progress.result().rows[0].samples).toBe(512);
});

test('workers that join get chunks before any chunk has ended', () => {
  const plan = createPlan({
    samples: 1e6,
    lattice: { sites: 50 },
    state: iid(0.3),
    dynamics: { capacity: 2, steps: 1 },
    observables: both,
  });
  const started = [];
  const run = (chunk) => (started.push(chunk), NEVER);
  const executor = { concurrency: 2, resized: new Subject(), run };
  const subscription = execute(plan, executor).subscribe();
  executor.concurrency = 12;
  executor.resized.next();
  subscription.unsubscribe();
  expect(started).toHaveLength(12);
});

test('rings given by β₁ and β∞ have the weight exp(−β₁E₁ − β∞E∞)', async () => {
  const [beta1, betaInf, sites, samples] = [-0.8, 1.1, 6, 100_000];
  const ringOf = (code) => Uint8Array.from({ length: sites }, (_, x) => (code >> x) & 1);
  const measure = (frame) => {
    const bits = frame.profile(site(), [0, 1, 2, 3, 4, 5, 6]);
    const code = bits[0].map((_, k) => bits.reduce((sum, bit, x) => sum + (bit[k] << x), 0));
    return { code: histogram(code) };
  };
  const state = { use: 'two-temperature', beta1, betaInf };
  const { rows } = await run(
    { sites, capacity: 1, steps: 0, samples, state, observables: ['rings'] },
    { registry: register(builtIns, { name: 'rings', measure }) },
  );
  const weights = rows.map(({ at }) => {
    const ring = ringOf(at.value);
    return Math.exp(-beta1 * energy(ring, 1) - betaInf * ring.reduce((a, b) => a + b));
  });
  expect(rows).toHaveLength(2 ** sites);
  const total = weights.reduce((a, b) => a + b);
  const terms = rows.map(
    ({ value }, k) => (value - weights[k] / total) ** 2 / (weights[k] / total),
  );
  // χ² has the mean 63 and the standard deviation √126.
  expect(samples * terms.reduce((a, b) => a + b)).toBeLessThan(63 + 4 * Math.sqrt(126));
});
