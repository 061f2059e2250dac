/** The axes of a figure, from its rows and its style. */
import type { AxisStyle, RowFormula } from '@boxball/pipeline/internal';
import { coordinate, digitsFor, isNumeric, spell } from './coordinates.js';
import { type Axis, fits } from './figure.js';
import { axisLabel } from './labels.js';
import { leftOut } from './omissions.js';
import { transformed } from './placement.js';
import type { DrawnRow, Subject } from './subjects.js';

/** Values that span more than these factors, and crowd at the low end, get a log scale. */
export const LOG_SPAN = { x: 50, y: 100 };

/** A coordinate on an axis, or a formula in its place. */
export interface Direction {
  readonly label: string;
  readonly style?: AxisStyle;
  place(row: DrawnRow): number | string;
}

export function spansDecades(values: readonly (number | string)[], ratio: number): boolean {
  const sorted = values
    .map(Number)
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const largest = sorted[sorted.length - 1];
  return sorted[0] > 0 && largest > ratio * sorted[0] && sorted[sorted.length >> 1] < largest / 4;
}

export function axisOf({ label, log, range }: AxisStyle = {}, otherwise: Axis): Axis {
  const fitsLog = !range || range[0] > 0;
  return {
    label: label ?? otherwise.label,
    log: log ?? (fitsLog && otherwise.log),
    domain: range && [range[0], range[1]],
  };
}

/** Without a `name` nothing varies, and each quantity is a category. */
export function directionOf(
  { rows, style, quantity }: Subject,
  name: string | undefined,
  own: AxisStyle | undefined,
  formula?: RowFormula,
): Direction {
  if (formula) return { label: String(own?.formula), style: own, place: formula.at };
  if (name === undefined) return { label: '', style: own, place: (row) => row.source ?? quantity };
  const label = axisLabel(name, style);
  const having = rows.filter((row) => coordinate(row, name) !== undefined);
  if (isNumeric(having, name))
    return { label, style: own, place: (row) => Number(coordinate(row, name)) };
  const digits = digitsFor(rows, name);
  return { label, style: own, place: (row) => spell(coordinate(row, name), digits) };
}

/** The rows that have a place, with the formula of the values applied, and a note on the others. */
export function drawable(
  { rows }: Subject,
  directions: readonly Direction[],
  ofValue?: RowFormula,
): { rows: DrawnRow[]; notes: string[] } {
  const kept = rows
    .filter((row) => directions.every(({ place }) => fits(place(row), { label: '' })))
    .map((row) => (ofValue ? transformed(row, ofValue) : row));
  const notes = leftOut(rows.length - kept.length, 'point', 'where an axis has no value');
  return { rows: kept, notes };
}
