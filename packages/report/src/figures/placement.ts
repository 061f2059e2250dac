/** Where a row is drawn, once the formulas of its style have had their say. */
import type { Config, ResultRow } from '@boxball/pipeline';
import { type AxisStyle, type RowFormula, rowFormula } from '@boxball/pipeline/internal';
import type { Chart, Mark } from './figure.js';

/** The slope of a formula is taken over this share of an error bar. */
const STEP = 1e-3;

/** The measurements of some rows as points, and their exact values as curves, with a gap where a row has none. */
export function marksOf<Row extends ResultRow>(
  rows: readonly Row[],
  x: (row: Row) => number | string,
  series: (row: Row) => string = () => 'simulation',
): Pick<Chart, 'points' | 'curves'> {
  const place = (row: Row): Pick<Mark, 'series' | 'x'> => ({ series: series(row), x: x(row) });
  const withTheory = new Set(rows.filter(({ exact }) => exact !== null).map(series));
  return {
    points: rows.map((row) => ({
      ...place(row),
      y: row.value ?? NaN,
      error: row.error,
      hollow: row.reason !== undefined,
    })),
    curves: rows
      .filter((row) => withTheory.has(series(row)))
      .map((row) => ({ ...place(row), y: row.exact ?? NaN, kind: row.exactIs ?? 'exact' })),
  };
}

export function formulaOf(
  axis: AxisStyle | undefined,
  rows: readonly ResultRow[],
  config: Config,
): RowFormula | undefined {
  return axis?.formula === undefined ? undefined : rowFormula(axis.formula, rows, config, 'value');
}

/** The row with f applied to its value and to its exact value, and with this error. */
export function mapValues<Row extends ResultRow>(
  row: Row,
  f: (value: number) => number,
  error: number | null,
): Row {
  const of = (given: number | null): number | null => (given === null ? null : f(given));
  return { ...row, value: of(row.value), exact: of(row.exact), error };
}

/** The row under a formula. Its error follows to first order. */
export function transformed<Row extends ResultRow>(row: Row, { at }: RowFormula): Row {
  const { value, error } = row;
  const f = (given: number): number => at({ ...row, value: given });
  if (value === null || !error) return mapValues(row, f, error);
  const change = f(value + STEP * error) - f(value - STEP * error);
  return mapValues(row, f, Math.abs(change) / (2 * STEP) || null);
}
