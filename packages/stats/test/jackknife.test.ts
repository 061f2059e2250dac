import { expect, test } from 'vitest';
import { resample } from '../src/jackknife.js';

const sum = (values) => values.reduce((a, b) => a + b, 0);

/** The jackknife of `f` of the mean, for samples that are given block by block. */
function jackknifeOf(blocks, f = (mean) => mean) {
  const [estimate] = resample(
    blocks.map((block) => block.length),
    (without) => {
      const kept = blocks.filter((_, b) => b !== without).flat();
      return [f(sum(kept) / kept.length)];
    },
  );
  return estimate;
}

test('each resample stands at its own block, also after an empty one', () =>
  expect(jackknifeOf([[], [1], [], [2], [6]]).resamples()).toEqual([null, 4, null, 3.5, 1.5]));

test('unequal blocks give the error of the pseudo-values of Busing, Meijer and van der Leeden', () => {
  const blocks = [[1], [2, 9], [3, 4, 4, 20]];
  const { value, error, resamples } = jackknifeOf(blocks, (mean) => mean ** 3);
  const ratios = blocks.map((block) => 7 / block.length);
  const pseudo = resamples().map((without, b) => ratios[b] * value - (ratios[b] - 1) * without);
  const centre = sum(pseudo.map((found, b) => found / ratios[b]));
  const variance = sum(pseudo.map((found, b) => (found - centre) ** 2 / (ratios[b] - 1))) / 3;
  expect(error).toBeCloseTo(Math.sqrt(variance), 9);
});

test('the skewness is that of the samples, over the root of their number', () => {
  const samples = [0, 0, 0, 4];
  const moment = (order) => sum(samples.map((x) => (x - 1) ** order));
  expect(jackknifeOf(samples.map((x) => [x])).skew).toBeCloseTo(moment(3) / moment(2) ** 1.5, 12);
});
