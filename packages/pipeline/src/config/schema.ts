import { LIMITS } from '@boxball/lattice';
import { type FigureStyle, option, type TiltOptions } from '@boxball/observables';
import { figureStyleOption, namedOption, tiltOption } from '@boxball/observables/internal';
import { z } from 'zod';

export const MOST_OBSERVABLES = 100;

/** A plugin by name, with its options beside the name. */
export interface Use {
  readonly use: string;
  readonly [option: string]: unknown;
}

/** One simulation, with every default filled in. */
export interface PointConfig {
  /** Runs with different seeds are independent. */
  readonly seed: number;
  /** How many rings. */
  readonly samples: number;
  /** The length of each ring. `colours` and `box` are there only if they are not 1. */
  readonly lattice: { readonly sites: number; readonly colours?: number; readonly box?: number };
  /** What the rings are drawn from. */
  readonly state: Use;
  /** The capacity and the last time. `use` and its options are there unless it is `box-ball`. */
  readonly dynamics: { readonly use?: string; readonly capacity: number; readonly steps: number };
  /** The same for the steps before time 0, if there are any. Without a `use` it has only what differs from `dynamics`. */
  readonly prepare?: { readonly use?: string; readonly capacity?: number; readonly steps: number };
  /** What to measure. */
  readonly observables: readonly (Use & { readonly id: string })[];
  /** As it was written: `moves` and `block` are there only if they were given. */
  readonly tilt?: TiltOptions;
}

/** Values for paths into the config. Every combination is a point. */
export type Grid = Readonly<Record<string, readonly unknown[]>>;

/** By an observable's id, and then by quantity. */
export type FigureStyles = Readonly<Record<string, Readonly<Record<string, FigureStyle>>>>;

export interface Config extends PointConfig {
  /** As they were written. */
  readonly plugins?: readonly string[];
  /** One grid, or several that run one after the other. */
  readonly sweep?: Grid | readonly Grid[];
  /** How to draw each quantity. It changes no row. */
  readonly figures?: FigureStyles;
}

export const idOption = option
  .text()
  .refine(
    (id) => /^[^\p{Cc}\uFFFD]{1,100}$/u.test(id),
    'must be up to 100 printable characters in UTF-8 or UTF-16',
  );

export const pluginsOption = option
  .list(option.text(), { max: 100 })
  .describe('paths from this file, or package names');

export const figuresOption = namedOption(namedOption(figureStyleOption)).describe(
  "by an observable's id, and then by quantity",
);

const colours = option.integer({ min: 1, max: LIMITS.colours }).optional();

/** The frame of a config. The plugins' own validators check `state`, `dynamics` and each observable. */
export const configSchema = option.group({
  seed: option.integer().default(1).describe('runs with different seeds are independent'),
  samples: option.integer({ min: 1, max: LIMITS.samples }).describe('how many rings'),
  lattice: option.group({
    sites: option.integer({ min: 1, max: LIMITS.sites }).describe('the length L of the ring'),
    colours: colours.describe('how many colours of balls; default 1'),
    colors: colours.describe('the same as colours'),
    box: option
      .integer({ min: 1, max: LIMITS.box })
      .optional()
      .describe('how many balls a box holds; default 1'),
  }),
  state: z.unknown().optional(),
  // Its keys stand here too, for the hint to one that has strayed from it.
  dynamics: option
    .group({ capacity: z.unknown().optional(), steps: z.unknown().optional() })
    .loose(),
  prepare: option.group({ steps: z.unknown().optional() }).loose().nullish(),
  plugins: z.unknown().optional(),
  observables: option.list(z.unknown(), { max: MOST_OBSERVABLES }),
  tilt: tiltOption.nullish().describe('measure in the ensemble tilted by exp(lambda · score)'),
  sweep: z.unknown().optional(),
  figures: z.unknown().optional(),
  // Where a JSON file tells an editor its schema.
  $schema: z.unknown().optional(),
});
