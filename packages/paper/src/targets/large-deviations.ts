import type { ResultRow } from '@boxball/pipeline';
import { type Chart, groupBy, type Mark } from '@boxball/report/internal';
import { ballCurrent, rateFunction, secondCumulant } from '@boxball/tba';
import { chart, type RowAxis, trace } from '../chart.js';
import { densityOf, select, stepsOf, type Target } from '../target.js';

const STATE = { density: 0.3 };
const CAPACITY = 10;
const TRANSFER: RowAxis = { label: 'balls transferred n', of: ({ at }) => at.n };

function distributionPanels(rows: readonly ResultRow[]): Chart[] {
  const t = stepsOf(rows[0]);
  const mean = t * ballCurrent(STATE, CAPACITY);
  const variance = t * secondCumulant(STATE, CAPACITY);
  const height = 1 / Math.sqrt(2 * Math.PI * variance);
  const gaussian = (n: number): number => height * Math.exp(-((n - mean) ** 2) / (2 * variance));
  const ofRate = (n: number): number =>
    height * Math.exp(-t * rateFunction(STATE, CAPACITY, n / t));
  function panel(chosen: readonly ResultRow[], y: Chart['y']): Chart {
    const law = { title: `t = ${t}`, ...chart(chosen, TRANSFER, y) };
    if (chosen.length === 0) return law;
    const span = [chosen[0].at.n, chosen[chosen.length - 1].at.n];
    const curves = [
      ...law.curves.map((mark) => ({ ...mark, kind: 'exact law' })),
      ...trace('', 'Gaussian', span, gaussian),
      ...trace('', 'exp(−t G), scaled', span, ofRate),
    ];
    return { ...law, curves };
  }
  const overGaussian = (mark: Mark): Mark => {
    const scale = gaussian(mark.x as number);
    return { ...mark, y: mark.y / scale, error: mark.error && mark.error / scale };
  };
  const solid = rows.filter(({ events = 0 }) => events >= 10);
  const ratio = panel(solid, { label: 'P / Gaussian' });
  return [
    panel(rows, { label: 'probability P(Nₜ = n)', log: true }),
    { ...ratio, points: ratio.points.map(overGaussian), curves: ratio.curves.map(overGaussian) },
  ];
}

export const transferDistribution: Target = {
  name: 'transfer-distribution',
  label: 'fig:num',
  title: 'The distribution of the transfer',
  about:
    'At p = 0.3 and l = 10. The Gaussian has the exact mean and variance, and exp(−t G) is scaled ' +
    'to its peak. The exact law at finite t is beyond the paper. The right panels leave out bins ' +
    'of fewer than 10 samples.',
  paperScale: [
    'observables=[transfer]',
    `sweep=[
      { dynamics.steps: 400, lattice.sites: 18000, samples: 6e6 },
      { dynamics.steps: 2000, lattice.sites: 90000, samples: 2e6 }]`,
  ],
  printed: [
    {
      name: 'mean current, t = 400',
      row: { quantity: 'c1', 'dynamics.steps': 400 },
      theory: '0.7490144',
    },
    { name: 'c₂, t = 400', row: { quantity: 'c2', 'dynamics.steps': 400 }, theory: '1.3016578' },
  ],
  panels(result) {
    const rows = select(result, { quantity: 'probability' });
    return groupBy(rows, (row) => String(stepsOf(row))).flatMap(distributionPanels);
  },
};

export const rateFunctions: Target = {
  name: 'rate-function',
  label: 'fig:G',
  title: 'The rate function of an unbounded carrier',
  about:
    'The paper plots the curves alone, so the points are the same at both scales. They are ' +
    '−ln P(Nₜ = j t) / t less the saddle-point prefactor ln(2π t j (1 + j)) / 2t.',
  panels(result) {
    const t = result.config.dynamics.steps;
    const series = (p: number): string => `p = ${p}, z = ${(p / (1 - p)).toFixed(3)}`;
    const rows = select(result, { quantity: 'rate' }).filter(
      ({ at, events = 0 }) => at.n > 0 && events >= 5,
    );
    const x: RowAxis = { label: 'current j', domain: [0, 5.5], of: ({ at }) => at.n / t };
    const y = { label: 'rate function G(j)', domain: [-0.02, 0.7] as const };
    const panel = chart(rows, x, y, (row) => series(densityOf(row)));
    const points = panel.points.map((mark) => {
      const j = mark.x as number;
      return { ...mark, y: mark.y - Math.log(2 * Math.PI * t * j * (1 + j)) / (2 * t) };
    });
    const curves = [...new Set(rows.map(densityOf))].flatMap((density) =>
      trace(series(density), 'exact', [0, 5.5], (j) => rateFunction({ density }, Infinity, j)),
    );
    return [{ ...panel, points, curves }];
  },
};
