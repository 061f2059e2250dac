/** What tells the rows of a figure apart: their own coordinates, and the swept paths. */
import { type ResultRow, toJson } from '@boxball/pipeline';
import { formatNumber } from '@boxball/text';
import { ownValue } from '../text/csv.js';
import { symbolOf } from './labels.js';

const FEWEST_DIGITS = 4;
const ALL_DIGITS = 17;

export function coordinate(row: ResultRow, name: string): unknown {
  return ownValue(row.at, name) ?? ownValue(row.point, name);
}

const isMapping = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export function spell(value: unknown, digits = ALL_DIGITS): string {
  if (value === Infinity) return '∞';
  if (typeof value === 'number')
    return Number.isInteger(value) ? String(value) : formatNumber(value, digits);
  if (Array.isArray(value)) return `[${value.map((item) => spell(item, digits))}]`;
  if (!isMapping(value)) return (toJson(value) ?? '').replaceAll('"', '');
  const options = Object.entries(value).filter(([key]) => key !== 'use');
  return (options.length > 0 ? options : Object.entries(value))
    .map(([key, item]) => `${key} = ${spell(item, digits)}`)
    .join(', ');
}

function countValues(rows: readonly ResultRow[], name: string, digits?: number): number {
  const values = new Set(rows.map((row) => coordinate(row, name)));
  return new Set(Array.from(values, (value) => spell(value, digits))).size;
}

/** The fewest digits that tell all values of a coordinate apart. */
export function digitsFor(rows: readonly ResultRow[], name: string): number {
  const count = countValues(rows, name);
  let digits = FEWEST_DIGITS;
  while (digits < ALL_DIGITS && countValues(rows, name, digits) < count) digits++;
  return digits;
}

/** A function that says a row's values of these coordinates, rounded as far as the rows allow. */
export function describer(
  rows: readonly ResultRow[],
  names: readonly string[],
): (row: ResultRow) => string {
  const digits = names.map((name) => digitsFor(rows, name));
  return (row) => {
    const parts = names.flatMap((name, k) => {
      const value = coordinate(row, name);
      if (value === undefined) return [];
      return isMapping(value)
        ? spell(value, digits[k])
        : `${symbolOf(name)} = ${spell(value, digits[k])}`;
    });
    return parts.join(', ');
  };
}

export function isNumeric(rows: readonly ResultRow[], name: string): boolean {
  return rows.every((row) => Number.isFinite(coordinate(row, name)));
}

/** The coordinates that vary: `first` if the rows have it, and then from the one with the most values down. */
export function varying(rows: readonly ResultRow[], first?: string): string[] {
  const names = new Set(
    rows.flatMap(({ at, point }) => [...Object.keys(at), ...Object.keys(point)]),
  );
  const counts = Array.from(names, (name) => ({
    name,
    count: name === first ? Infinity : countValues(rows, name),
  }));
  return counts
    .filter(({ name, count }) => count > 1 && (name !== 'samples' || name === first))
    .sort((a, b) => b.count - a.count)
    .map(({ name }) => name);
}
