/** Which columns of a table are the points of a profile, or those of a curve in a figure. */
import { DomainError } from './domain-error.js';
import { quote } from './spelling.js';
import { cellFault, numbersIn, readTable, type Table } from './table-file.js';

const PROFILE_NAMES = [/^(u|x|x ?\/ ?l|position)\b/i, /^(p|rho|ρ|density)(?![a-z])/i];
const CURVE_NAMES = [/^x$/i, /^(y|value)$/i];
const ERROR_NAME =
  /\berr|err(or)?s?\b|sigma\b|σ(?!²)|±|\+\/?-|std|\bs[de]m?\b|uncert|^(d|δ|delta)[ _]?.$|^2$/i;
/** As numpy.savetxt writes it. */
const HEADER_IN_COMMENT = /^#(.*\n[ \t]*[-+−.\d])/m;
const USUAL_X = /^(x|t|time|steps?|position|distance)\b/i;
const COMMAS = 'If commas separate the columns, write decimals with a point';

/** One column for each name, if the header has just that. */
function named({ columns, nameOf }: Table, names: readonly RegExp[]): number[] | undefined {
  const found = names.map((name) => columns.filter((column) => name.test(nameOf(column))));
  return found.every(({ length }) => length === 1) ? found.flat() : undefined;
}

const countColumns = ({ columns: { length } }: Table): string =>
  `it has ${length} column${length > 1 ? 's' : ''}`;

/** The points [u, p] of a profile. */
export function readPoints(text: string): number[][] {
  const table = readTable(text);
  const { columns, mayHaveIndex } = table;
  const unindexed = columns.length === 3 && mayHaveIndex ? columns.slice(1) : columns;
  const chosen = named(table, PROFILE_NAMES) ?? unindexed;
  if (chosen.length === 2) return numbersIn(table, chosen);
  throw new DomainError(
    `${countColumns(table)}, and a profile is two: u from 0 to 1, and the density p. Keep those, or name them u and p in a header. ${COMMAS}`,
  );
}

/** Those of x, y and perhaps the error. Under a header, a column is the error only if its name says so. */
function curveColumns(table: Table): number[] {
  const { hasHeader, mayHaveIndex, nameOf } = table;
  const columns = table.columns.slice(hasHeader && mayHaveIndex && table.columns[2] ? 1 : 0);
  const isError = (column: number, k: number): boolean =>
    hasHeader ? (k < 2 ? /^error$/i : ERROR_NAME).test(nameOf(column)) : k === 2;
  const errors = columns.length > 2 ? columns.filter(isError) : [];
  const others = columns.filter((column) => !errors.includes(column));
  const chosen = named(table, CURVE_NAMES) ?? others;
  const [first, second] = chosen.map((column) => USUAL_X.test(nameOf(column)));
  if (second && !first)
    throw new DomainError(
      `its column ${quote(nameOf(chosen[1]))} comes second, and would be y: put it first, or name the columns x and y`,
    );
  if (chosen.length === 2 && errors.length <= 1) return [...chosen, ...errors];
  const problem =
    columns.length === 3
      ? `it is not clear whether its column ${quote(nameOf(columns[2]))} is the error of y`
      : `${countColumns(table)}, and a curve has x, y and perhaps an error`;
  throw new DomainError(
    `${problem}. Keep those, or name them x, y and error in a header. ${COMMAS}`,
  );
}

/** Unlike a density, the numbers of a curve may pass 1000, so a comma may stand between thousands. */
function requireDecimalCommas({ rows }: Table, columns: readonly number[]): void {
  const cells = rows.flatMap((row) =>
    columns.map((column) => ({ row, column, text: row.cells[column] })),
  );
  const withComma = cells.filter(({ text }) => text.includes(','));
  const isDoubtful =
    cells.some(({ text }) => text.includes('.')) ||
    withComma.every(({ text }) => /^[+−-]?[1-9]\d{0,2},\d{3}$/.test(text));
  if (withComma.length === 0 || !isDoubtful) return;
  const [{ row, column }] = withComma;
  throw cellFault(row, column, 'which can be read in two ways: write no comma within a number');
}

/** The points [x, y], or [x, y, error], of a curve. */
export function readCurve(text: string): number[][] {
  const [plain, uncommented] = [text, text.replace(HEADER_IN_COMMENT, '$1')].map(readTable);
  const isHeaded =
    !plain.hasHeader && uncommented.hasHeader && uncommented.rows.length === plain.rows.length;
  const table = isHeaded ? uncommented : plain;
  const [first, second] = table.rows;
  if (!table.hasHeader && /^0,1(,2)?$/.test(first.cells.join()) && second?.cells[0].endsWith('.0'))
    throw new DomainError(
      'its first line may be a point, or the header that pandas writes: name the columns x and y above the points',
    );
  const columns = curveColumns(table);
  const points = numbersIn(table, columns);
  requireDecimalCommas(table, columns);
  const error = columns[2];
  const wrong = table.rows.find(({ cells }) => /^[−-].*[1-9]|%$/.test(cells[error] ?? ''));
  if (wrong) throw cellFault(wrong, error, 'where an error belongs: 0 or more, in the units of y');
  return points;
}
