import { expect, test } from 'vitest';
import { judgeApproach } from '../src/convergence.js';

const statusOf = (values, limit, error = 0.001) =>
  judgeApproach({ limit, shrinks: 0.5, values: values.map((value) => ({ value, error })) }).status;

test('a limit must lie between the last value and the sum of the steps that remain', () => {
  const values = [1.08, 1.04, 1.02];
  expect([0.98, 1, 1.02, 1.03].map((limit) => statusOf(values, limit))).toEqual([
    'disagrees',
    'agrees',
    'agrees',
    'disagrees',
  ]);
});

test('values that do not settle, or would hide a tenth, confirm nothing', () => {
  expect(statusOf([1.03, 1.02, 0.99], 1)).toBe('untested');
  expect(statusOf([1.08, 1.04, 1.02], 1, 0.02)).toBe('untested');
});
