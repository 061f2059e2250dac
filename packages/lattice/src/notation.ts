/** States as people write them. */
import { InputError } from './input-error.js';
import { type Model, crystalOf } from './model.js';
import { MOST_SITES } from './solitons/decompose.js';
import type { State } from './state.js';

function refusal(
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

/** Whether dots are decimal points, as numpy and pandas write them, and not empty places. */
function holdsNumbers(text: string, { box }: Model): boolean {
  if (/^\s*\[|\de[+-]?\d/i.test(text)) return true;
  if (!text.includes('.')) return false;
  let cells = 0;
  for (const [cell] of cellsOf(text)) {
    const isCut = cell === '...' && box !== cell.length;
    if (!NUMERAL.test(cell) && !isCut) return false;
    cells++;
  }
  // Without a 0, groups such as 1.1 and ... can only be boxes.
  return cells > 1 && (text.includes('0') || (box === 1 && !/\.[.\d]|\d(?!\.)/.test(text)));
}

/** A state is one row or one column of numbers, or with larger boxes a row for each box. */
function requireShape(text: string, numbers: number, { box }: Model): void {
  const isList = /^\s*\[[^[\]]*\]\s*$/.test(text);
  const rows = text.split(text.includes('[') ? ']' : '\n').filter((row) => /\d/.test(row));
  if (box > 1) {
    if (rows.every((row) => [...cellsOf(row)].length === box)) return;
    throw new InputError(`written as numbers, each box is a row of ${box} letters`);
  }
  if (rows.length > 1 && rows.length < numbers)
    throw new InputError('these numbers are a table, and a state is one row or one column');
  if (!isList && numbers > 1 && !text.includes('0'))
    throw new InputError(
      'a dot after each digit may be a decimal point or an empty box: write 1 or 10',
    );
}

function parseNumbers(text: string, model: Model): State {
  const { colours } = model;
  const letters: number[] = [];
  let decimals: boolean | undefined;
  for (const { 0: cell, index } of cellsOf(text)) {
    const refuse = (expected: string): Error => refusal(text, index, expected, cell);
    const letter = NUMERAL.test(cell) ? Number(cell) : NaN;
    if (cell === '...') throw refuse('this list was cut short in printing: write all of it');
    if (!Number.isInteger(letter) || letter < 0 || letter > colours)
      throw refuse(
        `a state written as numbers is made of 0 ${colours > 1 ? 'to' : 'and'} ${colours}`,
      );
    if (cell.includes('.') !== (decimals ??= cell.includes('.')))
      throw refuse(
        'only some numbers have a decimal point, so a header or an index may be among them',
      );
    letters.push(letter);
  }
  requireShape(text, letters.length, model);
  return Uint8Array.from(letters);
}

function parseDigits(text: string, { colours, box }: Model): State {
  const stray = text.search(new RegExp(`[^0-${colours}.,\\s]`));
  if (stray >= 0) {
    const balls = colours > 1 ? `1 to ${colours} for the colours` : '1 for a ball';
    const empty = box > 1 ? 'place' : 'box';
    throw refusal(text, stray, `a state is made of ${balls} and 0 or . for an empty ${empty}`);
  }
  for (const { 0: group, index } of box > 1 ? cellsOf(text) : []) {
    if (group.length !== box)
      throw refusal(text, index, `each box is a group of ${box} digits`, group);
  }
  const letters = new Uint8Array(text.length);
  let count = 0;
  for (let k = 0; k < text.length; k++) {
    const character = text[k];
    if (character === '.') count++;
    else if (character >= '0' && character <= '9') letters[count++] = Number(character);
  }
  return letters.slice(0, count);
}

/** Commas only separate sites. Where they may mean more, sites would be lost or gained in silence. */
function requirePlainCommas(text: string): void {
  if (!text.includes(',')) return;
  const gap = EMPTY_CELL.exec(text);
  if (gap && /[^\s,]/.test(text.slice(gap.index)))
    throw refusal(text, gap.index + gap[0].length - 1, 'a site is missing');
  const lines = text.split('\n').filter((line) => /[^\s,]/.test(line));
  if (lines.length === 1 && lines[0].trimEnd().endsWith(','))
    throw refusal(
      text,
      text.indexOf(lines[0]) + lines[0].lastIndexOf(','),
      'the last site is missing',
    );
  if (lines.length > 1 && lines.every((line) => /^"?\d,0+"?$/.test(line.trim())))
    throw new InputError(
      'each line may be one number with a decimal comma, or two sites: write 1 and 0',
    );
}

/** A CSV file with spaces for its quotes. Where only some cells are quoted, those may be a header. */
function unquoted(text: string): string {
  if (!text.includes('"')) return text;
  for (const { 0: cell, index } of text.matchAll(/[^\s,]+/g)) {
    if (!/^"[^"]+"$/.test(cell))
      throw refusal(
        text,
        index,
        'quote every cell or none, with one number in each and commas between',
        cell,
      );
  }
  return text.replaceAll('"', ' ');
}

/** The state of any model. A larger box is a group of digits, or a row of numbers, in any order. */
export function parseLetters(written: string, model: Model): State {
  const text = unquoted(written);
  const { box } = model;
  requirePlainCommas(text);
  const state = holdsNumbers(text, model) ? parseNumbers(text, model) : parseDigits(text, model);
  if (state.length === 0) throw new InputError('a state needs at least one site');
  if (box > 1) for (let k = 0; k < state.length; k += box) state.subarray(k, k + box).sort();
  return state;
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
  return parseLetters(text, crystalOf());
}

export function formatLetters(state: State, { box }: Model): string {
  const digits = formatState(state);
  return box === 1 ? digits : digits.replace(new RegExp(`.{${box}}(?!$)`, 'g'), '$& ');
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
export function parseRuns(written: string): number[] {
  const text = unquoted(written);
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
