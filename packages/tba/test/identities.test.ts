/** The same numbers by independent routes. */
import { inverse, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { partlyMixedCorrelation } from '../src/currents/correlations.js';
import * as tba from '../src/index.js';
import { expectClose } from './compare.js';

const upTo = (n) => Array.from({ length: n }, (_, k) => k + 1);
const sum = (values) => values.reduce((a, b) => a + b, 0);
const THERMAL = [{ density: 0.2 }, { density: 0.4 }, { a: 0.3, z: 0.6 }, { a: 0.7, z: 0.2 }];

describe.each([...THERMAL, { y: [0.3, 0, 0.1, 0.05] }, { rho: [0.1, 0.02, 0.03] }])(
  'in the state %j',
  (state) => {
    const matrix = (f, ...args) => new Matrix(f(state, ...args));
    const same = (a, b) => expectClose(a.to2DArray(), b.to2DArray());
    const y = upTo(110).map((k) => Math.exp(-tba.pseudoenergy(state, k)));

    test('the closed forms solve the dressing equations', () => {
      const G = inverse(
        new Matrix(
          upTo(110).map((i) => upTo(110).map((j) => (i === j) + 2 * Math.min(i, j) * y[j - 1])),
        ),
      );
      const dress = (f) =>
        G.mmul(Matrix.columnVector(upTo(110).map(f)))
          .to1DArray()
          .slice(0, 8);
      const holes = dress(() => 1);
      same(matrix(tba.dressingMatrix, 8), G.subMatrix(0, 7, 0, 7));
      expectClose(
        upTo(8).map((k) => tba.holeDensity(state, k)),
        holes,
      );
      expectClose(
        upTo(8).map((k) => tba.velocity(state, k, 5)),
        dress((k) => Math.min(k, 5)).map((v, k) => v / holes[k]),
      );
    });

    test('its own list of y_k or of ρ_k is the same state', () => {
      const rho = upTo(110).map((k) => tba.solitonDensity(state, k));
      const values = (s) => [
        tba.density(s),
        tba.ballCurrent(s, 3),
        tba.drudeWeight(s, Infinity),
        tba.onsager(s, 4),
      ];
      for (const listed of [{ y }, { rho }])
        values(listed).forEach((v, k) => expectClose(v, values(state)[k]));
    });

    test('the flux Jacobians commute, and have the velocities as eigenvalues', () => {
      const [A3, A5, V] = [
        matrix(tba.fluxJacobian, 3, 7),
        matrix(tba.fluxJacobian, 5, 7),
        matrix(tba.normalModes, 7),
      ];
      same(A3.mmul(A5), A5.mmul(A3));
      same(A5.mmul(V), V.mmul(Matrix.diag(upTo(7).map((k) => tba.velocity(state, k, 5)))));
      same(matrix(tba.fluxJacobian, 1, 4), Matrix.eye(4));
    });

    test('B = A C and D = A² C, and their entries are correlations', () => {
      const [A, C] = [matrix(tba.fluxJacobian, 4, 6), matrix(tba.covarianceMatrix, 6)];
      same(matrix(tba.bMatrix, 4, 6), A.mmul(C));
      same(matrix(tba.drudeMatrix, 4, 6), A.mmul(A).mmul(C));
      expectClose(
        tba.drudeMatrix(state, 9, 3)[1][2],
        tba.correlation(state, { m: 9, i: 2, l: 9, j: 3 }),
      );
    });
  },
);

describe.each(THERMAL)('in the thermal state %j', (state) => {
  const PAIRS = [
    [5, Infinity, 5, Infinity],
    [3, Infinity, 6, Infinity],
    [5, 4, 6, 4],
    [2, 3, 4, 5],
    [Infinity, Infinity, 3, Infinity],
  ];

  test.each(PAIRS)(
    'the formula for T_n meets the TBA value at n = min(%d, %d, %d, %d)',
    (m, i, l, j) => {
      const mixed = partlyMixedCorrelation(
        state,
        [
          [m, i],
          [l, j],
        ],
        Math.min(m, i, l, j),
      );
      expectClose(mixed, tba.correlation(state, { m, i, l, j }));
    },
  );

  test('with all indices infinite it tends to the Drude weight', () => {
    expectClose(
      tba.correlation(state, { m: Infinity, l: Infinity, n: 1e6 }),
      tba.drudeWeight(state, Infinity),
    );
  });

  // The transfer matrix pairs the indices, so here their symmetry is not built in.
  test('C is symmetric in its four indices', () => {
    const expected = tba.correlation(state, { m: 2, i: 3, l: 4, j: 6 });
    for (const [m, i, l, j] of [
      [2, 4, 3, 6],
      [6, 2, 4, 3],
      [4, 6, 3, 2],
    ]) {
      expectClose(
        partlyMixedCorrelation(
          state,
          [
            [m, i],
            [l, j],
          ],
          2,
        ),
        expected,
      );
      expectClose(tba.correlation(state, { m, i, l, j }), expected);
    }
  });

  test('f ≥ D, with equality at l = 1', () => {
    expectClose(tba.currentVariance(state, 1), tba.drudeWeight(state, 1));
    for (const l of [2, 3, 10, Infinity])
      expect(tba.currentVariance(state, l)).toBeGreaterThan(tba.drudeWeight(state, l));
  });

  test.each([
    [-1, 0.5],
    [0.2, -2],
    [3, 1],
  ])('G is the Legendre transform of F at λ = %d, μ = %d', (lambda, mu) => {
    const F = (x, y) => tba.scgf(state, 4, x, y);
    const slope = (f) => (f(1e-5) - f(-1e-5)) / 2e-5;
    const alone = slope((h) => F(lambda + h, 0));
    expectClose(tba.rateFunction(state, 4, alone), lambda * alone - F(lambda, 0));
    const [j, s] = [slope((h) => F(lambda + h, mu)), slope((h) => F(lambda, mu + h))];
    expectClose(tba.rateFunction(state, 4, j, s), lambda * j + mu * s - F(lambda, mu));
  });

  test('(β₁, β∞) name the same state', () => {
    const temperatures = tba.inverseTemperatures(state);
    expectClose(Object.values(tba.fugacities(temperatures)), Object.values(tba.fugacities(state)));
    expectClose(tba.scgf(temperatures, 3, 0.3, 0.2), tba.scgf(state, 3, 0.3, 0.2));
  });

  test.each([1, 4, 30])('a domain wall under T_%d conserves balls', (l) => {
    const right = { density: 0.25 };
    const plateaux = [0, ...upTo(l)].map((n) => tba.plateau(state, right, l, n));
    const gain = sum(
      upTo(l).map((n) => plateaux[n - 1].end * (plateaux[n - 1].density - plateaux[n].density)),
    );
    expectClose(gain, tba.ballCurrent(state, l) - tba.ballCurrent(right, l));
  });
});

test('near half filling the integrated sums equal sums term by term', () => {
  const state = { density: 0.49 };
  const listed = { y: upTo(2000).map((k) => Math.exp(-tba.pseudoenergy(state, k))) };
  for (const l of [3, 70, 300, Infinity]) {
    expectClose(tba.drudeWeight(state, l), tba.drudeWeight(listed, l));
    expectClose(tba.onsager(state, l), tba.onsager(listed, l));
  }
});

test('the joint rate function on the edge of its domain counts one configuration', () => {
  // Under T_1 half a soliton per step is 0101…, and no soliton at all is the empty line.
  expectClose(tba.rateFunction({ density: 0.3 }, 1, 0.5, 0.5), -Math.log(0.3 * 0.7) / 2);
  expectClose(tba.rateFunction({ density: 0.3 }, 1, 0, 0), -Math.log(0.7));
});

test.each([
  [1e-7, 3, 20],
  [0.3, 10, 60],
  [0.5, 2, 100],
  [0.8, 4, 9],
  [0.4999999, 40, 2],
  [0.4, 7, 1],
  [0.3, Infinity, 30],
])('the law of N_t at p = %d, l = %d is a %d-fold convolution', (density, l, t) => {
  const z = density / (1 - density);
  const weights = Array.from({ length: Math.min(l, 200) + 1 }, (_, u) => z ** u);
  const one = weights.map((weight) => weight / sum(weights));
  let law = [1];
  for (let s = 0; s < t; s++) {
    const before = law;
    law = Array.from({ length: Math.min(l * t, l === Infinity ? 200 : 600) + 1 }, (_, n) =>
      sum(one.map((p, u) => p * (before[n - u] ?? 0))),
    );
  }
  law.forEach(
    (p, n) => p > 1e-290 && expectClose(tba.transferProbability({ density }, l, t, n), p),
  );
});

test('the law of N_t after a million steps is normalized', () => {
  const probability = (n) =>
    tba.transferProbability({ density: 0.3 }, 10, 1e6, 749_014 + 100 * (n - 100));
  expectClose(100 * sum(upTo(200).map(probability)), 1, 1e-9);
});
