/** States as people write them. */
import { InputError } from './input-error.js';
import { MOST_SITES } from './solitons/decompose.js';
import type { State } from './state.js';

export function refusal(
  text: string,
  index: number,
  expected: string,
  found = String.fromCodePoint(text.codePointAt(index) ?? 0),
): InputError {
  const lines = text.slice(0, index).split('\n');
  const place = `${text.trimEnd().includes('\n') ? `line ${lines.length}, ` : ''}position ${lines[lines.length - 1].length + 1}`;
  return new InputError(`${expected}, got ${JSON.stringify(found.slice(0, 30))} at ${place}`);
}

const EMPTY_CELL = /(?:^|,)\s*,/;
const NUMERAL = /^[+-]?\d(\.\d*)?(e[+-]?\d+)?$/i;
const cellsOf = (text: string): RegExpStringIterator<RegExpExecArray> =>
  text.matchAll(/[^\s,[\]]+/g);

/** Whether dots are decimal points, as numpy and pandas write them, and not empty boxes. */
function holdsNumbers(text: string): boolean {
  if (/^\s*\[|\de[+-]?\d/i.test(text)) return true;
  if (!text.includes('.')) return false;
  let cells = 0;
  for (const [cell] of cellsOf(text)) {
    if (!NUMERAL.test(cell) && cell !== '...') return false;
    cells++;
  }
  // Without a 0, groups such as 1.1 and ... can only be boxes.
  return cells > 1 && (text.includes('0') || !/\.[.\d]|1(?!\.)/.test(text));
}

function parseNumbers(text: string): State {
  const sites: number[] = [];
  let decimals: boolean | undefined;
  for (const { 0: cell, index } of cellsOf(text)) {
    const refuse = (expected: string): Error => refusal(text, index, expected, cell);
    if (cell === '...') throw refuse('this list was cut short in printing: write all of it');
    if (!NUMERAL.test(cell) || (Number(cell) !== 0 && Number(cell) !== 1))
      throw refuse('a state written as numbers is made of 0 and 1');
    if (cell.includes('.') !== (decimals ??= cell.includes('.')))
      throw refuse(
        'only some numbers have a decimal point, so a header or an index may be among them',
      );
    sites.push(Number(cell));
  }
  if (sites.length === 0) throw new InputError('a state needs at least one site');
  const isList = /^\s*\[[^[\]]*\]\s*$/.test(text);
  const lines = text.split('\n').filter((line) => /\d/.test(line)).length;
  const rows = isList ? 1 : Math.max(lines, text.split('[').length - 2);
  if (rows > 1 && rows < sites.length)
    throw new InputError('these numbers are a table, and a state is one row or one column');
  if (!isList && sites.length > 1 && !text.includes('0'))
    throw new InputError(
      'a dot after each 1 may be a decimal point or an empty box: write 1 or 10',
    );
  return Uint8Array.from(sites, Math.abs);
}

/** Commas only separate sites. Where they may mean more, sites would be lost or gained in silence. */
function requirePlainCommas(text: string): void {
  if (!text.includes(',')) return;
  const gap = EMPTY_CELL.exec(text);
  if (gap && /[^\s,]/.test(text.slice(gap.index)))
    throw refusal(text, gap.index + gap[0].length - 1, 'a site is missing');
  const lines = text.trim().split('\n', 1000);
  if (lines.length > 1 && lines.every((line) => /^"?[01],0+"?$/.test(line.trim())))
    throw new InputError(
      'each line may be one number with a decimal comma, or two sites: write 1 and 0',
    );
}

/**
 * 1 is a ball, and 0 or a dot an empty box. Spaces, commas and line breaks are ignored. A row or a
 * column of numbers such as 1.0 and 0.0 has one site for each number.
 *
 * @example
 * parseState('.11.'); // Uint8Array [0, 1, 1, 0]
 * parseState('[0. 1. 1. 0.]'); // the same
 */
export function parseState(text: string): State {
  requirePlainCommas(text);
  if (holdsNumbers(text)) return parseNumbers(text);
  const stray = text.search(/[^01.,\s]/);
  if (stray >= 0)
    throw refusal(text, stray, 'a state is made of 1 for a ball and 0 or . for an empty box');
  const state = new Uint8Array(text.length);
  let sites = 0;
  for (let k = 0; k < text.length; k++) {
    const character = text[k];
    if (character === '1') state[sites++] = 1;
    else if (character === '0' || character === '.') sites++;
  }
  if (sites === 0) throw new InputError('a state needs at least one site');
  return state.slice(0, sites);
}

export function formatState(state: State): string {
  return state.join('');
}

/**
 * Run lengths between spaces, commas or line breaks: balls, empty boxes, balls, and so on.
 *
 * @example
 * parseRuns('2, 2, 1'); // [2, 2, 1]
 */
export function parseRuns(text: string): number[] {
  const stray = text.search(/[^\d,\s]/);
  if (stray >= 0) throw refusal(text, stray, 'run lengths are whole numbers');
  // Passing over an empty cell would exchange balls and empty boxes from there on.
  const gap = EMPTY_CELL.exec(text);
  if (gap) throw refusal(text, gap.index + gap[0].length - 1, 'a run length is missing');
  const runs: number[] = [];
  let length = -1;
  let total = 0;
  for (let k = 0; k <= text.length; k++) {
    const digit = text.charCodeAt(k) - 48;
    if (digit >= 0 && digit <= 9) length = 10 * Math.max(0, length) + digit;
    else if (length >= 0) {
      runs.push(length);
      total += length;
      length = -1;
    }
  }
  if (total === 0) throw new InputError('a state needs at least one site');
  if (total > Number.MAX_SAFE_INTEGER)
    throw new InputError('the run lengths must add up to less than 2^53');
  return runs;
}

/** The sites of these run lengths, balls first. */
export function stateOfRuns(runs: readonly (number | bigint)[]): State {
  const sites = runs.reduce((total: number, length) => total + Number(length), 0);
  if (sites > MOST_SITES)
    throw new InputError(`these runs make ${sites} sites, and the limit is ${MOST_SITES}`);
  const state = new Uint8Array(sites);
  let x = 0;
  runs.forEach((length, k) => state.fill(1 - (k % 2), x, (x += Number(length))));
  return state;
}
