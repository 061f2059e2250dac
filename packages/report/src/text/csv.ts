import type { Result } from '@boxball/pipeline';
import { toCell, toCsv } from '@boxball/text';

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
