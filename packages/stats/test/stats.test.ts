import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { from, map, of } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { forAll } from '../../../tools/test/property.js';
import {
  covariance,
  fromPlain,
  histogram,
  jackknife,
  mean,
  mergeSummaries,
  moments,
  pooled,
  summarize,
  toPlain,
} from '../src/index.js';

function last(source) {
  let result, failure;
  source.subscribe({ next: (value) => (result = value), error: (error) => (failure = error) });
  if (failure) throw failure;
  return result;
}

const batch = (readings, size, first = 0) => ({ first, size, readings });
const estimate = (reading, estimator) =>
  last(
    of(batch({ x: reading }, reading.columns[0].length)).pipe(
      summarize(),
      jackknife(({ x }) => estimator(x)),
    ),
  );
const average = (xs) => xs.reduce((a, b) => a + b) / xs.length;
const central = (xs, order) => average(xs.map((x) => (x - average(xs)) ** order));
const integers = fc.array(fc.integer({ min: -50, max: 50 }), { minLength: 5, maxLength: 100 });

forAll([integers])('cumulants are the k-statistics of the central moments', (xs) => {
  const n = xs.length;
  const [m2, m3, m4] = [2, 3, 4].map((order) => central(xs, order));
  const expected = [
    average(xs),
    (n * m2) / (n - 1),
    (n * n * m3) / ((n - 1) * (n - 2)),
    (n * n * ((n + 1) * m4 - 3 * (n - 1) * m2 * m2)) / ((n - 1) * (n - 2) * (n - 3)),
  ];
  expected.forEach((value, k) => {
    expect(estimate(moments(xs), (x) => x.cumulant(k + 1)).value).toBeCloseTo(value, 5);
  });
  expect(estimate(moments(xs), (x) => x.moment(3)).value).toBeCloseTo(
    average(xs.map((x) => x ** 3)),
    6,
  );
});

forAll([integers])('the jackknife error of a mean is the standard error', (xs) => {
  const expected = Math.sqrt(central(xs, 2) / (xs.length - 1));
  expect(estimate(mean(xs), (x) => x.mean).error).toBeCloseTo(expected, 10);
});

forAll([integers, fc.constantFrom(2 ** 40, -(2 ** 45), 2 ** 30 + 0.125)])(
  'a mean that dwarfs the spread costs no digit',
  (xs, offset) => {
    const shifted = xs.map((x) => x + offset);
    for (const order of [2, 3, 4]) {
      const of = (values) => estimate(moments(values), (x) => x.cumulant(order));
      expect(of(shifted)).toEqual(of(xs));
    }
    const of = (values) => estimate(covariance(values, values.toReversed()), (x) => x.covariance);
    expect(of(shifted)).toEqual(of(xs));
  },
);

const doubles = fc.array(fc.double({ min: -1e30, max: 1e30, noNaN: true }), {
  minLength: 6,
  maxLength: 200,
  size: 'max',
});

forAll([doubles, fc.nat(), fc.nat()], { numRuns: 20 })(
  'splitting, storing and merging in any order changes no digit',
  (xs, a, b) => {
    const read = (start, end) => {
      const part = xs.slice(start, end);
      const readings = { x: moments(part), list: [covariance(part, part.map(Math.sin))] };
      return last(of(batch(readings, part.length, start)).pipe(summarize()));
    };
    const [p, q] = [a % xs.length, b % xs.length].sort((x, y) => x - y);
    const merged = from([read(q), read(0, p), read(p, q)]).pipe(
      map((summary) => fromPlain(JSON.parse(JSON.stringify(toPlain(summary))))),
      mergeSummaries(),
    );
    for (const estimator of [({ x }) => x.cumulant(4), ({ list }) => list[0].covariance]) {
      expect(last(merged.pipe(jackknife(estimator)))).toEqual(
        last(of(read(0)).pipe(jackknife(estimator))),
      );
    }
  },
);

test('huge and tiny values survive their fourth powers', () => {
  const xs = [1e200, 1e-200, -1e200, 3e-200];
  expect(estimate(moments(xs), (x) => x.mean).value / 1e-200).toBeCloseTo(1, 14);
  expect(estimate(moments([5e-324, 5e-324]), (x) => x.mean).value).toBe(5e-324);
});

test('a covariance and a histogram of known data', () => {
  expect(estimate(covariance([1, 2, 3], [2, 4, 9]), (x) => x.covariance).value).toBe(3.5);
  const share = estimate(histogram([7, -1, 7, 7]), ({ bins, count }) => bins[1].count / count);
  expect(share.value).toBe(0.75);
  expect(share.error).toBeCloseTo(0.25, 14);
});

test('samples outside `where` are left out', () => {
  const reading = moments([1, Infinity, 3, NaN], { where: [1, 0, 1, 0] });
  expect(estimate(reading, (x) => x.mean).value).toBe(2);
  expect(estimate(reading, (x) => x.count).value).toBe(2);
});

test('what one sample cannot give is null', () => {
  expect(estimate(moments([3]), (x) => x.mean)).toEqual({ value: 3, error: null });
  expect(estimate(moments([3]), (x) => x.variance)).toEqual({ value: null, error: null });
  expect(estimate(covariance([3], [4]), (x) => x.covariance)).toEqual({ value: null, error: null });
});

test('the error is right on average when blocks differ in size', () => {
  const [runs, size] = [400, 150];
  const draws = createHash('shake128', { outputLength: runs * size })
    .digest()
    .map((b) => b & 1);
  const squares = Array.from(
    { length: runs },
    (_, k) => estimate(mean(draws.subarray(k * size, (k + 1) * size)), (x) => x.mean).error ** 2,
  );
  const z = (average(squares) - 0.25 / size) / Math.sqrt(central(squares, 2) / runs);
  expect(Math.abs(z)).toBeLessThan(4);
});

describe('bad readings are refused by name', () => {
  const reduce =
    (...batches) =>
    () =>
      last(from(batches).pipe(summarize()));
  test.each([
    [[batch({ x: mean([1, NaN]) }, 2, 10)], 'column x: sample 11 gave NaN'],
    [[batch({ x: mean([1]) }, 2)], 'each of the 2 samples, got 1'],
    [[batch({ x: histogram([0.5]) }, 1)], 'counts integers, got 0.5'],
    [[batch({ x: 3 }, 1)], 'column x must be a Float64Array'],
    [
      [batch({ x: mean([1]) }, 1), batch({ y: mean([1]) }, 1, 1)],
      'from { x: mean } to { y: mean }',
    ],
  ])('case %#', (batches, message) => expect(reduce(...batches)).toThrow(message));
});

test('pooling copies of a column changes neither its shares nor their errors', () => {
  const column = Float64Array.from({ length: 300 }, (_, k) => (k * k) % 5);
  const once = estimate(histogram(column), ({ bins, count }) => bins[1].count / count);
  const thrice = estimate(
    pooled([column, column, column]),
    ({ bins, values }) => bins[1].count / values,
  );
  expect(thrice).toEqual(once);
  expect(once.error).toBeGreaterThan(0);
});
