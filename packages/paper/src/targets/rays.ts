import type { Result, ResultRow } from '@boxball/pipeline';
import type { Chart } from '@boxball/report/internal';
import { byMiss, byTime, chart, LOG_TIME, trace } from '../chart.js';
import { approachOf, missOf, scaled, select, type Selector, type Target } from '../target.js';

/** The times grow fourfold, and the corrections to the law of Baik and Rains fall as t^(−1/3). */
const KPZ_SHRINKS = 4 ** (-1 / 3);
/** The law of the charge is drawn out to so many standard deviations. */
const WINDOW = 6;

const VARIANCE = { label: 'variance of Nₜ', log: true };

/** The variance of N_t, over t to some power. */
function variances(result: Result, where: Selector, power = 0): ResultRow[] {
  return select(result, { ...where, quantity: 'c2' }).map((row) =>
    scaled(row, row.at.t ** (1 - power)),
  );
}

/** A cumulant of N_t over the matching power of its variance. The relative errors of the two are added. */
function standardized(result: Result, where: Selector, order: number): ResultRow[] {
  const second = variances(result, where);
  return select(result, { ...where, quantity: `c${order}` }).map((row, k) => {
    const [variance, error, exact] = [second[k].value, second[k].error, second[k].exact].map(
      Number,
    );
    const ratio = scaled(row, row.at.t / variance ** (order / 2));
    const ofVariance = ((order / 2) * Math.abs(Number(ratio.value)) * error) / variance;
    return {
      ...ratio,
      error: Number(ratio.error) + ofVariance,
      exact: scaled(row, row.at.t / exact ** (order / 2)).exact,
    };
  });
}

const withMiss = ({ rows }: Result): Selector => ({ 'dynamics.miss': missOf(rows[0]) });

export const kpz: Target = {
  name: 'kpz',
  title: 'KPZ on the ray of sound',
  about:
    'When balls are missed, the variance of the transfer across the ray of sound grows as t^(2/3), and its law nears that of Baik and Rains, ' +
    'whose skewness is 0.359. Under T₃ the solitons cross the same ray, and the variance grows as t.',
  approaches: (result) => [
    approachOf('variance / t^(2/3)', variances(result, withMiss(result), 2 / 3), KPZ_SHRINKS),
    approachOf('skewness', standardized(result, withMiss(result), 3), KPZ_SHRINKS),
    approachOf('variance / t under T₃', variances(result, { 'dynamics.miss': 0 }, 1), 1 / 2),
  ],
  panels: (result) => [
    chart(variances(result, {}), LOG_TIME, VARIANCE, byMiss),
    chart(standardized(result, withMiss(result), 3), LOG_TIME, { label: 'skewness of Nₜ' }, byMiss),
  ],
};

const TASEP = { observable: 'tasep' };

export const exclusion: Target = {
  name: 'exclusion',
  title: 'Two exclusion processes, from their tables',
  about:
    'Both rules are plugins that declare no theory. A step of the six-vertex model nears its limit shape, which is shown and not judged. ' +
    'In the stationary TASEP at half filling, the variance of the transfer grows as t^(2/3).',
  plugins: ['../models/six-vertex.ts', '../models/tasep.ts'],
  approaches: (result) => [
    approachOf('variance / t^(2/3)', variances(result, TASEP, 2 / 3), KPZ_SHRINKS),
  ],
  panels(result) {
    const speedOf = ({ at }: ResultRow): number => at.x / at.t;
    const fan = select(result, { observable: 'six-vertex' }).filter(
      (row) => speedOf(row) > 0 && speedOf(row) < 2,
    );
    return [
      {
        title: 'six-vertex, near the wall',
        ...chart(fan, { label: 'x / t', of: speedOf }, { label: 'ball density' }, byTime),
      },
      { title: 'TASEP', ...chart(variances(result, TASEP), LOG_TIME, VARIANCE, () => 'TASEP') },
    ];
  },
};

function scaledLaw(result: Result): Chart {
  const widths = new Map(
    variances(result, {}).map(({ at, value }) => [at.t, Math.sqrt(Number(value))]),
  );
  const widthOf = ({ at }: ResultRow): number => widths.get(at.t) as number;
  const rows = select(result, { quantity: 'probability' })
    .filter((row) => Math.abs(row.at.n) <= WINDOW * widthOf(row))
    .map((row) => scaled(row, widthOf(row)));
  const gaussian = (x: number): number => Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);
  const x = {
    label: 'charge / standard deviation',
    of: (row: ResultRow) => row.at.n / widthOf(row),
  };
  return {
    ...chart(rows, x, { label: 'probability density', log: true }, byTime),
    curves: trace('', 'Gaussian', [-4.5, 4.5], gaussian),
  };
}

export const anomalousCharge: Target = {
  name: 'anomalous-charge',
  title: 'Anomalous fluctuations of a charge',
  about:
    'Two colours of equal density have the charges +1 and −1. Across the ray that moves with the balls, the variance of the charge grows about as √t, ' +
    'and its law is not Gaussian. Neither has an exact value, so the verdict is about the mean alone, which is 0. The lines are guides to the eye.',
  panels(result) {
    const rows = variances(result, {});
    const last = rows[rows.length - 1];
    const guide = (t: number): number => Number(last.value) * Math.sqrt(t / last.at.t);
    return [
      {
        ...chart(rows, LOG_TIME, { label: 'variance of the charge', log: true }, byTime),
        curves: trace('', '∝ √t', [rows[0].at.t, last.at.t], guide),
      },
      chart(standardized(result, {}, 4), LOG_TIME, { label: 'excess kurtosis' }, byTime),
      scaledLaw(result),
    ];
  },
};
