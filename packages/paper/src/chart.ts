/** The panels of the targets' figures. */
import type { ResultRow } from '@boxball/pipeline';
import { type Chart, type Mark, marksOf, spell } from '@boxball/report/internal';
import { capacityOf, densityOf, missOf, timeOf } from './target.js';

type Axis = Chart['x'];

/** An axis, with the place of each row on it. */
export interface RowAxis extends Axis {
  of(row: ResultRow): number | string;
}

export const TIME: RowAxis = { label: 'time t', of: timeOf };
export const LOG_TIME: RowAxis = { ...TIME, log: true };

export const byTime = (row: ResultRow): string => `t = ${timeOf(row)}`;
export const byMiss = (row: ResultRow): string => `miss = ${missOf(row)}`;

/** The measurements of some rows, over their exact values. `series` names the series of a row. */
export function chart(
  rows: readonly ResultRow[],
  { of, ...x }: RowAxis,
  y: Axis,
  series?: (row: ResultRow) => string,
): Chart {
  return { x, y, ...marksOf(rows, of, series) };
}

/** A quantity against the density, with a series for each capacity. `curve` draws its theory. */
export function againstDensity(
  rows: readonly ResultRow[],
  label: string,
  curve: (series: string, l: number) => Chart['curves'],
): Chart {
  const series = (l: number): string => `l = ${spell(l)}`;
  const x = { label: 'ball density p', of: densityOf };
  return {
    ...chart(rows, x, { label, log: true }, (row) => series(capacityOf(row))),
    curves: [...new Set(rows.map(capacityOf))].flatMap((l) => curve(series(l), l)),
  };
}

/** A smooth curve of f. */
export function trace(
  series: string,
  kind: string,
  [from, to]: readonly number[],
  f: (x: number) => number,
  segments = 120,
): Mark[] {
  return Array.from({ length: segments + 1 }, (_, k) => {
    const x = from + ((to - from) * k) / segments;
    return { series, kind, x, y: f(x) };
  });
}
