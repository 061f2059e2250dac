/** Oracle queries from the command line or a file, and their answers as lines of a table. */
import {
  alignColumns,
  type Cell,
  formatNumber,
  fromJson,
  quote,
  readReal,
  suggest,
  toCell,
  toCsv,
} from '@boxball/text';
import { type Answer, answer, listQuantities, type Query } from '@boxball/tba';
import { badInput } from '../shell/base-command.js';

const MOST_QUERIES = 100_000;

export interface Exchange {
  readonly query: Readonly<Record<string, unknown>>;
  readonly answer: Answer;
}

function numberIn(field: string, text: string): number {
  const value = readReal(text);
  if (typeof value === 'number') return value;
  throw badInput(
    `--${field} takes numbers, lists such as 1,2,inf and ranges such as 0.1:0.4:0.05, got ${quote(text)}`,
  );
}

/** `from:to:step`, both ends included. The step defaults to 1. */
function expandRange(field: string, text: string): number[] {
  const parts = text.split(':').map((part) => numberIn(field, part));
  if (parts.length === 1) return parts;
  const [from, to, step = 1] = parts;
  const count = Math.floor((to - from) / step + 1e-9) + 1;
  if (parts.length > 3 || !Number.isFinite(step) || !(count >= 1 && count <= MOST_QUERIES)) {
    throw badInput(`--${field} ${text} must be from:to:step, with 1 to ${MOST_QUERIES} values`);
  }
  // Rounding gives 0.15 where the arithmetic gave 0.15000000000000002.
  const places =
    14 - Math.floor(Math.log10(Math.max(Math.abs(from), Math.abs(to), Math.abs(step))));
  return Array.from(
    { length: count },
    (_, k) => Number((from + k * step).toFixed(Math.max(0, Math.min(100, places)))) || 0,
  );
}

/** Whether the commas of this field belong to one value. */
export const isOneValue = (field: string): boolean =>
  ['y', 'rho', 'fugacity', 'profile'].includes(field);

/** A list, whose entries may be ranges. */
export const numbersIn = (field: string, text: string): number[] =>
  text.split(',').flatMap((part) => expandRange(field, part));

function valuesOf(field: string, text: string): unknown[] {
  if (field === 'profile') {
    const points = text.trimStart().startsWith('[') ? parseJson(text) : text;
    if (points instanceof Error)
      throw badInput(`--profile is no list of points: ${points.message}`);
    return [points];
  }
  const numbers = numbersIn(field, text);
  return isOneValue(field) ? [numbers] : numbers;
}

/** One query for each combination of the flags' values. */
export function askFlags(quantity: string, fields: Record<string, string>): Exchange[] {
  const names = listQuantities().map(({ name }) => name);
  if (!names.includes(quantity))
    throw badInput(`${quote(quantity)} is no quantity: ${suggest(quantity, names)}`);
  let queries: Query[] = [{ quantity }];
  for (const [field, text] of Object.entries(fields)) {
    const values = valuesOf(field, text);
    if (queries.length * values.length > MOST_QUERIES) {
      throw badInput(`the ranges pass the limit of ${MOST_QUERIES} queries`);
    }
    queries = queries.flatMap((query) => values.map((value) => ({ ...query, [field]: value })));
  }
  return queries.map((query) => ({ query, answer: answer(query) }));
}

function parseJson(text: string): unknown {
  try {
    return fromJson(text);
  } catch (error) {
    return error;
  }
}

/** JSON Lines, or one JSON array. A bad line is that line's error, and the rest are still answered. */
export function askBatch(text: string, file: string): Exchange[] {
  const whole = parseJson(text);
  const entries = Array.isArray(whole)
    ? whole.map((query: unknown, k) => ({ query, place: `${file}[${k}]` }))
    : text
        .split('\n')
        .flatMap((line, k) =>
          line.trim() ? [{ query: parseJson(line), place: `${file}:${k + 1}` }] : [],
        );
  return entries.map(({ query, place }): Exchange => {
    if (query instanceof Error)
      return { query: {}, answer: { error: `${place} is not JSON: ${query.message}` } };
    const result = answer(query as Query);
    const fields = typeof query === 'object' ? { ...query } : {};
    return {
      query: fields,
      answer: 'error' in result ? { error: `${place} ${result.error}` } : result,
    };
  });
}

/** A header, then a line for each number: a matrix gives one for each entry. */
function tabulate(exchanges: readonly Exchange[]): Cell[][] {
  const records = exchanges.flatMap(({ query, answer }): Record<string, unknown>[] => {
    if ('error' in answer) return [{ ...query, value: null, error: answer.error }];
    if (typeof answer.value === 'number') return [{ ...query, value: answer.value }];
    return answer.value.flatMap((entries, i) =>
      entries.map((value, j) => ({ ...query, row: i + 1, column: j + 1, value })),
    );
  });
  const last = ['value', 'error'];
  const names = [...new Set(records.flatMap(Object.keys))].sort(
    (a, b) => last.indexOf(a) - last.indexOf(b),
  );
  return [names, ...records.map((record) => names.map((name) => toCell(record[name])))];
}

/** A lone matrix is printed as one, unless it is CSV. */
export function answersText(exchanges: readonly Exchange[], csv: boolean): string {
  if (csv) return toCsv(tabulate(exchanges));
  const text = (cell: unknown): string =>
    typeof cell === 'number' ? formatNumber(cell, 12) : String(cell ?? '');
  const only =
    exchanges.length === 1 && 'value' in exchanges[0].answer && exchanges[0].answer.value;
  const lines = Array.isArray(only) ? only : tabulate(exchanges);
  return `${alignColumns(lines.map((cells) => cells.map(text)))}\n`;
}

export function quantitiesText(json: boolean): string {
  const quantities = listQuantities();
  const lines = quantities.map(({ name, required, optional }) => {
    const flags = [...required.map((key) => `--${key}`), ...optional.map((key) => `[--${key}]`)];
    return [name, flags.join(' ')];
  });
  return json ? JSON.stringify(quantities) : alignColumns([['quantity', 'arguments'], ...lines]);
}
