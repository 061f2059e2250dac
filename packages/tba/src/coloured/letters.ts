import { DomainError, LIMITS, requireIndices, requireInteger, requireRange } from '../domain.js';

/** Independent boxes that hold `box` letters each, by default one. A ball of colour a weighs z_a, and an empty place 1. */
export interface ColouredState {
  /** z₁ … z_κ. */
  readonly fugacity: readonly number[];
  readonly box?: number;
}

/** A kind of letter: its weight, and whether it is among the balls that are counted. */
export interface Letter {
  readonly weight: number;
  readonly counted: boolean;
}

/** An unbounded carrier is one that fills with the chance e to the minus this. */
const E_FOLDS = 80;

export function requireColoured({ fugacity, box = 1 }: ColouredState): void {
  if (!Array.isArray(fugacity) || fugacity.length === 0 || fugacity.length > LIMITS.colours)
    throw new DomainError(
      `fugacity must be a list of 1 to ${LIMITS.colours} numbers, one for each colour`,
    );
  fugacity.forEach((value, k) => requireRange(`entry ${k + 1} of fugacity`, value, 0, 1e100));
  requireInteger('box', box, 1, LIMITS.box);
}

/** The letters that occur, in their order. Without a colour all balls are counted. */
export function lettersOf({ fugacity }: ColouredState, colour?: number): Letter[] {
  if (colour !== undefined) requireInteger('colour', colour, 1, fugacity.length);
  const balls = fugacity.map((weight, k) => ({
    weight,
    counted: colour === undefined || colour === k + 1,
  }));
  const largest = Math.max(1, ...fugacity);
  return [{ weight: 1, counted: false }, ...balls]
    .map((letter) => ({ ...letter, weight: letter.weight / largest }))
    .filter(({ weight }) => weight > 0);
}

/** That capacity, or in place of ∞ one that acts alike. */
export function finiteCapacity({ fugacity, box = 1 }: ColouredState, l: number): number {
  requireIndices({ l });
  const largest = Math.max(...fugacity);
  if (l === Infinity && largest >= 1)
    throw new DomainError('at l = inf every fugacity must be below 1');
  const capacity = l === Infinity ? box + Math.ceil(E_FOLDS / -Math.log(largest)) : l;
  if (capacity <= LIMITS.colouredCapacity) return capacity;
  throw new DomainError(
    `with fugacities a carrier may hold ${LIMITS.colouredCapacity} balls at most, and this one needs ${capacity}`,
  );
}
