import {
  currents,
  evolve,
  givenStates,
  iid,
  loads,
  parseState,
  sampleRings,
  step,
} from '@boxball/lattice';
import { concat, firstValueFrom } from 'rxjs';
import { describe, expect, test } from 'vitest';
import {
  currentCorrelation,
  defineObservable,
  estimate,
  load,
  meanCurrent,
  measure,
  perRing,
  site,
  transfer,
} from '../src/index.js';

const states = ['1100100000', '0111000100', '1010000000', '0001111000', '1000000011'].map(
  parseState,
);
const sum = (values) => values.reduce((a, b) => a + b, 0);
const after = (state, l, t) => (t === 0 ? state : after(step(state, l), l, t - 1));
const covarianceOf = (xs, ys) => (sum(xs.map((x, k) => x * ys[k])) - (sum(xs) * sum(ys)) / 5) / 4;

async function rowsOf(dynamics, ...probes) {
  const rings = sampleRings(givenStates(states), { sites: 10, samples: 5, seed: 1 });
  return (await firstValueFrom(rings.pipe(evolve(dynamics), measure(...probes), estimate()))).rows;
}

test('current-correlation pairs η̂^(m)_i at time t with η̂^(l)_j at time 0', async () => {
  const probe = currentCorrelation({ m: 4, i: 2, l: 3, j: 5, times: [3] });
  const rows = await rowsOf({ capacity: 2, times: [0, 3] }, probe);
  const late = states.map((state) => sum(currents(after(state, 2, 3), 4, 2)));
  const early = states.map((state) => sum(currents(state, 3, 5)));
  expect(rows).toMatchObject([{ at: { t: 3 }, samples: 5, exact: null, z: null }]);
  expect(rows[0].value).toBeCloseTo(covarianceOf(late, early) / 10, 12);
});

test('transfer counts the loads at link 0 at the times 0 … t − 1', async () => {
  const dynamics = { capacity: 3, times: [3], flows: [load(3)] };
  const rows = await rowsOf(dynamics, transfer({ lambdas: [0.5] }));
  const counts = states.map((state) => sum([0, 1, 2].map((t) => loads(after(state, 3, t), 3)[0])));
  const value = (quantity) => rows.find((row) => row.quantity === quantity).value;
  expect(value('c1')).toBeCloseTo(sum(counts) / 5 / 3, 12);
  expect(value('c2')).toBeCloseTo(covarianceOf(counts, counts) / 3, 12);
  expect(value('scgf')).toBeCloseTo(Math.log(sum(counts.map((n) => Math.exp(n / 2))) / 5) / 3, 12);
  for (const row of rows.filter(({ quantity }) => quantity === 'probability')) {
    expect(row.value).toBe(counts.filter((n) => n === row.at.n).length / 5);
  }
});

test('a probe that needs a time that is not evolved says so', async () => {
  const probe = currentCorrelation({ times: [1] });
  await expect(rowsOf({ capacity: 2, times: [0, 3] }, probe)).rejects.toThrow('needs time 1');
});

test('a failing plugin is named with its hook and cause', async () => {
  const broken = defineObservable({
    name: 'broken',
    measure: (frame) => ({ ratio: frame.total(site()).map((n) => (n - 3) / (n - 3)) }),
    estimate: () => [],
  });
  await expect(rowsOf({ capacity: 2, times: [0] }, broken())).rejects.toThrow(
    'plugin broken failed in measure: column ratio: sample 0 gave NaN',
  );
});

describe('one row is of one ensemble', () => {
  const rings = (density, options) =>
    sampleRings(iid(density), { sites: 50, samples: 200, seed: 1, ...options });
  const measured = (...ensembles) =>
    concat(...ensembles).pipe(evolve({ capacity: 2, times: [1] }), measure(meanCurrent()));
  const rowsOfAll = (...streams) => firstValueFrom(concat(...streams).pipe(estimate()));

  test.each([
    ['another density', rings(0.4, { first: 200 }), 'two ensembles would be pooled'],
    ['another ring', rings(0.3, { first: 200, sites: 60 }), 'two ensembles would be pooled'],
    ['another seed', rings(0.3, { seed: 2 }), 'two ensembles pooled'],
    ['the same again', rings(0.3), 'would be counted twice'],
  ])('%s is refused', async (_, second, message) => {
    await expect(rowsOfAll(measured(rings(0.3), second))).rejects.toThrow(message);
    await expect(rowsOfAll(measured(rings(0.3)), measured(second))).rejects.toThrow(message);
  });

  test('its parts add up', async () =>
    expect(await rowsOfAll(measured(rings(0.3, { first: 200 })), measured(rings(0.3)))).toEqual(
      await rowsOfAll(measured(rings(0.3, { samples: 400 }))),
    ));
});

test('a list of columns is a reading, from perRing too', async () => {
  const lists = defineObservable({
    name: 'lists',
    measure: (frame) => ({
      fast: frame.profile(site(), [0, 1, 2]),
      ...perRing(frame, ({ sites }) => ({ plain: sites.slice(0, 2) })),
    }),
  });
  const rows = await rowsOf({ capacity: 2, times: [0] }, lists());
  expect(rows.map(({ quantity, at, value }) => [quantity, at.k, value])).toEqual([
    ['fast', 0, 0.6],
    ['fast', 1, 0.4],
    ['plain', 0, 0.6],
    ['plain', 1, 0.4],
  ]);
});
