import type { Result, ResultRow } from '@boxball/pipeline';
import { describeValues } from '@boxball/pipeline/internal';
import { alignColumns } from './columns.js';
import { formatMeasurement, formatNumber } from './numbers.js';

const LONGEST_GROUP = 16;
const SHOWN = 5;

export function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

/** A few rows of a long group, evenly spaced. Of a histogram, none from the barely sampled tails. */
function excerpt(group: readonly ResultRow[]): readonly ResultRow[] {
  if (group.length <= LONGEST_GROUP) return group;
  const solid = group.filter(({ events = Infinity }) => events >= 20);
  const rows = solid.length >= SHOWN ? solid : group;
  return Array.from(
    { length: SHOWN },
    (_, k) => rows[Math.round((k * (rows.length - 1)) / (SHOWN - 1))],
  );
}

/** A result as a table for the terminal. Long series are cut to a few rows unless `all` is set. */
export function formatTable(result: Result, { all = false }: { all?: boolean } = {}): string {
  const swept = result.config.sweep !== undefined;
  const cells = (row: ResultRow): string[] => [
    ...(swept ? [describeValues(row.point)] : []),
    row.observable,
    row.quantity,
    describeValues(row.at),
    formatMeasurement(row.value, row.error),
    formatNumber(row.exact) + (row.exactIs === 'limit' ? ' (limit)' : ''),
    row.z === null ? '–' : `${row.z < 0 ? '' : '+'}${row.z.toFixed(2)}`,
  ];
  const header = [
    ...(swept ? ['point'] : []),
    'observable',
    'quantity',
    'at',
    'value ± error',
    'exact',
    'z',
  ];
  const groups = groupBy(
    result.rows,
    (row) => `${describeValues(row.point)}\n${row.observable}\n${row.quantity}`,
  );
  const lines = groups.flatMap((group) => {
    const shown = all ? group : excerpt(group);
    const note = `  (${shown.length} of ${group.length} rows of ${group[0].quantity}; --all shows them)`;
    return [...shown.map(cells), ...(shown.length < group.length ? [[note]] : [])];
  });
  return alignColumns([header, ...lines]);
}
