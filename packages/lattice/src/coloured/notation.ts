import type { Model } from '@boxball/crystal';
import { InputError } from '../input-error.js';
import { refusal } from '../notation.js';
import type { State } from '../state.js';

const DECIMAL = /^\d\.\d*$/;

/** Digits, or dots for empty places. Larger boxes are groups of `box` of them, with spaces between. */
export function parseLetters(text: string, { colours, box }: Model): State {
  const stray = text.search(new RegExp(`[^0-${colours}.,\\s]`));
  if (stray >= 0) {
    const balls = colours > 1 ? `1 to ${colours} for the colours` : '1 for a ball';
    throw refusal(text, stray, `a state is made of ${balls} and 0 or . for an empty place`);
  }
  const gap = /(?:^|,)\s*,/.exec(text);
  if (gap) throw refusal(text, gap.index + gap[0].length - 1, 'a site is missing');
  const groups = [...text.matchAll(/[^,\s]+/g)];
  if (groups.length === 0) throw new InputError('a state needs at least one site');
  if (
    groups.length > 1 &&
    groups.every(([group]) => DECIMAL.test(group)) &&
    (box === 1 || text.includes('0'))
  )
    throw new InputError(
      'these may be numbers with a decimal point: write each letter as one digit',
    );
  const odd = groups.find(([group]) => box > 1 && group.length !== box);
  if (odd) throw refusal(text, odd.index, `each box is a group of ${box} digits`, odd[0]);
  const letters = groups.map(([group]) => (box > 1 ? [...group].sort().join('') : group)).join('');
  return Uint8Array.from(letters, (letter) => (letter === '.' ? 0 : Number(letter)));
}

export function formatLetters(state: State, { box }: Model): string {
  const digits = state.join('');
  return box === 1 ? digits : digits.replace(new RegExp(`.{${box}}(?!$)`, 'g'), '$& ');
}
