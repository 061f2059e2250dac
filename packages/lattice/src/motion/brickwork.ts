import { every, letter } from '../field.js';
import { requireArguments } from '../functions/user-table.js';
import { InputError } from '../input-error.js';
import type { CarrierRule } from './carrier-rule.js';

/** Between the two sites of a pair the carrier holds 1, the new right box, and the left one before and after. */
const IDLE = [0, 0, 0, 0];

/**
 * The two sweeps of a circuit: a gate on the pairs (0, 1), (2, 3), … and then on (1, 2), (3, 4), …. It gets the two
 * boxes and the coins of the pair, and gives the new boxes.
 *
 * @example
 * // Each pair exchanges its boxes with the chance 1/2.
 * brickwork((left, right, swaps) => (swaps ? [right, left] : [left, right]), { coins: [0.5] });
 */
export function brickwork(
  gate: (left: number, right: number, ...coins: number[]) => readonly (number | boolean)[],
  { coins = [], ...others }: { readonly coins?: readonly number[] } = {},
): CarrierRule<number[]>[] {
  if (typeof gate !== 'function') throw new InputError('brickwork needs a function of two boxes');
  const [unknown] = Object.keys(others);
  if (unknown)
    throw new InputError(
      `brickwork takes its options as { coins: […] }, and has no option ${unknown}`,
    );
  const author = { subject: 'the gate of a brickwork', origin: new Error(), wayOut: '' };
  requireArguments(
    author,
    gate,
    2 + coins.length,
    'two boxes, and one for each chance in its coins',
  );

  function pass(
    [isBetween, newRight]: number[],
    box: number,
    ...rest: number[]
  ): (number[] | number)[] {
    const [next, isLeft] = rest.splice(-2);
    if (!isLeft) return [IDLE, isBetween ? newRight : box];
    const pair = gate(box, next, ...rest);
    if (!Array.isArray(pair) || pair.length !== 2)
      throw new Error(
        `its gate must give [left, right], and does not for the boxes ${box} and ${next}`,
      );
    return [[1, pair[1], box, pair[0]], pair[0]];
  }
  return [0, 1].map((first) => ({
    coins,
    sees: [letter(1), every(2, first)],
    start: IDLE,
    pass,
    load: ([, , before, after], ballsIn) => ballsIn(before) - ballsIn(after),
  }));
}
