/** A table of numbers, as a spreadsheet, numpy or pandas saves it. */
import { DomainError } from './domain-error.js';
import { readNumber } from './numbers.js';
import { quote } from './spelling.js';

interface Line {
  readonly number: number;
  readonly cells: readonly string[];
}

export interface Table {
  /** The lines under the header. */
  readonly rows: readonly Line[];
  /** The positions of the columns that are not empty. */
  readonly columns: readonly number[];
  /** Whether a line above them has a name for each column, or for all but an index. */
  readonly hasHeader: boolean;
  /** Whether the first column counts the rows, and has no name or that of an index. */
  readonly mayHaveIndex: boolean;
  nameOf(column: number): string;
}

/** A spreadsheet's #N/A or #DIV/0! is no comment. */
const COMMENT = /(^|\s)#(?![A-Z#]).*/;
const INDEX_NAME = /^(|index|unnamed: 0)$/i;

/** Beside a semicolon, a tab or bare spaces, a comma is a decimal comma. */
function separatorOf(line: string): string {
  const unquoted = line.replace(/"[^"]*"/g, '0').trim();
  const explicit = [';', '\t', '|'].find((separator) => unquoted.includes(separator));
  if (explicit) return explicit;
  return unquoted.includes(',') && !/\d +[\d.+-]/.test(unquoted) ? ',' : ' ';
}

function cellsOf(line: string, separator: string): string[] {
  const cells = [''];
  let isQuoted = false;
  for (const character of line) {
    if (character === '"') isQuoted = !isQuoted;
    else if (character === separator && !isQuoted) cells.push('');
    else cells[cells.length - 1] += character;
  }
  const trimmed = cells.map((cell) => cell.trim());
  return separator === ' ' ? trimmed.filter((cell) => cell !== '') : trimmed;
}

function numberIn(cell: string): number | undefined {
  const value = readNumber(cell.replace(',', '.').replace(/ ?%$/, 'e-2'));
  return Number.isFinite(value) ? (value as number) : undefined;
}

/** Without the lines that are empty or comments. A printed list of lists has a line for each inner one. */
function linesOf(text: string): Line[] {
  const isList = text.trimStart().startsWith('[');
  const texts = isList
    ? text.split(']').map((row) => row.replace(/[\s[,]+/g, ' '))
    : text.split('\n').map((line) => line.replace(COMMENT, ''));
  const separator = separatorOf(texts.findLast((line) => /\d.*\d/.test(line)) ?? '');
  return texts
    .map((line, k) => ({ number: k + 1, cells: cellsOf(line, separator) }))
    .filter(({ cells }) => cells.some((cell) => cell !== ''));
}

/** A title or a header has words, or is the 0, 1 that pandas gives to columns without names. */
function isHeading({ cells }: Line, next?: Line): boolean {
  const filled = cells.filter((cell) => cell !== '');
  if (/^0,1(,2)?$/.test(filled.join()) && next) {
    const below = next.cells.filter((cell) => cell !== '');
    // It is no point if an index stands under it, or the next one has the same place.
    return below.length > filled.length || numberIn(below[0]) === 0;
  }
  const words = filled.filter((cell) => /^[^\d.+−-]/.test(cell) && !/^(nan|inf)$/i.test(cell));
  return 2 * words.length > filled.length;
}

export function readTable(text: string): Table {
  if (text.includes('\0'))
    throw new DomainError('it is not text: save it as CSV, or with numpy.savetxt');
  const lines = linesOf(text);
  const first = lines.findIndex((line, k) => !isHeading(line, lines[k + 1]));
  if (first < 0) throw new DomainError('it has no numbers');
  const rows = lines.slice(first);
  const header = lines[first - 1]?.cells ?? [];
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const columns = [...Array(width).keys()].filter((k) => rows.some(({ cells }) => cells[k]));
  // A printed table has no name over its index.
  const unnamed = Math.max(0, columns[columns.length - 1] + 1 - header.length);
  const nameOf = (column: number): string => header[column - unnamed] ?? '';
  const leading = rows.map(({ cells }) => Number(cells[columns[0]]));
  const counts = leading.every((value, k) => value - k === leading[0]);
  return {
    rows,
    columns,
    hasHeader:
      header.length - columns[0] >= Math.max(2, columns.length - 1) && header.length <= width,
    mayHaveIndex: counts && INDEX_NAME.test(nameOf(columns[0])),
    nameOf,
  };
}

export function cellFault({ number, cells }: Line, column: number, problem: string): DomainError {
  return new DomainError(
    `its line ${number} has ${quote(cells[column] || undefined)} in column ${column + 1}, ${problem}`,
  );
}

/** For each row, its numbers in these columns. */
export function numbersIn({ rows }: Table, columns: readonly number[]): number[][] {
  return rows.map((row) =>
    columns.map((column) => {
      const value = numberIn(row.cells[column] ?? '');
      if (value === undefined) throw cellFault(row, column, 'where a number belongs');
      return value;
    }),
  );
}
