import { expect, test } from 'vitest';
import {
  addBatch,
  addSummary,
  covariance,
  emptySummary,
  fromPlain,
  histogram,
  moments,
  toPlain,
} from '../src/index.js';
import { statisticsOf } from '../src/internal.js';

const x = [1, 2, 3, 7];
const weights = [1, 2, 4, 1];

function summaryOf(offset, from = 0, to = 4) {
  const summary = emptySummary();
  const part = x.slice(from, to);
  addBatch(summary, {
    first: from,
    size: to - from,
    logWeights: weights.slice(from, to).map((w) => offset + Math.log(w)),
    readings: {
      x: moments(part),
      law: histogram(part),
      pair: covariance(part, part),
      odd: moments(part, { where: part.map((value) => value % 2) }),
    },
  });
  return summary;
}

test.each([0, 5000, -5000])('weights of the size e^%i give the weighted statistics', (offset) => {
  const { x: all, law, pair, odd } = statisticsOf(summaryOf(offset))();
  expect(all.mean).toBeCloseTo(3, 11);
  expect(all.moment(2)).toBeCloseTo(94 / 8, 10);
  expect(pair.covariance).toBeCloseTo(((94 / 8 - 9) * 4) / 3, 10);
  expect(law.bins[2].count / law.count).toBeCloseTo(0.5, 11);
  expect(all.weights.logMean).toBeCloseTo(offset + Math.log(2), 10);
  expect(all.weights.effective).toBeCloseTo(64 / 22, 10);
  expect([odd.count, odd.mean]).toEqual([3, expect.closeTo(20 / 6, 11)]);
});

test('weighted summaries merge to the same digits, also after being stored', () => {
  const merged = emptySummary();
  for (const part of [summaryOf(900, 3, 4), summaryOf(900, 0, 3)])
    addSummary(merged, fromPlain(toPlain(part)));
  for (const block of [undefined, 1]) {
    const [a, b] = [merged, summaryOf(900)].map((summary) =>
      JSON.stringify(statisticsOf(summary)(block)),
    );
    expect(a).toBe(b);
  }
});

test('samples with and without weights are never pooled', () => {
  const summary = emptySummary();
  addBatch(summary, { first: 0, size: 1, readings: { x: moments([1], { logWeights: [0] }) } });
  expect(() => addBatch(summary, { first: 1, size: 1, readings: { x: moments([1]) } })).toThrow(
    /others have none/,
  );
});
