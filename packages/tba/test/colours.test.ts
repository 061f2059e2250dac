import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as tba from '../src/index.js';
import { expectClose } from './compare.js';

const { answer, colouredGas, exact } = tba;
const ROWS = readFileSync(new URL('data/next-values.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map(JSON.parse);

test('the reference values with fugacities agree to 1e-9', () => {
  const rows = ROWS.filter(({ fugacity }) => fugacity);
  expect(rows.length).toBeGreaterThan(150);
  for (const row of rows) expectClose(exact(row), row.value, 1e-9);
});

test.each([0.1, 0.4, 0.5, 0.8])(
  'one colour in boxes of one is the plain gas of density %d',
  (density) => {
    const gas = colouredGas({ fugacity: [density / (1 - density)] });
    const state = { density };
    expectClose(gas.drudeWeight(5), tba.drudeWeight(state, 5));
    expectClose(gas.currentVariance(5), tba.currentVariance(state, 5));
    for (const order of [1, 2, 4, 6])
      expectClose(gas.cumulant(5, order), tba.cumulant(state, 5, order), 1e-9);
    for (const lambda of [-3, 1e-4, 2])
      expectClose(gas.scgf(5, lambda), tba.scgf(state, 5, lambda));
    for (const n of [0, 1, 40, 249, 250])
      expectClose(
        gas.transferLogProbability(5, 50, n),
        tba.transferLogProbability(state, 5, 50, n),
      );
    if (density >= 0.5) return;
    expectClose(gas.drudeWeight(Infinity), tba.drudeWeight(state, Infinity));
    expectClose(gas.topSpeed(5), tba.velocity(state, 5, 5));
    for (const k of [1, 9]) {
      expectClose(gas.solitonDensity(k), tba.solitonDensity(state, k));
      expectClose(gas.energy(k), tba.generalizedCurrent(state, 1, k));
    }
  },
);

test.each([
  [[0.5, 0.5], 1, undefined],
  [[0.5, 0.5], 1, 1],
  [[1, 0.4], 2, undefined],
  [[0.6, 0.3, 0.3], 1, 3],
])('the equal fugacities of %j give the limit of unequal ones', (fugacity, box, colour) => {
  const at = (gap) => {
    const apart = fugacity.with(
      fugacity[0] === 1 ? 0 : -1,
      fugacity.at(fugacity[0] === 1 ? 0 : -1) * (1 - gap),
    );
    const gas = colouredGas({ fugacity: apart, box }, colour);
    return [gas.drudeWeight(4), gas.solitonDensity(2)];
  };
  const [near, far] = [at(0.002), at(0.004)];
  at(0).forEach((value, n) => expectClose(value, 2 * near[n] - far[n], 2e-5));
});

test('under the translation T_J the current is conserved, with equal fugacities too', () => {
  for (const fugacity of [
    [0.6, 0.2],
    [0.4, 0.4, 0.4],
    [1, 1],
    [2, 0.5, 2],
  ]) {
    for (const colour of [undefined, 2]) {
      const gas = colouredGas({ fugacity, box: 2 }, colour);
      expectClose(gas.drudeWeight(2), gas.cumulant(2, 2), 1e-9);
      expectClose(gas.currentVariance(2), gas.cumulant(2, 2));
    }
  }
});

test('a colour that never occurs changes nothing, and has no current', () => {
  const state = { fugacity: [0, 0.4], box: 3 };
  expectClose(
    colouredGas(state).drudeWeight(4),
    colouredGas({ fugacity: [0.4], box: 3 }).drudeWeight(4),
  );
  const absent = colouredGas(state, 1);
  expect([absent.drudeWeight(4), absent.currentVariance(4), absent.ballCurrent(4)]).toEqual([
    0, 0, 0,
  ]);
  expect([0, 1].map((n) => absent.transferLogProbability(4, 5, n))).toEqual([0, -Infinity]);
});

test.each([
  [{ quantity: 'onsager', fugacity: [0.3], l: 2 }, 'onsager is not known for fugacities'],
  [
    { quantity: 'drude-weight', fugacity: [0.3], density: 0.3, l: 2 },
    'no field "density" beside fugacity',
  ],
  [
    { quantity: 'drude-weight', density: 0.3, box: 2, l: 2 },
    'box needs the state to be given by fugacity',
  ],
  [
    { quantity: 'drude-weight', fugacity: [0.3, 0.2], color: 3, l: 2 },
    'colour must be an integer from 1 to 2',
  ],
  [
    { quantity: 'drude-weight', fugacity: [0.3, 0.3000001], l: 2 },
    'two fugacities are nearly equal',
  ],
  [{ quantity: 'ball-current', fugacity: [1], l: 'inf' }, 'every fugacity must be below 1'],
  [{ quantity: 'soliton-density', fugacity: [0.3], colour: 1, k: 1 }, 'no field "colour"'],
  [{ quantity: 'current-variance', fugacity: Array(7).fill(0.1), l: 50 }, 'passes the limit'],
])('%j is refused', (query, message) => expect(answer(query).error).toContain(message));
