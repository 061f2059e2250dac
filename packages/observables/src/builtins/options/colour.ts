/** What the built-ins share for colours and larger boxes. */
import { LIMITS } from '@boxball/lattice';
import { option, OptionError, crystalOf, type Setup } from '../../plugin-api.js';

/** It has no default, so that a config without it keeps the name of its store. */
export const colourOption = option
  .integer({ min: 1, max: LIMITS.colours })
  .optional()
  .describe('count the balls of this colour only; default all');

/** `currents` are the indices of each η̂ that is measured. */
export function requireColour(
  { options: { colour }, model }: Setup<{ colour?: number }>,
  ...currents: (readonly number[])[]
): void {
  const { colours } = crystalOf(model);
  if (colour === undefined) return;
  if (colour > colours)
    throw new OptionError(['colour'], `is ${colour}, but lattice.colours is ${colours}`);
  if (currents.some((indices) => !indices.includes(Infinity)))
    throw new OptionError(
      ['colour'],
      'is for currents of balls, and the current of an energy has no colour',
    );
}
