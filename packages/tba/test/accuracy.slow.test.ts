/** From p = 1e-7 to 0.4999999, against the printed formulas in 120 digits. */
import fc from 'fast-check';
import { forAll } from '../../../tools/test/property.js';
import * as tba from '../src/index.js';
import { expectClose } from './compare.js';
import { evaluate, parameters, PRINTED } from './printed-formulas.js';

const between = (min, max) => fc.noBias(fc.nat(1e6)).map((n) => min + ((max - min) * n) / 1e6);
const logBetween = (min, max) => between(Math.log(min), Math.log(max)).map(Math.exp);
const nearEnds = (end) =>
  fc.oneof(
    logBetween(1e-7, end / 2),
    logBetween(1e-7, end / 2).map((x) => end - x),
    between(0.01, end - 0.01),
  );
const iid = nearEnds(0.5).map((density) => ({ density }));
const state = fc.oneof(iid, fc.record({ a: nearEnds(1), z: nearEnds(1) }));
const indexUpTo = (max) =>
  fc.oneof(fc.integer({ min: 1, max: 6 }), logBetween(1, max).map(Math.round));
const index = indexUpTo(1e9);
const printed = (formula, state, variables) =>
  evaluate(formula, { ...parameters(state), ...variables });

forAll([state, index, index])('densities, velocities and currents', (state, k, l) => {
  const at = (formula) => printed(formula, state, { k, l, n: Math.min(k, l), m: Math.max(k, l) });
  const [soliton, hole] = [at(PRINTED.soliton), at(PRINTED.hole)];
  expectClose(tba.holeDensity(state, k), hole);
  if (soliton.gt(1e-290)) expectClose(tba.solitonDensity(state, k), soliton);
  expectClose(tba.pseudoenergy(state, k), hole.div(soliton).ln());
  expectClose(tba.velocity(state, k, l), at(PRINTED.velocity));
  expectClose(tba.generalizedCurrent(state, l, k), at(PRINTED.current));
  expectClose(tba.ballCurrent(state, l), at(PRINTED.ballCurrent));
});

forAll([state, index], { numRuns: 60 })(
  'second cumulants, by the TBA sum and directly',
  (state, l) => {
    const at = (formula) => printed(formula, state, { l });
    expectClose(tba.secondCumulant(state, l), at(PRINTED.c2));
    expectClose(tba.cumulant(state, l, 2), at(PRINTED.c2));
    expectClose(tba.ballSolitonCumulant(state, l), at(PRINTED.mixed));
    expectClose(tba.solitonCumulant(state, l), at(PRINTED.solitonC2));
  },
);

forAll([iid, fc.integer({ min: 2, max: 5 })])(
  'D by the sum is the printed D^(2..5)',
  (state, l) => {
    expectClose(tba.drudeWeight(state, l), printed(PRINTED.drude[l], state));
  },
);

forAll([iid, indexUpTo(5000)])(
  'f by the transfer matrix is the conjectured formula',
  (state, l) => {
    expectClose(tba.currentVariance(state, l), printed(PRINTED.conjecturedF, state, { l }));
    expectClose(tba.currentVariance(state, Infinity), printed('z (1+6 z+z^2) / (1-z)^4', state));
  },
);

const tilt = fc
  .tuple(logBetween(1e-12, 30), fc.constantFrom(1, -1))
  .map(([size, sign]) => size * sign);

forAll([state, index, tilt, fc.oneof(tilt, fc.constant(0))], { numRuns: 60 })(
  'F(λ, μ)',
  (state, l, lambda, mu) => {
    const y = printed('z exp(lambda)', state, { lambda });
    const b = printed('(a+1/a-2) / (z+1/z-2) exp(-mu) (y+1/y-2) + 2', state, { y, mu });
    const x = evaluate(y.gt(1) ? '(b + sqrt(b^2-4)) / 2' : '2 / (b + sqrt(b^2-4))', { b });
    expectClose(tba.scgf(state, l, lambda, mu), printed(PRINTED.scgf, state, { x, y, l }));
  },
);

forAll([iid, state, logBetween(1e-9, 1e9), nearEnds(0.5)], { numRuns: 40 })(
  'G at l = ∞ is its closed form',
  (iid, state, j, s) => {
    expectClose(tba.rateFunction(iid, Infinity, j), printed(PRINTED.rate, iid, { j }));
    expectClose(
      tba.rateFunction(state, Infinity, j + s, s),
      printed(PRINTED.jointRate, state, { j: j + s, s }),
    );
  },
);

forAll([iid, fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 12 })], { numRuns: 30 })(
  'higher cumulants are those of the weights z^u',
  (state, l, order) => {
    const { z } = parameters(state);
    const sum = (n) =>
      Array.from({ length: l + 1 }, (_, u) => z.pow(u).mul(BigInt(u) ** BigInt(n) + '')).reduce(
        (a, b) => a.add(b),
      );
    const moments = Array.from({ length: order + 1 }, (_, n) => sum(n).div(sum(0)));
    const choose = (n, k) => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);
    const cumulants = [];
    for (let n = 1; n <= order; n++) {
      cumulants.push(
        cumulants.reduce(
          (c, lower, k) => c.sub(lower.mul(moments[n - k - 1]).mul(choose(n - 1, k))),
          moments[n],
        ),
      );
    }
    expectClose(tba.cumulant(state, l, order), cumulants.at(-1));
  },
);
