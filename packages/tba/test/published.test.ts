import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as tba from '../src/index.js';
import { deviation, expectClose, expectPrinted } from './compare.js';

test('all 1,133 reference values agree to 1e-9', () => {
  const file = new URL('data/exact-values.jsonl', import.meta.url);
  const rows = readFileSync(file, 'utf8').trim().split('\n').map(JSON.parse);
  const wrong = rows
    .map((row) => ({ ...row, got: tba.answer(row) }))
    .filter(({ got, value }) => !(deviation(got.value, value) < 1e-9));
  expect(rows.length).toBe(1133);
  expect(wrong).toEqual([]);
});

describe("the theory columns of the paper's tables", () => {
  test.each([
    [0.2, 4, '0.41998'],
    [0.4, 4, '1.63352'],
    [0.3, 10, '1.30166'],
  ])('tab:c2 at p = %d, l = %d', (density, l, c2) => {
    expectPrinted(tba.secondCumulant({ density }, l), c2);
  });

  test.each([
    [1, '8.01282'],
    [2, '27.2183'],
    [3, '65.5367'],
    [4, '131.789'],
    [5, '238.454'],
  ])('tab:epsilon_correl at i = %d', (k, variance) => {
    expectPrinted(tba.pseudoenergyVariance({ density: 0.4 }, k), variance);
  });

  test.each([
    [0.3, 1, '0.2100000000', '0.2100000000'],
    [0.2, 2, '0.6383506', '0.672498'],
    [0.2, 5, '1.744263', '1.857532'],
    [0.2, 10, '1.901627', '2.023662'],
    [0.4, 2, '1.606536', '1.790640'],
    [0.4, 5, '22.570957', '26.04813'],
    // The paper prints 134.2497390, a slip in the last digit.
    [0.4, 10, '117.6194', '134.2497389'],
  ])('tab:drude at p = %d, l = %d', (density, l, drude, variance) => {
    expectPrinted(tba.drudeWeight({ density }, l), drude);
    expectPrinted(tba.currentVariance({ density }, l), variance);
  });
});

test.each([1, 2, 7, 300])('at half filling the moments of l = %d are polynomials', (l) => {
  const half = { density: 0.5 };
  expectClose(tba.ballCurrent(half, l), l / 2);
  expectClose(tba.secondCumulant(half, l), (l * (l + 2)) / 12);
  expectClose(tba.drudeWeight(half, l), ((l * (l + 2)) / 6) ** 2);
  expectClose(tba.currentVariance(half, l), (l * (l + 2) * (2 * l * l + 4 * l - 1)) / 60);
});

test('the plateaux of a wall between densities 0.4 and 0.1 under T_3', () => {
  const plateaux = [0, 1, 2, 3].map((n) => tba.plateau({ density: 0.4 }, { density: 0.1 }, 3, n));
  expect(plateaux.map(({ density, end }) => `${density.toFixed(6)} ${end.toFixed(6)}`)).toEqual([
    '0.400000 0.573964',
    '0.370874 1.780461',
    '0.336347 3.439024',
    '0.100000 Infinity',
  ]);
});
