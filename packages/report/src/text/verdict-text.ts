import type { Result, ResultRow } from '@boxball/pipeline';
import { describeValues } from '@boxball/pipeline/internal';

/** How many rows a sentence names before it says "and more". */
const NAMED = 3;

export type Standing = 'disagrees' | 'on allowance' | 'not compared';

/** What the verdict says of each row that does not simply agree. */
export function standings({
  rows,
  verdict,
}: Pick<Result, 'rows'> & Partial<Result>): Map<ResultRow, Standing> {
  const mark = (positions: readonly number[] = [], standing: Standing): [ResultRow, Standing][] =>
    positions.map((k) => [rows[k], standing]);
  return new Map([
    ...mark(verdict?.leftOut, 'not compared'),
    ...mark(verdict?.onAllowance, 'on allowance'),
    ...mark(verdict?.outliers, 'disagrees'),
  ]);
}

function nameOf({ observable, quantity, point, at }: ResultRow): string {
  return `${observable} ${quantity} ${describeValues({ ...point, ...at })}`.trimEnd();
}

const rowCount = (count: number): string => (count === 1 ? '1 row' : `${count} rows`);

/** The verdict in a sentence, and another for the rows that it rests on less. */
export function describeVerdict({ verdict, rows }: Pick<Result, 'verdict' | 'rows'>): string {
  const {
    status,
    compared,
    largest,
    threshold,
    outliers,
    onAllowance = [],
    leftOut = [],
  } = verdict;
  if (status === 'untested') {
    const why =
      leftOut.length > 0
        ? ' Those that have one rest on too few samples or events, or their bias is not known.'
        : '';
    return `Untested: no row can be compared with an exact value.${why}`;
  }
  const distance = Number.isFinite(largest)
    ? `the largest adjusted deviation is ${largest?.toFixed(1)}σ, and up to ${threshold?.toFixed(1)}σ is allowed`
    : 'no error bar can account for the difference';
  const sentences = [
    status === 'agrees'
      ? `Agrees in ${compared === 1 ? 'the 1 row' : `all ${compared} rows`} that can be compared, of ${rows.length}: ${distance}.`
      : `Disagrees in ${outliers.length} of ${compared} rows, first in ${nameOf(rows[outliers[0]])}: ${distance}.`,
  ];
  if (onAllowance.length > 0) {
    const names = onAllowance.slice(0, NAMED).map((k) => nameOf(rows[k]));
    const more = onAllowance.length > NAMED ? '; and more' : '';
    sentences.push(
      `${rowCount(onAllowance.length)} passed only on the allowance for a known bias: ${names.join('; ')}${more}.`,
    );
  }
  if (leftOut.length > 0)
    sentences.push(`${rowCount(leftOut.length)} with an exact value could not be compared.`);
  return sentences.join(' ');
}
