import type { Result, ResultRow } from '@boxball/pipeline';
import { commonCure, describeValues } from '@boxball/pipeline/internal';
import { groupBy } from '../group-by.js';

/** The name of a row is cut to this many characters in the last line. The table has all of it. */
const LONGEST_NAME = 70;

/** What the verdict says of each row that does not simply agree. */
export function standings({
  rows,
  verdict,
}: Pick<Result, 'rows'> & Partial<Result>): Map<ResultRow, string> {
  const { leftOut = [], reasons = [], onAllowance = [], outliers = [] } = verdict ?? {};
  const found = new Map<ResultRow, string>();
  leftOut.forEach((k, n) =>
    found.set(rows[k], reasons[n] ? `not compared: ${reasons[n]}` : 'not compared'),
  );
  for (const k of onAllowance) found.set(rows[k], 'on allowance');
  for (const k of outliers) found.set(rows[k], 'disagrees');
  return found;
}

function nameOf({ observable, quantity, point, at }: ResultRow): string {
  const name = `${observable} ${quantity} ${describeValues({ ...at, ...point })}`.trimEnd();
  return name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME)}…` : name;
}

const rowCount = (count: number): string => (count === 1 ? '1 row' : `${count} rows`);

/** The oracle's reasons may differ from row to row in their numbers alone. Past this many they are only counted. */
const MOST_CAUSES = 8;

function missingNotes(rows: readonly ResultRow[]): string[] {
  const missing = rows.filter(({ whyNoExact }) => whyNoExact !== undefined);
  const groups = groupBy(missing, ({ whyNoExact }) => `${whyNoExact}`);
  const notes = groups
    .slice(0, MOST_CAUSES)
    .map((group) => `No exact value in ${rowCount(group.length)}: ${group[0].whyNoExact}.`);
  const rest = groups.slice(MOST_CAUSES).flat().length;
  if (rest === 0) return notes;
  return [...notes, `No exact value in ${rowCount(rest)} more: the JSON has each reason.`];
}

/** A sentence for each reason that rows have no exact value or were left out for, and one for the rows that needed their allowance. */
export function verdictNotes({ verdict, rows }: Pick<Result, 'verdict' | 'rows'>): string[] {
  const leftOut = rows.filter(({ reason }) => reason !== undefined);
  const notes = groupBy(leftOut, ({ reason }) => `${reason}`).map(
    (group) => `${rowCount(group.length)} not compared, ${group[0].reason}: ${commonCure(group)}.`,
  );
  notes.push(...missingNotes(rows));
  const { onAllowance = [] } = verdict;
  if (onAllowance.length === 0) return notes;
  const first = nameOf(rows[onAllowance[0]]) + (onAllowance.length > 1 ? ', and others' : '');
  const count = rowCount(onAllowance.length);
  return [...notes, `${count} passed only on the allowance for a known bias: ${first}.`];
}

/** The verdict in one sentence. */
export function describeVerdict({ verdict, rows }: Pick<Result, 'verdict' | 'rows'>): string {
  const { status, compared, largest, threshold, outliers } = verdict;
  if (status === 'untested') return 'Untested: no row can be compared with an exact value.';
  const distance = Number.isFinite(largest)
    ? `the largest adjusted deviation is ${largest?.toFixed(1)}σ, and up to ${threshold?.toFixed(1)}σ is allowed`
    : 'no error bar can account for the difference';
  if (status === 'disagrees')
    return `Disagrees in ${outliers.length} of ${compared} rows, first in ${nameOf(rows[outliers[0]])}: ${distance}.`;
  const which = compared === 1 ? 'the 1 row' : `all ${compared} rows`;
  return `Agrees in ${which} that can be compared, of ${rows.length}: ${distance}.${verdict.onlyTimeZero ? ' Nothing after time 0 was compared.' : ''}`;
}
