import type { Result, ResultRow } from '@boxball/pipeline';
import { describeValues, FEWEST_EVENTS } from '@boxball/pipeline/internal';
import { alignColumns, formatMeasurement, formatNumber } from '@boxball/text';
import { groupBy } from '../group-by.js';
import { describeVerdict, standings, verdictNotes } from './verdict-text.js';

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

interface Column {
  readonly title: string;
  /** Whether it is dropped where all its cells are empty. */
  readonly optional?: boolean;
  cell(row: ResultRow): string;
}

function formatAllowance({ exactIs, allowance = Infinity }: ResultRow): string {
  if (exactIs !== 'limit') return '';
  return Number.isFinite(allowance) ? formatNumber(allowance, 2) : 'unknown';
}

function columnsOf(remarks: ReadonlyMap<ResultRow, string>): Column[] {
  return [
    { title: 'point', optional: true, cell: ({ point }) => describeValues(point) },
    { title: 'observable', cell: (row) => row.observable + (row.tilted ? ' (tilted)' : '') },
    { title: 'quantity', cell: ({ quantity }) => quantity },
    { title: 'at', cell: ({ at }) => describeValues(at) },
    { title: 'value ± error', cell: ({ value, error }) => formatMeasurement(value, error) },
    {
      title: 'exact',
      cell: ({ exact, exactIs }) => formatNumber(exact) + (exactIs === 'limit' ? ' (limit)' : ''),
    },
    { title: 'z', cell: ({ z }) => (z === null ? '–' : `${z < 0 ? '' : '+'}${z.toFixed(2)}`) },
    { title: 'allowance', optional: true, cell: formatAllowance },
    { title: 'verdict', optional: true, cell: (row) => remarks.get(row) ?? '' },
  ];
}

/** A header and the rows as text. With a `hint` on where the rest are, long series are cut to a few rows. */
export function tableLines(
  result: Pick<Result, 'rows'> & Partial<Result>,
  hint?: string,
): string[][] {
  const groups = groupBy(
    result.rows,
    (row) => `${describeValues(row.point)}\n${row.observable}\n${row.quantity}`,
  );
  const excerpts = hint ? groups.map(excerpt) : groups;
  const columns = columnsOf(standings(result)).filter(
    ({ optional, cell }) => !optional || excerpts.some((rows) => rows.some((row) => cell(row))),
  );
  const lines = excerpts.flatMap((shown, k) => {
    const cells = shown.map((row) => columns.map(({ cell }) => cell(row)));
    const note = `  (${shown.length} of ${groups[k].length} rows of ${shown[0].quantity}; ${hint})`;
    return shown.length < groups[k].length ? [...cells, [note]] : cells;
  });
  return [columns.map(({ title }) => title), ...lines];
}

/** A result as a table for the terminal, with its verdict. Long series are cut short unless `all` is set. */
export function formatTable(result: Result, { all = false }: { all?: boolean } = {}): string {
  const table = alignColumns(tableLines(result, all ? undefined : '--all shows them'));
  return [table, '', ...verdictNotes(result), describeVerdict(result)].join('\n');
}
