import { type Result, toJson } from '@boxball/pipeline';

export type Cell = string | number | boolean | null | undefined;

function formatCell(cell: Cell): string {
  if (cell === null || cell === undefined) return '';
  if (typeof cell !== 'string') return String(cell).replace('Infinity', 'inf');
  // A spreadsheet would run text that starts like a formula.
  const text = /^\s*[=+\-@]/.test(cell) ? `'${cell}` : cell;
  return /[",;\n\r\t]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** RFC 4180, with every digit of each number. */
export function toCsv(lines: readonly (readonly Cell[])[]): string {
  return lines.map((cells) => `${cells.map(formatCell).join(',')}\n`).join('');
}

/** A coordinate may be called `constructor`, which every object seems to have. */
export function ownValue<T>(record: Readonly<Record<string, T>>, name: string): T | undefined {
  return Object.hasOwn(record, name) ? record[name] : undefined;
}

const FIELDS = [
  'samples',
  'value',
  'error',
  'exact',
  'exactIs',
  'z',
  'events',
  'allowance',
] as const;

/** These have a column only where some row has them. */
const REMARKS = ['tilted', 'reason', 'cure'] as const;

/** The rows of a result, with a column for each swept path and each coordinate. */
export function resultCsv({ rows }: Result): string {
  const [paths, coordinates] = (['point', 'at'] as const).map((part) => [
    ...new Set(rows.flatMap((row) => Object.keys(row[part]))),
  ]);
  const taken = new Set<string>([...FIELDS, 'observable', 'quantity']);
  const header = (names: string[], part: string): string[] =>
    names.map((name) => (taken.has(name) ? `${part}.${name}` : (taken.add(name), name)));
  const remarks = REMARKS.filter((field) => rows.some((row) => row[field] !== undefined));
  return toCsv([
    [
      ...header(paths, 'point'),
      'observable',
      'quantity',
      ...header(coordinates, 'at'),
      ...FIELDS,
      ...header(remarks, 'row'),
    ],
    ...rows.map((row) => [
      ...paths.map((path) => toCell(ownValue(row.point, path))),
      row.observable,
      row.quantity,
      ...coordinates.map((name) => ownValue(row.at, name)),
      ...[...FIELDS, ...remarks].map((field) => row[field]),
    ]),
  ]);
}

export function toCell(value: unknown): Cell {
  return typeof value === 'object' && value ? toJson(value) : (value as Cell);
}
