import type { Result, ResultRow } from '@boxball/pipeline';
import { type Chart, groupBy, mapValues } from '@boxball/report/internal';
import { rateFunction, scgf, type ThermalState } from '@boxball/tba';
import { chart, type RowAxis, trace } from '../chart.js';
import { select, type Target } from '../target.js';

/** What ten million samples, as many as the paper has, can see without a tilt. */
const DIRECT_REACH = 1e-7;

const lambdaOf = ({ point }: ResultRow): number => point['tilt.lambda'] as number;
const gasOf = ({ point }: ResultRow): ThermalState => point.state as ThermalState;

function nameOf(row: ResultRow): string {
  const gas = gasOf(row) as Record<string, number>;
  return 'density' in gas ? `p = ${gas.density}` : `a = ${gas.a}, z = ${gas.z}`;
}

function ratePanel(rows: readonly ResultRow[], l: number, t: number): Chart {
  const x: RowAxis = { label: 'current j = n / t', of: ({ at }) => at.n / t };
  const series = (row: ResultRow): string => `tilted to λ = ${lambdaOf(row)}`;
  const { curves, ...panel } = chart(rows, x, { label: '−ln P(Nₜ = n) / t' }, series);
  const once = new Map(
    curves.map((mark) => [mark.x, { ...mark, series: '', kind: `exact at t = ${t}` }]),
  );
  return {
    title: nameOf(rows[0]),
    ...panel,
    curves: [
      ...once.values(),
      ...trace('', 'limit G', [0, l], (j) => rateFunction(gasOf(rows[0]), l, j)),
      ...trace('', 'reach of direct sampling', [0, l], () => -Math.log(DIRECT_REACH) / t),
    ],
  };
}

function finiteTimePanel(rows: readonly ResultRow[], l: number, t: number): Chart {
  const excess = rows.map((row) => {
    const limit = scgf(gasOf(row), l, row.at.lambda);
    return mapValues(row, (value) => t * (value - limit), t * (row.error ?? 0));
  });
  const x: RowAxis = { label: 'λ', of: ({ at }) => at.lambda };
  const y = { label: 'ln⟨exp(λNₜ)⟩ − t F(λ)' };
  return { title: 'The finite-time term', ...chart(excess, x, y, nameOf) };
}

function profilePanel(result: Result): Chart {
  const rows = select(result, { observable: 'density-profile', t: 0 });
  const strongest = Math.max(...rows.map(lambdaOf));
  const { sites } = result.config.lattice;
  // The link is at the ring's seam, and most of what matters lies to its left.
  const fromLink = ({ at }: ResultRow): number => (at.x < sites / 4 ? at.x : at.x - sites);
  const shown = rows.filter((row) => lambdaOf(row) === strongest);
  const x = { label: 'distance from the link', of: fromLink };
  return {
    title: `The rings at t = 0, tilted to λ = ${strongest}`,
    ...chart(shown, x, { label: 'ball density' }, nameOf),
    curves: [],
  };
}

export const rareEvents: Target = {
  name: 'rare-events',
  title: 'Rare transfers, by tilting',
  about:
    'Under T₃. Direct sampling sees only what lies below the horizontal line, where the probability is 10⁻⁷. ' +
    'The law at finite time lies above G by the logarithm of its prefactor, over t.',
  figures(result) {
    const { capacity: l, steps: t } = result.config.dynamics;
    const rates = groupBy(select(result, { observable: 'tilt', quantity: 'rate' }), nameOf);
    const generating = select(result, { observable: 'tilt', quantity: 'scgf' });
    return [
      { panels: rates.map((rows) => ratePanel(rows, l, t)) },
      {
        name: `${this.name}-details`,
        title: 'What lies behind a rare transfer',
        panels: [finiteTimePanel(generating, l, t), profilePanel(result)],
      },
    ];
  },
};
