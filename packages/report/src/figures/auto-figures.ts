/** A figure for any rows. Unless its style says otherwise, the coordinate with the most values runs along x. */
import type { Result, ResultRow } from '@boxball/pipeline';
import type { AxisStyle, FigureStyle } from '@boxball/pipeline/internal';
import { groupBy } from '../group-by.js';
import { ownValue } from '../text/csv.js';
import { coordinate, describer, digitsFor, isNumeric, spell, varying } from './coordinates.js';
import type { Axis, Chart, Figure, HeatMap, Mark } from './figure.js';
import { axisLabel } from './labels.js';
import { withRoom } from './room.js';

const MOST_SERIES = 8;
const MOST_PANELS = 12;
/** Values that span more than these factors, and crowd at the low end, get a log scale. */
const LOG_SPAN = { x: 50, y: 100 };

/** The measurements of some rows as points, and their exact values as curves. */
export function marksOf(
  rows: readonly ResultRow[],
  x: (row: ResultRow) => number | string,
  series: (row: ResultRow) => string,
): Pick<Chart, 'points' | 'curves'> {
  const mark = (row: ResultRow, y: number | null, more: Partial<Mark>): Mark[] =>
    y !== null && Number.isFinite(y) ? [{ series: series(row), x: x(row), y, ...more }] : [];
  return {
    points: rows.flatMap((row) =>
      mark(row, row.value, { error: row.error, hollow: row.reason !== undefined }),
    ),
    curves: rows.flatMap((row) => mark(row, row.exact, { kind: row.exactIs ?? '' })),
  };
}

function spansDecades(values: readonly (number | string)[], ratio: number): boolean {
  const sorted = values.map(Number).sort((a, b) => a - b);
  return (
    sorted[0] > 0 &&
    sorted[sorted.length - 1] > ratio * sorted[0] &&
    sorted[sorted.length >> 1] < sorted[sorted.length - 1] / 4
  );
}

function axisOf({ label, log, range }: AxisStyle = {}, otherwise: Axis): Axis {
  const fitsLog = !range || range[0] > 0;
  return {
    label: label ?? otherwise.label,
    log: log ?? (fitsLog && otherwise.log),
    domain: range && [range[0], range[1]],
  };
}

function chart(
  rows: readonly ResultRow[],
  style: FigureStyle,
  x: string,
  others: readonly string[],
): Chart {
  const numeric = isNumeric(rows, x);
  const digits = numeric ? undefined : digitsFor(rows, x);
  const position = (row: ResultRow): number | string =>
    numeric ? (coordinate(row, x) as number) : spell(coordinate(row, x), digits);
  const series = describer(rows, others);
  const marks = marksOf(rows, position, (row) => series(row) || 'simulation');
  const positions = [...new Set(rows.map(position))];
  const heights = marks.points.map(({ y }) => y);
  return {
    x: axisOf(style.x, {
      label: axisLabel(x, style),
      log: numeric && spansDecades(positions, LOG_SPAN.x),
    }),
    y: axisOf(style.y, {
      label: style.label ?? rows[0].quantity,
      log: spansDecades(heights, LOG_SPAN.y),
    }),
    ...marks,
  };
}

function heatMap(
  rows: readonly ResultRow[],
  style: FigureStyle,
  across: string,
  down: string,
): HeatMap {
  // What the style says of y is meant for the values, unless it asks for a heat map itself.
  const [y, bar] = style.heatmap ? [style.y, style.bar] : [undefined, style.bar ?? style.y];
  return {
    x: axisOf(style.x, { label: axisLabel(across, style) }),
    y: axisOf(y, { label: axisLabel(down, style) }),
    bar: axisOf(bar, { label: style.label ?? rows[0].quantity }),
    cells: rows.map((row) => ({
      x: coordinate(row, across) as number,
      y: coordinate(row, down) as number,
      value: row.value as number,
    })),
  };
}

/** One figure, but for heat maps, of which each further coordinate makes its own. */
function figuresOf(
  rows: readonly ResultRow[],
  style: FigureStyle,
  name: string,
  title: string,
): Figure[] {
  const [x, ...others] = varying(rows, style.along);
  const crowded = groupBy(rows, describer(rows, others)).length > MOST_SERIES;
  const [y, ...rest] = others;
  const describeRest = describer(rows, rest);
  const groups = groupBy(rows, describeRest).slice(0, MOST_PANELS);

  const hasPlane = y !== undefined && isNumeric(rows, x) && isNumeric(rows, y);
  if (hasPlane && (style.heatmap ?? (crowded && rest.length === 0))) {
    const [across, down] = x === 't' && style.along !== 't' ? [y, x] : [x, y];
    return groups.map((group) => {
      const which = describeRest(group[0]);
      const panels = heatMap(group, style, across, down);
      return which
        ? { name: `${name} ${which}`, title: `${title}, ${which}`, panels }
        : { name, title, panels };
    });
  }
  const panels = crowded
    ? groups.map((group) => ({ ...chart(group, style, x, [y]), title: describeRest(group[0]) }))
    : withRoom(chart(rows, style, x, others));
  return [{ name, title, panels }];
}

function loneChart(row: ResultRow, style: FigureStyle): Chart {
  const place = describer([row], Object.keys(row.at))(row) || row.quantity;
  return {
    title: style.title,
    x: { label: style.x?.label ?? '' },
    y: axisOf(style.y, { label: style.label ?? row.quantity }),
    ...marksOf(
      [row],
      () => place,
      () => 'simulation',
    ),
  };
}

/** A name for rows of which some are tilted says so, unless it does already. */
function naming(rows: readonly ResultRow[], name: string): string {
  return rows.some(({ tilted }) => tilted) && !/tilted/i.test(name) ? `${name} (tilted)` : name;
}

/** One figure for each quantity that varies along something, and one for each observable's lone numbers. */
export function autoFigures({ rows, figures = {} }: Result): Figure[] {
  const measured = rows.filter(({ value }) => value !== null);
  return groupBy(measured, (row) => row.observable).flatMap((all) => {
    const { observable } = all[0];
    function styleOf({ quantity }: ResultRow): FigureStyle {
      const style = ownValue(ownValue(figures, observable) ?? {}, quantity) ?? {};
      return { ...style, label: naming(all, style.label ?? quantity) };
    }
    const groups = groupBy(all, (row) => row.quantity);
    const isLone = (group: readonly ResultRow[]): boolean => varying(group).length === 0;
    const panels = groups
      .filter(isLone)
      .slice(0, MOST_PANELS)
      .map(([row]) => loneChart(row, styleOf(row)));
    const series = groups
      .filter((group) => !isLone(group))
      .flatMap((group) => {
        const { quantity } = group[0];
        const style = styleOf(group[0]);
        const title =
          style.title ?? (observable === quantity ? observable : `${observable}: ${quantity}`);
        return figuresOf(group, style, `${observable}-${quantity}`, naming(all, title));
      });
    return panels.length > 0
      ? [{ name: observable, title: naming(all, observable), panels }, ...series]
      : series;
  });
}
