/** What lets a researcher go on from a result: resamples, estimates across times, covariance matrices. */
import { builtIns, covariance, covariances, load, register, site } from '@boxball/observables';
import { lastValueFrom } from 'rxjs';
import { describe, expect, test } from 'vitest';
import decayRate from '../../../examples/plugins/decay-rate.js';
import { createPlan, execute } from '../src/index.js';
import { find, iid, run } from './run-config.js';

const sum = (values) => values.reduce((a, b) => a + b, 0);
const scatter = (values) => {
  const mean = sum(values) / values.length;
  return Math.sqrt(sum(values.map((x) => (x - mean) ** 2)) / (values.length - 1));
};
const jackknife = (values) => (scatter(values) * (values.length - 1)) / Math.sqrt(values.length);
const SEEDS = { seed: Array.from({ length: 200 }, (_, k) => k + 1) };

async function resampled(samples, observables, more) {
  const sizes = { lattice: { sites: 600 }, dynamics: { capacity: 5, steps: 40 } };
  const plan = createPlan({ samples, ...sizes, state: iid(0.3), observables, ...more });
  return (await lastValueFrom(execute(plan))).result({ resamples: true });
}

describe('resamples', () => {
  test('have the error of their row as their jackknife', async () => {
    const { rows } = await resampled(1280, ['current-correlation', 'transfer']);
    const whole = rows.filter(({ error }) => error !== null);
    expect(whole.length).toBeGreaterThan(50);
    for (const { resamples, error } of whole)
      expect(jackknife(resamples) / error).toBeCloseTo(1, 9);
  });

  test('are null for the blocks that have no sample', async () => {
    const { rows, blocks } = await resampled(100, ['mean-current']);
    expect(rows[0].resamples.map((value) => Number(value !== null))).toEqual(blocks[0].samples);
    expect(blocks[0].samples).toEqual([...Array(100).fill(1), ...Array(28).fill(0)]);
  });

  test('give C(40)/C(0) an error that is its scatter over 200 seeds', async () => {
    const { rows } = await resampled(1024, ['current-correlation'], { sweep: SEEDS });
    const pairs = SEEDS.seed.map((_, k) => rows.slice(2 * k, 2 * k + 2));
    const ratios = pairs.map(([early, late]) => late.value / early.value);
    const errors = pairs.map(([early, late]) =>
      jackknife(late.resamples.map((value, block) => value / early.resamples[block])),
    );
    // A scatter of 200 values is uncertain by 5%.
    expect(Math.abs(sum(errors) / 200 / scatter(ratios) - 1)).toBeLessThan(0.15);
  });
});

test("the example's decay rate has an error that is its scatter over 200 seeds", async () => {
  const observables = [{ use: 'decay-rate', l: 8, times: [1, 2] }];
  const { rows } = await run(
    {
      sites: 200,
      capacity: 2,
      steps: 20,
      samples: 4096,
      state: iid(0.3),
      observables,
      sweep: SEEDS,
    },
    { registry: register(builtIns, decayRate) },
  );
  const rates = rows.filter(({ quantity }) => quantity === 'rate');
  const errors = rates.map(({ error }) => error);
  expect(Math.abs(sum(errors) / 200 / scatter(rates.map(({ value }) => value)) - 1)).toBeLessThan(
    0.15,
  );
});

describe('a plugin', () => {
  const sizes = { sites: 100, capacity: 3, steps: 2, samples: 300, state: iid(0.3) };
  const runPlugin = (hooks) =>
    run(
      { ...sizes, observables: ['mine'] },
      { registry: register(builtIns, { name: 'mine', ...hooks }) },
    );

  test('gets a covariance matrix whose entries are those of each pair', async () => {
    const result = await runPlugin({
      measure(frame) {
        const columns = [site(), load(2), load(5)].map((field) => frame.total(field));
        return { all: covariances(columns), pair: covariance(columns[0], columns[2]) };
      },
    });
    const { value, error } = find(result, 'pair');
    expect(result.rows).toHaveLength(7);
    expect(find(result, 'all', { i: 0, j: 2 })).toMatchObject({ value, error });
  });

  test('cannot change the size of a matrix', () =>
    expect(
      runPlugin({
        measure: (frame) => ({
          all: covariances(frame.profile(site(), frame.first ? [0, 5] : [0, 5, 9])),
        }),
      }),
    ).rejects.toThrow('more columns in some batches'));

  test('cannot give a row across times that it gave at one', () =>
    expect(
      runPlugin({
        measure: (frame) => ({ balls: frame.total(site()) }),
        estimateOverTimes: () => ({ balls: 1 }),
      }),
    ).rejects.toThrow('failed in estimateOverTimes: two rows of balls'));
});

describe("a config's figures", () => {
  const styled = (figures) =>
    run({
      sites: 50,
      capacity: 2,
      steps: 1,
      samples: 8,
      state: iid(0.3),
      observables: ['transfer'],
      figures,
    });

  test("go over the plugin's", async () => {
    const { figures } = await styled({ transfer: { probability: { y: { range: [0.1, 1] } } } });
    expect(figures.transfer.probability.y).toEqual({ log: true, range: [0.1, 1] });
  });

  test.each([
    [{ transfr: {} }, 'figures.transfr is no observable\'s id: did you mean "transfer"?'],
    [{ transfer: { c2: { titl: 'x' } } }, 'did you mean "title"?'],
    [{ transfer: { c2: { y: { log: true, range: [0, 1] } } } }, 'its range must be above 0'],
    [{ transfer: { rate: { x: { formula: 'n /' } } } }, 'x.formula does not parse'],
    [{ transfer: { rate: { x: { formula: 'm / 2' } } } }, 'the names are n, lattice.sites,'],
    [{ transfer: { rate: { x: { formula: 'value' } } } }, 'unknown name "value"'],
    [{ transfer: { rate: { y: { formula: 'lattice.constructor' } } } }, 'the names are n, value,'],
    [{ transfer: { rate: { with: ['other.rate'] } } }, 'the ids are transfer'],
    [{ transfer: { rate: { with: ['transfer.rat'] } } }, 'the quantities are transfer.c1,'],
    [{ transfer: { rate: { size: [300] } } }, 'the width and the height'],
  ])('%j are refused', (figures, message) => expect(styled(figures)).rejects.toThrow(message));

  test('are warned of where they name nothing', async () => {
    const { warnings } = await styled({ transfer: { rates: {}, rate: { along: 'm' } } });
    expect(warnings).toEqual([
      expect.stringContaining('did you mean "rate"?'),
      expect.stringContaining('names "m"'),
    ]);
  });
});
