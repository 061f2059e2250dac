import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { answer, exact, stochasticGas } from '../src/index.js';
import { deviation, expectClose, expectPrinted } from './compare.js';

test('the reference values of the stochastic system agree to 1e-9', () => {
  const lines = readFileSync(new URL('data/new-values.jsonl', import.meta.url), 'utf8')
    .trim()
    .split('\n');
  const rows = lines.map(JSON.parse).filter((row) => 'miss' in row);
  expect(rows).toHaveLength(60);
  expect(rows.filter((row) => !(deviation(answer(row).value, row.value) < 1e-9))).toEqual([]);
});

test.each([0, 0.25])('sound moves at the slope of the current, with a miss of %d', (miss) => {
  const at = (quantity, density) => exact({ quantity, density, l: 3, miss });
  const slope = (at('ball-current', 0.30001) - at('ball-current', 0.29999)) / 2e-5;
  expectClose(at('sound-speed', 0.3), slope, 1e-7);
});

test('the tail of C(t) has the values that simulations have borne out', () => {
  const { currentVariance, drudeWeight, tail } = stochasticGas({ density: 0.25 }, 3, 0.25);
  expectPrinted(currentVariance - drudeWeight - tail(16), '0.5435');
  expectPrinted(currentVariance - drudeWeight - tail(256), '0.5687');
});

test('f is continuous at no miss, and D is not', () => {
  const at = (quantity, miss) => exact({ quantity, density: 0.3, l: 5, miss });
  expectClose(at('current-variance', 1e-12), at('current-variance', 0));
  expectPrinted(at('drude-weight', 0), '7.637');
  expectPrinted(at('drude-weight', 1e-12), '5.623');
});

test.each([0.01, 0.99])('a large carrier keeps the digits of f at the density %d', (density) => {
  const f = (l) => stochasticGas({ density }, l, 0.1).currentVariance;
  expectClose(f(1000), f(50), 1e-9);
});

test('a carrier that misses all carries nothing', () => {
  const { current, currentVariance, drudeWeight, transfer } = stochasticGas({ density: 0.3 }, 3, 1);
  expect([current, currentVariance, drudeWeight, transfer(5).cumulant(2)]).toEqual([0, 0, 0, 0]);
});

test.each([
  [{ quantity: 'drude-weight', density: 0.3, l: 3, miss: 1.2 }, /miss must be between 0 and 1/],
  [{ quantity: 'drude-weight', a: 0.3, z: 0.5, l: 3, miss: 0.1 }, /only independent sites/],
  [{ quantity: 'scgf', density: 0.3, l: 3, lambda: 1, mu: 1, miss: 0.1 }, /mu is not known/],
  [{ quantity: 'velocity', density: 0.3, l: 3, k: 1, miss: 0.1 }, /no field "miss"/],
  [{ quantity: 'ball-current', fugacity: [0.3], l: 3, miss: 0.1 }, /no field "miss"/],
])('%j is refused', (query, message) => expect(answer(query).error).toMatch(message));

test.each([
  [0.25, 3, 0.25],
  [0.6, 8, 0.3],
  [0.8, 2, 0.5],
])(
  'at the density %d a carrier of capacity %d with a miss of %d forgets by a factor e in its forgetting length',
  (density, l, miss) => {
    // The law of the load of a carrier that set out full, less that of one that set out empty.
    let difference = Array.from({ length: l + 1 }, (_, u) => Number(u === l) - Number(u === 0));
    const gaps = Array.from({ length: 40 }, () => {
      const next = difference.map(() => 0);
      difference.forEach((chance, u) => {
        next[Math.min(u + 1, l)] += chance * density * (1 - miss);
        next[u] += chance * density * miss;
        next[Math.max(u - 1, 0)] += chance * (1 - density);
      });
      difference = next;
      return next.reduce((sum, chance, u) => sum + u * chance, 0);
    });
    const { forgettingLength } = stochasticGas({ density }, l, miss);
    expectClose(forgettingLength * Math.log(gaps.at(-2) / gaps.at(-1)), 1, 1e-3);
  },
);
