/** States as people write them. */
import { InputError } from './input-error.js';
import { MOST_SITES } from './solitons/decompose.js';
import type { State } from './state.js';

function refusal(text: string, index: number, expected: string): InputError {
  const lines = text.slice(0, index).split('\n');
  const place = `${text.trimEnd().includes('\n') ? `line ${lines.length}, ` : ''}position ${lines[lines.length - 1].length + 1}`;
  return new InputError(
    `${expected}, got ${JSON.stringify(String.fromCodePoint(text.codePointAt(index) ?? 0))} at ${place}`,
  );
}

/**
 * 1 is a ball, and 0 or a dot an empty box. Spaces, commas and line breaks are ignored.
 *
 * @example
 * parseState('.11.'); // Uint8Array [0, 1, 1, 0]
 */
export function parseState(text: string): State {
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
  const gap = /(?:^|,)\s*,/.exec(text);
  if (gap) throw refusal(text, gap.index + gap[0].length - 1, 'a run length is missing');
  const runs: number[] = [];
  let [length, total] = [-1, 0];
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
