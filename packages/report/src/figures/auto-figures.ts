/** A figure for any rows: the coordinate with the most values runs along x, and the others make series. */
import { type Result, type ResultRow, toJson } from '@boxball/pipeline';
import { isLeftOut } from '@boxball/pipeline/internal';
import { ownValue } from '../text/csv.js';
import type { Chart, Figure, HeatMap, Mark } from './figure.js';
import { groupBy } from '../group-by.js';
import { axisLabel, quantityLabel, symbolOf } from './labels.js';

const MOST_SERIES = 8;
const MOST_PANELS = 12;

export function coordinate(row: ResultRow, name: string): unknown {
  return ownValue(row.at, name) ?? ownValue(row.point, name);
}

const isMapping = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function spell(value: unknown): string {
  if (!isMapping(value))
    return value === Infinity ? '∞' : (toJson(value) ?? '').replaceAll('"', '');
  const options = Object.entries(value).filter(([key]) => key !== 'use');
  return (options.length > 0 ? options : Object.entries(value))
    .map(([key, item]) => `${key} = ${spell(item)}`)
    .join(', ');
}

function describe(row: ResultRow, names: readonly string[]): string {
  const parts = names.map((name) => {
    const value = coordinate(row, name);
    return isMapping(value) ? spell(value) : `${symbolOf(name)} = ${spell(value)}`;
  });
  return parts.join(', ');
}

const countValues = (rows: readonly ResultRow[], name: string): number =>
  new Set(rows.map((row) => spell(coordinate(row, name)))).size;
const isNumeric = (rows: readonly ResultRow[], name: string): boolean =>
  rows.every((row) => Number.isFinite(coordinate(row, name)));

/** The coordinates that vary, from the one with the most values down. */
function varying(rows: readonly ResultRow[]): string[] {
  const names = new Set(
    rows.flatMap(({ at, point }) => [...Object.keys(at), ...Object.keys(point)]),
  );
  const counts = Array.from(names, (name) => ({ name, count: countValues(rows, name) }));
  return counts
    .filter(({ name, count }) => count > 1 && name !== 'samples')
    .sort((a, b) => b.count - a.count)
    .map(({ name }) => name);
}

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
      mark(row, row.value, { error: row.error, hollow: isLeftOut(row) }),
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

function chart(
  rows: readonly ResultRow[],
  label: string,
  x: string,
  others: readonly string[],
): Chart {
  const numeric = isNumeric(rows, x);
  const position = (row: ResultRow): number | string =>
    numeric ? (coordinate(row, x) as number) : spell(coordinate(row, x));
  const marks = marksOf(rows, position, (row) => describe(row, others) || 'simulation');
  const log =
    rows[0].quantity === 'probability' ||
    spansDecades(
      marks.points.map(({ y }) => y),
      100,
    );
  return {
    x: { label: axisLabel(x), log: numeric && spansDecades([...new Set(rows.map(position))], 50) },
    y: { label, log },
    ...marks,
  };
}

function panelsOf(rows: readonly ResultRow[], label: string): Chart[] | HeatMap {
  const [x, ...others] = varying(rows);
  if (groupBy(rows, (row) => describe(row, others)).length <= MOST_SERIES)
    return [chart(rows, label, x, others)];
  const [y, ...rest] = others;
  if (rest.length === 0 && isNumeric(rows, x) && isNumeric(rows, y)) {
    const [across, down] = x === 't' ? [y, x] : [x, y];
    const cells = rows.flatMap((row) =>
      row.value === null
        ? []
        : [
            {
              x: coordinate(row, across) as number,
              y: coordinate(row, down) as number,
              value: row.value,
            },
          ],
    );
    return { x: { label: axisLabel(across) }, y: { label: axisLabel(down) }, label, cells };
  }
  return groupBy(rows, (row) => describe(row, rest))
    .slice(0, MOST_PANELS)
    .map((group) => ({ ...chart(group, label, x, [y]), title: describe(group[0], rest) }));
}

/** One figure for each quantity that varies along something, and one for each observable's lone numbers. */
export function autoFigures(result: Result): Figure[] {
  const measured = result.rows.filter(({ value }) => value !== null);
  return groupBy(measured, (row) => row.observable).flatMap((all) => {
    const { observable } = all[0];
    const groups = groupBy(all, (row) => row.quantity);
    const lone = groups.filter((rows) => varying(rows).length === 0).map(([row]) => row);
    const single = (row: ResultRow): Chart => ({
      x: { label: '' },
      y: { label: quantityLabel(result, row) },
      ...marksOf(
        [row],
        () => describe(row, Object.keys(row.at)) || row.quantity,
        () => 'simulation',
      ),
    });
    return [
      ...(lone.length > 0
        ? [{ name: observable, title: observable, panels: lone.slice(0, MOST_PANELS).map(single) }]
        : []),
      ...groups
        .filter((rows) => !lone.includes(rows[0]))
        .map((rows) => ({
          name: `${observable}-${rows[0].quantity}`,
          title:
            observable === rows[0].quantity ? observable : `${observable}: ${rows[0].quantity}`,
          panels: panelsOf(rows, quantityLabel(result, rows[0])),
        })),
    ];
  });
}
