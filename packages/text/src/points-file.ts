/** The points [u, p] of a profile, from a table as a spreadsheet, numpy or pandas saves it. */
import { DomainError } from './domain-error.js';
import { readNumber } from './numbers.js';
import { quote } from './spelling.js';

interface Line {
  readonly number: number;
  readonly cells: readonly string[];
}

const NAMES = { place: /^(u|x|x ?\/ ?l|position)\b/i, density: /^(p|rho|ρ|density)(?![a-z])/i };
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
  if (filled.join() === '0,1' && next) {
    // The first point has u = 0 too. Were this one as well, it would be a jump at the ring's very end.
    return numberIn(next.cells.find((cell) => cell !== '') ?? '') === 0;
  }
  const words = filled.filter((cell) => /^[^\d.+−-]/.test(cell) && !/^(nan|inf)$/i.test(cell));
  return 2 * words.length > filled.length;
}

/** The positions of the columns of u and p. */
function columnsOf(rows: readonly Line[], header: readonly string[] = []): number[] {
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const filled = [...Array(width).keys()].filter((k) => rows.some(({ cells }) => cells[k]));
  // A printed table has no name over its index.
  const unnamed = Math.max(0, filled[filled.length - 1] + 1 - header.length);
  const nameOf = (column: number): string => header[column - unnamed] ?? '';
  const [place, density] = [NAMES.place, NAMES.density].map((name) =>
    filled.filter((column) => name.test(nameOf(column))),
  );
  if (place.length === 1 && density.length === 1) return [place[0], density[0]];
  if (filled.length === 2) return filled;
  const [first, ...others] = filled;
  const counts = rows.every(
    ({ cells }, k) => Number(cells[first]) - k === Number(rows[0].cells[first]),
  );
  if (others.length === 2 && counts && INDEX_NAME.test(nameOf(first))) return others;
  throw new DomainError(
    `it has ${filled.length} column${filled.length > 1 ? 's' : ''}, and a profile is two: u from 0 to 1, and the density p. ` +
      'Keep those, or name them u and p in a header. If commas separate the columns, write decimals with a point',
  );
}

export function readPoints(text: string): number[][] {
  if (text.includes('\0'))
    throw new DomainError('it is not text: save it as CSV, or with numpy.savetxt');
  const lines = linesOf(text);
  const first = lines.findIndex((line, k) => !isHeading(line, lines[k + 1]));
  if (first < 0) throw new DomainError('it has no numbers');
  const rows = lines.slice(first);
  const columns = columnsOf(rows, lines[first - 1]?.cells);
  return rows.map(({ number, cells }) =>
    columns.map((column) => {
      const value = numberIn(cells[column] ?? '');
      if (value !== undefined) return value;
      throw new DomainError(
        `its line ${number} has ${quote(cells[column] || undefined)} in column ${column + 1}, where a number belongs`,
      );
    }),
  );
}
