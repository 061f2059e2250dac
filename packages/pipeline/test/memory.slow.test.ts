/** Input that is under each limit, but too large in all. */
import { builtIns, mean, register } from '@boxball/observables';
import { expect, test } from 'vitest';
import { createPlan } from '../src/index.js';
import { iid, run } from './run-config.js';

const upTo = (count) => Array.from({ length: count }, (_, k) => k + 1);
const plan = (observables, points, steps = 1) =>
  createPlan({
    samples: 128,
    lattice: { sites: 50_000 },
    state: iid(0.3),
    dynamics: { capacity: 3, steps },
    observables,
    sweep: { seed: upTo(points) },
  });
const PAIRS = { use: 'density-profile', bin: 1, times: [1] };

test('a run is refused by the memory of all its points and observables', () => {
  expect(plan([PAIRS], 10).points).toHaveLength(10);
  expect(() => plan([PAIRS], 100)).toThrow(/sweep passes the limit of 4 GB .* point number 2\d/);
  const many = upTo(100).map((id) => ({ ...PAIRS, id }));
  expect(() => plan(many, 1)).toThrow(/observables would take about \d\d GB/);
  const everyStep = { use: 'current-correlation', times: 'all' };
  expect(() => plan([everyStep], 1000, 10_000)).toThrow('limit of 4 GB');
});

test('a plugin that does not say how large it is, is stopped after one chunk', async () => {
  const measure = ({ size }) => ({ many: upTo(4000).map(() => mean(new Float64Array(size))) });
  const registry = register(builtIns, { name: 'wide', measure }, 'wide.ts');
  const sizes = { sites: 10, capacity: 1, steps: 0, samples: 1, state: iid(0.3) };
  await expect(
    run({ ...sizes, observables: ['wide'], sweep: { seed: upTo(1000) } }, { registry }),
  ).rejects.toThrow('the columns that wide returned');
});

test.each([
  ['numbers', `seed: [${'1,'.repeat(7e6)}]`],
  ['lines', '\n'.repeat(1e7)],
  [
    'keys',
    upTo(20_000)
      .map((k) => `k${k}: 1\n`)
      .join(''),
  ],
  ['brackets within', '['.repeat(1e5)],
])('a file with too many %s is refused by that limit', (what, text) =>
  expect(() => createPlan(text)).toThrow(new RegExp(`limit of \\d+ ${what}`)),
);
