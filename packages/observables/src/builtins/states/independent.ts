/** The two states of independent boxes, in any model. */
import { domainWall, iid, iidBoxes, LIMITS, type Model, wallOfBoxes } from '@boxball/lattice';
import { z } from 'zod';
import { defineState, option, OptionError } from '../../plugin-api.js';
import { inForms } from './forms.js';

type ByColour = number | number[];
type Path = readonly string[];

interface Filling {
  readonly density?: ByColour;
  readonly fugacity?: ByColour;
}

/** Densities that should add up to 1 may come out this much above it. */
const ROUNDING = 1e-12;
const LARGEST_FUGACITY = 1e12;

/** For the JSON Schema: one number up to that, as YAML may spell it, or a list of them. */
function numbersUpTo(maximum: number): object[] {
  const one = [{ type: 'number', minimum: 0, maximum }, { type: 'string' }];
  return [...one, { type: 'array', items: { anyOf: one } }];
}

function byColour(max: number): z.ZodType<ByColour> {
  const one = option.real({ min: 0, max });
  const each = option.list(one, { max: LIMITS.colours });
  return inForms<ByColour>((value) => (Array.isArray(value) ? each : one), numbersUpTo(max));
}

const density = byColour(1);
const fugacity = byColour(LARGEST_FUGACITY);
const byFugacity = option.group({ fugacity });

const SIDE =
  'must be independent sites: a density, a list with that of each colour, or { fugacity: … }';

function formOfSide(value: unknown): z.ZodType<ByColour | Filling> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return density;
  return 'fugacity' in value ? byFugacity : z.never(SIDE);
}

const side = inForms(formOfSide, [
  ...numbersUpTo(1),
  { type: 'object', properties: { fugacity: { anyOf: numbersUpTo(LARGEST_FUGACITY) } } },
]);

function oneForEach(given: ByColour, colours: number, path: Path): number[] {
  const values = [given].flat();
  if (values.length === colours) return values;
  const advice =
    colours === 1
      ? 'set lattice.colours, or put the list under sweep to run each value'
      : 'give one for each colour';
  const count = `${values.length} value${values.length > 1 ? 's' : ''}`;
  throw new OptionError(path, `has ${count}, but lattice.colours is ${colours}: ${advice}`);
}

/** z₀ and the z of each colour. `paths` are where the density and the fugacity stand. */
function weightsOf(
  { density = [], fugacity }: Filling,
  { colours, box }: Model,
  paths: readonly Path[],
): number[] {
  if (fugacity !== undefined) return [1, ...oneForEach(fugacity, colours, paths[1])];
  if (box > 1)
    throw new OptionError(
      paths[0],
      `is a density, but boxes of ${box} need a fugacity for each colour, as { fugacity: [0.4] }`,
    );
  const densities = oneForEach(density, colours, paths[0]);
  const total = densities.reduce((a, b) => a + b);
  if (total > 1 + ROUNDING)
    throw new OptionError(paths[0], `must add up to 1 at most, got ${total}`);
  return [Math.max(0, 1 - total), ...densities];
}

/** The chance of a ball, in the plain model. */
function densityOf(filling: Filling, paths: readonly Path[]): number {
  const [empty, ball] = weightsOf(filling, { colours: 1, box: 1 }, paths);
  return filling.fugacity === undefined ? ball : ball / (empty + ball);
}

export const iidState = defineState({
  name: 'iid',
  description: 'Independent sites',
  anyModel: true,
  options: {
    density: density
      .optional()
      .describe('the probability p of a ball, or a list with that of each colour'),
    fugacity: fugacity
      .optional()
      .describe('in place of density: the weight z of a ball of each colour'),
  },
  create(filling, { model }) {
    if (filling.density === undefined && filling.fugacity === undefined)
      throw new OptionError(
        ['density'],
        'is missing: it must be between 0 and 1, unless fugacity is given',
      );
    if (filling.density !== undefined && filling.fugacity !== undefined)
      throw new OptionError(['fugacity'], 'cannot stand beside density: give one of them', 'key');
    const paths = [['density'], ['fugacity']];
    return model
      ? iidBoxes(weightsOf(filling, model, paths), model.box)
      : iid(densityOf(filling, paths));
  },
});

export const domainWallState = defineState({
  name: 'domain-wall',
  description: 'Independent sites of two densities, which meet at the middle of the ring',
  anyModel: true,
  options: {
    left: side.describe('the density at x < 0, or that of each colour, or { fugacity }'),
    right: side.describe('the same at x ≥ 0'),
  },
  create(options, { model }) {
    const sides = (['left', 'right'] as const).map((name) => {
      const given = options[name];
      const filling =
        typeof given === 'number' || Array.isArray(given) ? { density: given } : given;
      return { filling, paths: [[name], [name, 'fugacity']] };
    });
    if (model) {
      const [left, right] = sides.map(({ filling, paths }) => weightsOf(filling, model, paths));
      return wallOfBoxes(left, right, model.box);
    }
    const [left, right] = sides.map(({ filling, paths }) => densityOf(filling, paths));
    return domainWall(left, right);
  },
});
