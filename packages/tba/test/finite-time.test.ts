import { expect, test } from 'vitest';
import {
  equilibrium,
  finiteTimeScgf,
  scgf,
  transferLogLaw,
  transferLogProbability,
} from '../src/index.js';

/** From first principles: the stationary law, along the ring, of t carriers and of the sites that they leave. */
function crossings({ a, z }, l, t) {
  const empty = (1 - z) / (1 - a * z);
  const chance = [
    [1 - a * empty, a * empty],
    [empty, 1 - empty],
  ];
  let law = new Map([[JSON.stringify([0, Array(t).fill([0, 0])]), 1]]);
  for (let x = 0; x < 300; x++) {
    const next = new Map();
    for (const [key, p] of law) {
      const [last, carriers] = JSON.parse(key);
      for (const site of [0, 1]) {
        let ball = site;
        const passed = carriers.map(([load]) => {
          const left = Number(ball ? load === l : load > 0);
          const after = [load + ball - left, left];
          ball = left;
          return after;
        });
        const to = JSON.stringify([site, passed]);
        next.set(to, (next.get(to) ?? 0) + p * chance[last][site]);
      }
    }
    law = next;
  }
  const sum = (carriers, f) => carriers.reduce((total, carrier) => total + f(carrier), 0);
  return Array.from(law, ([key, p]) => {
    const [, carriers] = JSON.parse(key);
    return {
      p,
      balls: sum(carriers, ([load]) => load),
      solitons: sum(carriers, ([load, left]) => Math.min(load, 1 - left)),
    };
  });
}

test.each([
  [{ a: 0.3, z: 0.6 }, 2, 4],
  [{ a: 0.7, z: 0.2 }, 3, 3],
  [{ a: 0.4, z: 0.4 }, 1, 5],
])('the finite-time law of %o at l = %i, t = %i is that of the carriers', (state, l, t) => {
  const outcomes = crossings(state, l, t);
  const mean = (f) => outcomes.reduce((total, outcome) => total + outcome.p * f(outcome), 0);
  for (const [lambda, mu] of [
    [1, 0],
    [-3, 0],
    [0, 2],
    [2, -1],
  ]) {
    const expected =
      Math.log(mean(({ balls, solitons }) => Math.exp(lambda * balls + mu * solitons))) / t;
    expect(finiteTimeScgf(state, l, t, lambda, mu)).toBeCloseTo(expected, 9);
  }
  for (const of of ['balls', 'solitons'])
    transferLogLaw(state, l, { t, most: l * t, of }).forEach((log, n) =>
      expect(Math.exp(log)).toBeCloseTo(
        mean((outcome) => Number(outcome[of] === n)),
        10,
      ),
    );
});

test.each([5, Infinity])('in an i.i.d. state there is no finite-time term at l = %d', (l) => {
  const state = { density: 0.3 };
  expect(finiteTimeScgf(state, l, 7, 0.6)).toBeCloseTo(scgf(state, l, 0.6), 13);
  expect(transferLogLaw(state, l, { t: 50, most: 200, of: 'balls' })[200]).toBeCloseTo(
    transferLogProbability(state, l, 50, 200),
    9,
  );
});

test.each([
  ['balls', (order) => [order, 0]],
  ['solitons', (order) => [0, order]],
])('the cumulants of the %s at finite time are those of their whole law', (of, orders) => {
  const [state, l, t] = [{ a: 0.3, z: 0.6 }, 3, 5];
  const law = transferLogLaw(state, l, { t, most: l * t, of }).map(Math.exp);
  const mean = law.reduce((sum, chance, n) => sum + chance * n, 0);
  const moment = (k) => law.reduce((sum, chance, n) => sum + chance * (n - mean) ** k, 0);
  [mean, moment(2), moment(3), moment(4) - 3 * moment(2) ** 2].forEach((value, k) =>
    expect(
      t *
        equilibrium(state)
          .transfer(l, t)
          .cumulant(...orders(k + 1)),
    ).toBeCloseTo(value, 9),
  );
});

test('a law counts balls or solitons, and nothing else', () =>
  expect(() => transferLogLaw({ density: 0.3 }, 2, { t: 2, most: 4, of: 'ball' })).toThrow(
    'got "ball"',
  ));
