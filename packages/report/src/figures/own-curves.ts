/** The formulas and tables that a style sets beside the rows. */
import type { Config } from '@boxball/pipeline';
import { type FigureStyle, rowFormula, valueNamed } from '@boxball/pipeline/internal';
import { groupBy } from '../group-by.js';
import { type Chart, extent, fits, type Mark } from './figure.js';
import type { DrawnRow } from './subjects.js';

/** A formula is drawn in so many straight pieces. */
const PIECES = 240;

/** The `points` of the chart are those of its rows, one for one. */
interface Panel {
  readonly chart: Chart;
  readonly rows: readonly DrawnRow[];
}

function placesAlong({ x, points }: Chart): number[] {
  const [low, high] =
    x.domain ?? extent(points.map((mark) => Number(mark.x)).filter((place) => fits(place, x)));
  return Array.from({ length: low < high ? PIECES + 1 : 1 }, (_, k) => {
    const place = x.log ? low * (high / low) ** (k / PIECES) : low + ((high - low) * k) / PIECES;
    return Math.min(place, high);
  });
}

/** One curve, or one for each series if they differ in a name of the formula. A name that changes within a series is known at its rows only. */
function formulaMarks(text: string, { chart, rows }: Panel, config: Config): Mark[] {
  const { names, at } = rowFormula(text, rows, config, 'x');
  const settingsOf = (row: DrawnRow): string =>
    String(names.map((name) => valueNamed(row, config, name)));
  const placed = chart.points.map(({ series, x }, k) => ({ series, x: Number(x), row: rows[k] }));
  const areAlike = (members: typeof placed): boolean =>
    members.every(({ row }) => settingsOf(row) === settingsOf(members[0].row));
  const groups = areAlike(placed)
    ? [[{ ...placed[0], series: '' }]]
    : groupBy(placed, ({ series }) => series);
  return groups
    .flatMap((own) => (areAlike(own) ? placesAlong(chart).map((x) => ({ ...own[0], x })) : own))
    .map(({ series, x, row }) => ({ series, x, y: at({ ...row, value: x }), isGuide: true }));
}

export function withOwnCurves(panel: Panel, { curves = [] }: FigureStyle, config: Config): Chart {
  let { chart } = panel;
  if (typeof chart.points[0]?.x !== 'number') return chart;
  const taken = new Set([...chart.points.map(({ series }) => series), 'exact', 'limit']);
  for (const { formula, points = [], label = formula ?? 'table' } of curves) {
    // Marks of one name would be joined.
    let kind = label;
    for (let copy = 2; taken.has(kind); copy++) kind = `${label} (${copy})`;
    taken.add(kind);
    const marks = formula
      ? formulaMarks(formula, panel, config)
      : points.map(([x, y, error]) => ({ series: '', x, y, error }));
    chart = points.some((point) => point.length > 2)
      ? { ...chart, points: [...chart.points, ...marks.map((mark) => ({ ...mark, series: kind }))] }
      : { ...chart, curves: [...chart.curves, ...marks.map((mark) => ({ ...mark, kind }))] };
  }
  return chart;
}
