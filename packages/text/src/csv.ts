import { toJson } from './json.js';

export type Cell = string | number | boolean | null | undefined;

function formatCell(cell: Cell): string {
  if (cell === null || cell === undefined) return '';
  if (typeof cell !== 'string') return String(cell).replace('Infinity', 'inf');
  // A spreadsheet would run text that starts like a formula.
  const text = /^\s*[=+\-@]/.test(cell) ? `'${cell}` : cell;
  return /[",;\n\r\t]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** RFC 4180, with every digit of each number. */
export function toCsv(lines: readonly (readonly Cell[])[]): string {
  return lines.map((cells) => `${cells.map(formatCell).join(',')}\n`).join('');
}

export function toCell(value: unknown): Cell {
  return typeof value === 'object' && value ? toJson(value) : (value as Cell);
}
