import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  answer,
  ballCurrent,
  correlationPeaks,
  density,
  drudeWeight,
  eulerFlow,
  exact,
  fronts,
  holeDensity,
  plateau,
  readProfile,
  secondCumulant,
  solitonDensity,
  solitonDiffusion,
} from '../src/index.js';
import { expectClose, expectPrinted } from './compare.js';

const ROWS = readFileSync(new URL('data/next-values.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map(JSON.parse);
const BUMP = '0.1 + 0.3 * exp(-((u - 0.3) / 0.06)^2)';
const sum = (values) => values.reduce((a, b) => a + b, 0);
const places = (count) => Array.from({ length: count }, (_, k) => (k + 0.5) / count);

test.each([
  ['profile-density', 1e-6],
  ['profile-current', 1e-6],
  ['soliton-diffusion', 1e-9],
])('%s has its reference values to %s', (quantity, tolerance) => {
  const rows = ROWS.filter((row) => row.quantity === quantity);
  expect(rows.length).toBeGreaterThan(20);
  for (const row of rows) expectClose(exact(row), row.value, tolerance);
});

describe('a formula', () => {
  test.each([
    ['0.3', 0.3],
    ['1 - u^2', 0.75],
    ['1 + -u^2', 0.75],
    ['(-u)^2', 0.25],
    ['exp(-u^2)', Math.exp(-0.25)],
    ['exp(-(2 * u)**2)', Math.exp(-1)],
    ['2^-1^2', 0.5],
    ['2^-2 * 3', 0.75],
    ['u^2^3', 0.5 ** 8],
    ['1 − 8 / 4 / 4', 0.5],
    ['u < 0.25 || u >= 0.5 ? 0.4 : 0.1', 0.4],
    ['0.6 < u < 0.8 ? 0.4 : 0.1', 0.1],
    ['0 < 0.2 < u <= 0.5 ? 0.4 : 0.1', 0.4],
    ['max(0.1, sin(pi * u) / 4)', 0.25],
  ])('%s is read as a physicist means it', (text, value) =>
    expect(readProfile(text)(0.5)).toBeCloseTo(value, 15),
  );

  test.each([
    ['0.1 + x', 'unknown name "x" at character 7'],
    ['0.1 + gauss(u)', 'unknown function "gauss" at character 7'],
    ['constructor(u)', 'unknown function "constructor"'],
    ['Math.exp(u)', 'has no arithmetic at character 1'],
    ['u + "1"', 'has no arithmetic at character 5'],
    ['0.1 + (u', 'does not parse at character 8'],
    ['0.2 u', 'starts anew at character 5'],
    ['0,2', 'decimals with a point'],
    ['exp(u, 2)', 'gives exp 2 arguments at character 1'],
    ['u | 1', 'has | before the term at character 5'],
    ['', 'has no arithmetic'],
    ['u+'.repeat(600), 'past the limit of 1000'],
    ['4 * u', 'must be between 0 and 1, but is 2 at u = 0.5'],
    ['sqrt(-u)', 'but is NaN at u = 0.5'],
  ])('%s is refused', (text, message) => expect(() => readProfile(text)(0.5)).toThrow(message));
});

describe('the Euler flow', () => {
  test.each([3, 7, Infinity])('of a sharp wall has the plateaux at l = %d', (l) => {
    const points = [
      [0, 0.4],
      [0.5, 0.4],
      [0.5, 0.1],
      [1, 0.1],
    ];
    for (const profile of [points, 'u < 0.5 ? 0.4 : 0.1']) {
      const flow = eulerFlow(profile, l);
      for (let n = 0, start = -1; n <= 3; n++) {
        const { density: height, end } = plateau({ density: 0.4 }, { density: 0.1 }, l, n);
        const speed = (start + Math.min(end, start + 2)) / 2;
        expectClose(density(flow(0.5 + speed / 1000, 1e-3)), height, 1e-8);
        start = end;
      }
    }
  });

  test.each([4, Infinity])('conserves the balls, whose current it gives, at l = %d', (l) => {
    const flow = eulerFlow(BUMP, l);
    const mean = (tau) => sum(places(400).map((u) => density(flow(u, tau)))) / 400;
    expectClose(mean(0.05), mean(0), 1e-6);
    const h = 1e-5;
    const rise = density(flow(0.45, 0.05 + h)) - density(flow(0.45, 0.05 - h));
    const outflow = ballCurrent(flow(0.45 + h, 0.05), l) - ballCurrent(flow(0.45 - h, 0.05), l);
    expectClose(rise, -outflow, 1e-3);
  });

  test('is a translation under T_1, through a vacuum and over many laps', () => {
    const profile = 'max(0, 0.49 * sin(2 * pi * u))';
    const flow = eulerFlow(profile, 1);
    for (const u of places(8))
      expect(density(flow(u, 7.25))).toBeCloseTo(readProfile(profile)((u + 0.75) % 1), 6);
  });

  test.each([
    ['0.495', 'too near half filling or past it: the limit is 0.49'],
    ['0.2 + 0.1 * sin(1e9 * u)', 'varies so quickly'],
    [
      [
        [0.1, 0.2],
        [1, 0.2],
      ],
      'profile must have points from u = 0 to u = 1',
    ],
    [
      [
        [0, 0.2],
        [0.7, 0.2],
        [0.6, 0.2],
        [1, 0.2],
      ],
      'as point 3: u must not fall',
    ],
    [[0, 0.2], 'a point is two numbers'],
    [0.2, 'must be a formula in u, or a list'],
    [undefined, 'profile is missing'],
  ])('of %j is refused', (profile, message) =>
    expect(
      answer({ quantity: 'profile-density', profile, l: 3, u: 0.5, tau: 0.1 }).error,
    ).toContain(message),
  );
});

describe('diffusion', () => {
  const [dense, thin] = [{ density: 0.4 }, { density: 0.1 }];

  test('widens a step as it does a soliton, on either plateau', () => {
    const y = (state, k) => solitonDensity(state, k) / holeDensity(state, k);
    const side = (n) => ({
      y: Array.from({ length: 120 }, (_, k) => y(k < n ? thin : dense, k + 1)),
    });
    const currents = fronts(dense, thin, 3, { l: 5, i: Infinity });
    fronts(dense, thin, 3).forEach(({ size, diffusion }, n) => {
      expectPrinted(diffusion, ['0.308', '1.366', '1.071'][n]);
      expectClose(diffusion, solitonDiffusion(side(n), size, 3));
      expectClose(diffusion, solitonDiffusion(side(n + 1), size, 3));
      const ahead = n < 2 ? side(n + 1) : thin;
      expectClose(currents[n].jump, ballCurrent(ahead, 5) - ballCurrent(side(n), 5));
    });
    expect(fronts(dense, { density: 0 }, 3)[2].diffusion).toBe(0);
  });

  test.each([3, Infinity])('has peaks that obey the sum rules at l = %d', (l) => {
    for (const state of [{ density: 0.3 }, { a: 0.2, z: 0.5 }, { y: [0.2, 0, 0.1] }]) {
      const moment = (power) =>
        sum(correlationPeaks(state, l).map(({ weight, speed }) => weight * speed ** power));
      expectClose(moment(1), secondCumulant(state, l), 1e-6);
      expectClose(moment(2), drudeWeight(state, l), 1e-5);
    }
    // Independent sites have the same variance at q = π as at q = 0.
    expectClose(
      sum(correlationPeaks({ density: 0.3 }, l).map(({ alternating }) => alternating)),
      0.21,
      1e-9,
    );
  });
});

const densityOf = (profile, u) => exact({ quantity: 'profile-density', profile, l: 1, u, tau: 0 });

test('the flow sees a wave that fits its cells, and passes over a single 0 / 0', () => {
  expect(densityOf('0.2 + 1e-5 * cos(2 * pi * 4096 * u)', 1 / 8192)).toBeCloseTo(0.19999, 6);
  expect(densityOf('0.3 * sin(u - 0.5) / (u - 0.5)', 0.5)).toBeCloseTo(0.3, 6);
});
