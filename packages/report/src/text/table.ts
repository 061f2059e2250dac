import type { Result, ResultRow } from '@boxball/pipeline';
import { describeValues, FEWEST_EVENTS } from '@boxball/pipeline/internal';
import { alignColumns } from './columns.js';
import { groupBy } from '../group-by.js';
import { formatMeasurement, formatNumber } from './numbers.js';
import { describeVerdict, standings } from './verdict-text.js';

const LONGEST_GROUP = 16;
const SHOWN = 5;

/** A few rows of a long group, evenly spaced. Of a histogram, none from the barely sampled tails. */
function excerpt(group: readonly ResultRow[]): readonly ResultRow[] {
  if (group.length <= LONGEST_GROUP) return group;
  const solid = group.filter(({ events = Infinity }) => events >= FEWEST_EVENTS);
  const rows = solid.length >= SHOWN ? solid : group;
  return Array.from(
    { length: SHOWN },
    (_, k) => rows[Math.round((k * (rows.length - 1)) / (SHOWN - 1))],
  );
}

/** A header and the rows as text. With a `hint` on where the rest are, long series are cut to a few rows. */
export function tableLines(
  result: Pick<Result, 'config' | 'rows'> & Partial<Result>,
  hint?: string,
): string[][] {
  const swept = result.config.sweep !== undefined;
  const remarks = standings(result);
  const cells = (row: ResultRow): string[] => [
    ...(swept ? [describeValues(row.point)] : []),
    row.observable,
    row.quantity,
    describeValues(row.at),
    formatMeasurement(row.value, row.error),
    formatNumber(row.exact) + (row.exactIs === 'limit' ? ' (limit)' : ''),
    row.z === null ? '–' : `${row.z < 0 ? '' : '+'}${row.z.toFixed(2)}`,
    remarks.get(row) ?? '',
  ];
  const header = [
    ...(swept ? ['point'] : []),
    'observable',
    'quantity',
    'at',
    'value ± error',
    'exact',
    'z',
    'verdict',
  ];
  const groups = groupBy(
    result.rows,
    (row) => `${describeValues(row.point)}\n${row.observable}\n${row.quantity}`,
  );
  const lines = groups.flatMap((group) => {
    const shown = hint ? excerpt(group) : group;
    const note = `  (${shown.length} of ${group.length} rows of ${group[0].quantity}; ${hint})`;
    return [...shown.map(cells), ...(shown.length < group.length ? [[note]] : [])];
  });
  const hasRemarks = lines.some((cells) => cells.length > 1 && cells.at(-1) !== '');
  return [header, ...lines].map((cells) =>
    hasRemarks || cells.length === 1 ? cells : cells.slice(0, -1),
  );
}

/** A result as a table for the terminal, with its verdict. Long series are cut short unless `all` is set. */
export function formatTable(result: Result, { all = false }: { all?: boolean } = {}): string {
  const table = alignColumns(tableLines(result, all ? undefined : '--all shows them'));
  return `${table}\n\n${describeVerdict(result)}`;
}
