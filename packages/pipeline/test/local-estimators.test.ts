import { currents, iid as iidState, loads, step } from '@boxball/lattice';
import {
  builtIns,
  current,
  currentCorrelation,
  defineExperiment,
  mean,
  register,
  transfer,
} from '@boxball/observables';
import { expect, test } from 'vitest';
import { createPlan, planWarnings } from '../src/index.js';
import { find, iid, run } from './run-config.js';

const upTo = (count) => Array.from({ length: count }, (_, k) => k);
const sum = (values) => values.reduce((a, b) => a + b, 0);
const MIXED = { m: 2, i: Infinity, l: 5, j: Infinity };
const CORRELATION = { use: 'current-correlation', estimator: 'local' };
const TRANSFER = { use: 'transfer', estimator: 'local', solitons: true };

test('the correlation of two different currents has the part that is odd in time', async () => {
  const { m, i, l, j } = MIXED;
  const sites = 12;
  const moments = { fall: 0, odd: 0 };
  for (const number of upTo(2 ** sites)) {
    const ring = Uint8Array.from(upTo(sites), (x) => (number >> x) & 1);
    const weight = 0.3 ** sum(ring) * 0.7 ** (sites - sum(ring));
    const totals = (state) => [sum(currents(state, m, i)), sum(currents(state, l, j))];
    const [before, after] = [totals(ring), totals(step(ring, 2))];
    moments.fall += (weight * (before[0] - after[0]) * before[1]) / sites;
    moments.odd += (weight * (after[0] * before[1] - after[1] * before[0])) / (2 * sites);
  }
  const observables = [{ ...CORRELATION, ...MIXED, times: [1], relaxation: true }];
  const sizes = { sites, capacity: 2, steps: 1, samples: 200_000, state: iid(0.3) };
  const { value, error } = find(await run({ ...sizes, observables }), 'relaxation');
  expect(Math.abs(value - moments.fall)).toBeLessThan(4 * error);
  expect(Math.abs(moments.odd)).toBeGreaterThan(8 * error);
});

test('the counts at the links are those of the definition', async () => {
  const sizes = { sites: 12_000, capacity: 3, steps: 20, samples: 2, state: iid(0.3) };
  const links = [0, 3000, 6000, 9000];
  const counts = { balls: [], solitons: [] };
  function measure(frame) {
    for (let ring of upTo(frame.size).map((k) => frame.state(k))) {
      const history = upTo(sizes.steps).map((t) => (ring = t === 0 ? ring : step(ring, 3)));
      const across = (flows) => links.map((x) => sum(flows.map((flow) => flow[x])));
      counts.balls.push(...across(history.map((state) => loads(state, 3))));
      counts.solitons.push(...across(history.map((state) => currents(state, 3, 1))));
    }
    return { energy: mean(frame.total(current(1, 1))) };
  }
  const registry = register(builtIns, { name: 'spy', times: () => [0], measure });
  const result = await run({ ...sizes, observables: [TRANSFER, 'spy'] }, { registry });
  expect(find(result, 'soliton-c1').value).toBeCloseTo(sum(counts.solitons) / 8 / 20, 12);
  for (const n of counts.balls) {
    const share = counts.balls.filter((count) => count === n).length / 8;
    expect(find(result, 'probability', { n }).value).toBe(share);
  }
});

test('each local estimator gives the rows of the total one, with smaller errors', async () => {
  const sizes = { sites: 12_000, capacity: 3, steps: 100, samples: 1024, state: iid(0.3) };
  const observe = (estimator) => [
    { use: 'current-correlation', relaxation: true, estimator },
    { use: 'transfer', solitons: true, lambdas: [0.02], estimator },
  ];
  const total = await run({ ...sizes, observables: observe('total') });
  const local = await run({ ...sizes, observables: observe('local') });
  expect(local.verdict.status).toBe('agrees');
  for (const row of total.rows.filter(({ at, error }) => at.n === undefined && error > 0)) {
    const { exact, error } = find(local, row.quantity, row.at);
    expect(exact).toBe(row.exact);
    if (row.quantity !== 'c1') expect(error, row.quantity).toBeLessThan(row.error);
  }
});

test('what would be biased is refused or warned of before the run', () => {
  const plan = (state, observable) =>
    createPlan({
      samples: 1,
      lattice: { sites: 1000 },
      dynamics: { capacity: 3, steps: 10 },
      state,
      observables: [observable],
    });
  const wall = { use: 'domain-wall', left: 0.4, right: 0.1 };
  for (const observable of [CORRELATION, TRANSFER])
    expect(() => plan(wall, observable)).toThrow(/estimator can be local only .* domain-wall/);
  expect(() => plan(iid(0.3), { ...CORRELATION, times: [11] })).toThrow('dynamics.steps = 10');
  expect(() => plan(iid(0.3), { ...TRANSFER, estimator: 'locl' })).toThrow('total or local');
  const relaxing = { use: 'current-correlation', relaxation: true, ...MIXED };
  expect(planWarnings(plan(iid(0.3), relaxing)).join()).toContain('odd in t');
});

test('only the local correlation goes on past the last time', () => {
  const sizes = { state: iidState(0.3), sites: 1000, capacity: 3, steps: 10 };
  const lastTime = (probe) =>
    Math.max(...defineExperiment({ ...sizes, observables: [probe] }).times);
  expect(lastTime(currentCorrelation({ estimator: 'local' }))).toBeGreaterThan(10);
  expect(lastTime(currentCorrelation())).toBe(10);
  expect(lastTime(transfer({ estimator: 'local' }))).toBe(10);
});
