/** A state of any model is a row of letters, `box` of them for each site, ascending within it. */
import type { Content, Model } from '@boxball/crystal';
import { InputError } from '../input-error.js';
import type { State } from '../state.js';

export function boxesOf(state: ArrayLike<number>, { colours, box }: Model): Content[] {
  if (state.length % box !== 0)
    throw new InputError(`${state.length} letters do not fill boxes of ${box}`);
  return Array.from({ length: state.length / box }, (_, x) => {
    const content = Array<number>(colours + 1).fill(0);
    for (let k = x * box; k < (x + 1) * box; k++) {
      if (!(state[k] in content))
        throw new InputError(
          `a state is made of the letters 0 to ${colours}, got ${state[k]} at site ${x}`,
        );
      content[state[k]]++;
    }
    return content;
  });
}

export function stateOf(boxes: readonly Content[], { box }: Model): State {
  const state = new Uint8Array(boxes.length * box);
  let k = 0;
  for (const content of boxes) {
    for (let letter = 0; letter < content.length; letter++)
      for (let count = content[letter]; count > 0; count--) state[k++] = letter;
  }
  return state;
}

/** The balls of one colour, or of all. */
export function ballsIn(content: Content, colour?: number): number {
  if (colour !== undefined) return content[colour];
  let balls = 0;
  for (let letter = 1; letter < content.length; letter++) balls += content[letter];
  return balls;
}

/** The content that has one letter only. */
export function onlyLetter(letter: number, capacity: number, colours: number): Content {
  return Array.from({ length: colours + 1 }, (_, other) => (other === letter ? capacity : 0));
}
