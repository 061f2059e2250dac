import type { Result, ResultRow } from '@boxball/pipeline';
import { groupBy, type HeatMap, parametersOf } from '@boxball/report/internal';
import { chart } from '../chart.js';
import { approachOf, select, stepsOf, type Target } from '../target.js';

/** The sizes grow fourfold, and diffusion corrects the Euler scale by 1 / √L. */
const SHRINKS = 1 / 2;
/** The entries that are followed over the sizes, by the places u at which their bins begin. */
const ENTRIES = [
  { quantity: 'equal-time', u: 0.6, u2: 0.6 },
  { quantity: 'equal-time', u: 0.5, u2: 0.55 },
  { quantity: 'equal-time', u: 0.45, u2: 0.55 },
  { quantity: 'initial', u: 0.6, u2: 0.4 },
];
/** These rays x / t lie between the steps of the wall, on which the fluctuations are not Gaussian. */
const RAYS = [1.5, 3];
const BINS = 20;
const AROUND_THE_BUMP = [0.25, 0.85] as const;

const sitesOf = ({ point }: ResultRow): number => point['lattice.sites'] as number;
const binOf = (row: ResultRow, x: number): number => Math.floor((BINS * x) / sitesOf(row));
const rayOf = (row: ResultRow): number => row.at.x / stepsOf(row);

function lastEntries(result: Result, quantity: string): ResultRow[] {
  return select(result, { quantity }).filter(({ at }) => at.t > 0);
}

/** Off the diagonal, which would outshine the rest. */
function matrices(rows: readonly ResultRow[]): HeatMap[] {
  const place = (row: ResultRow, x: number): number => (x + 0.5) / sitesOf(row);
  return (['value', 'exact'] as const).map((column) => ({
    title: column === 'value' ? `measured, L = ${sitesOf(rows[0])}` : 'limit',
    x: { label: 'u = x / L', domain: AROUND_THE_BUMP },
    y: { label: 'u₂ = x₂ / L', domain: AROUND_THE_BUMP },
    bar: { label: 'covariance' },
    cells: rows.map((row) => ({
      x: place(row, row.at.x),
      y: place(row, row.at.x2),
      value: row.at.x === row.at.x2 ? NaN : Number(row[column]),
    })),
  }));
}

export const longRange: Target = {
  name: 'long-range',
  title: 'Long-range correlations in a flow',
  about:
    'The sites of a bump begin independent. After t = L / 20 steps of T₃, bins far apart are correlated as ballistic macroscopic fluctuation theory says. ' +
    'The same theory gives the variance of the transfer along a domain wall of the densities 0.4 and 0.1.',
  approaches: (result) => [
    ...ENTRIES.map(({ quantity, u, u2 }) => {
      const rows = lastEntries(result, quantity).filter(
        (row) =>
          binOf(row, row.at.x) === Math.round(BINS * u) &&
          binOf(row, row.at.x2) === Math.round(BINS * u2),
      );
      return approachOf(
        `${quantity} covariance of the bins from u = ${u} and ${u2}`,
        rows,
        SHRINKS,
      );
    }),
    ...RAYS.map((ray) => {
      const rows = select(result, { quantity: 'c2' }).filter((row) => rayOf(row) === ray);
      return approachOf(`c₂ at x / t = ${ray} of the wall`, rows, SHRINKS);
    }),
  ],
  figures(result) {
    const rows = select(result, { quantity: 'c2' });
    const x = { label: 'x / t', of: rayOf };
    const wall = chart(rows, x, { label: 'second cumulant c₂' }, (row) => `t = ${stepsOf(row)}`);
    const longest = rows.filter((row) => stepsOf(row) === stepsOf(rows[rows.length - 1]));
    const curves = longest.map((row) => ({
      series: '',
      kind: 'limit',
      x: rayOf(row),
      y: Number(row.exact),
    }));
    const largest =
      groupBy(lastEntries(result, 'equal-time'), (row) => String(sitesOf(row))).at(-1) ?? [];
    return [
      {
        title: 'Covariance of two different bins after a bump',
        parameters: parametersOf(largest, result.config),
        size: [300, 300],
        panels: matrices(largest),
      },
      {
        name: `${this.name}-wall`,
        title: 'Variance of the transfer along a domain wall',
        parameters: parametersOf(rows, result.config),
        panels: [{ ...wall, curves }],
      },
    ];
  },
};
