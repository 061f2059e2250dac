import { profile } from '@boxball/lattice';
import { DomainError, readProfile } from '@boxball/text';
import { z } from 'zod';
import { defineState, option, OptionError } from '../../plugin-api.js';
import { inForms } from './forms.js';

const MOST_POINTS = 20_000;
/** No formula has a dot before letters at its end. */
const FILE_NAME = /\.[a-z]{2,5}$/i;

const point = z
  .array(option.real({ min: 0, max: 1 }), 'must be a point [u, p]')
  .length(2, 'must be a point [u, p]');

const points = option.list(point, { max: MOST_POINTS });

/** A number is a formula too. */
const formula = z
  .union(
    [z.string(), z.number()],
    'must be a formula in u, or a list of points [u, p]. A formula with a colon or a comma needs quotes of its own',
  )
  .transform(String);

const density = inForms<string | number[][]>(
  (value) => (Array.isArray(value) ? points : formula),
  [
    { type: 'string' },
    { type: 'number' },
    { type: 'array', items: { type: 'array', minItems: 2, maxItems: 2 } },
  ],
);

export const profileState = defineState({
  name: 'profile',
  description: 'Independent sites whose density depends on u = (x + ½) / L',
  options: {
    density: density
      .optional()
      .describe('a formula in u, or points [u, p] from u = 0 to 1 with straight lines between'),
    file: option
      .text()
      .optional()
      .describe('in place of density: a table of such points, by its path from the config'),
  },
  // By now the config's reader has replaced a file by its points.
  create({ density }, { sites }) {
    if (density === undefined)
      throw new OptionError(
        ['density'],
        'must be a formula in u, or a list of points [u, p], unless a file is given',
      );
    if (typeof density === 'string' && FILE_NAME.test(density))
      throw new OptionError(
        ['density'],
        'is no formula: to read points from a file, give it as file',
      );
    try {
      const densityAt = readProfile(density);
      // It throws where it is no probability.
      for (let x = 0; x < sites; x++) densityAt((x + 0.5) / sites);
      return profile(densityAt, density);
    } catch (error) {
      throw error instanceof DomainError ? new OptionError(['density'], error.message) : error;
    }
  },
  traits: ({ density }) => ({ profile: density }),
});
