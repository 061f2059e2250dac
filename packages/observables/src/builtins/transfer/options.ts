import { LIMITS } from '@boxball/lattice';
import type { z } from 'zod';
import { option, type Setup } from '../../plugin-api.js';
import { colourOption } from '../options/colour.js';
import { estimatorOption } from '../options/estimator.js';

const MOST = { links: 1000, speed: 1e6, charge: 100 };

export const transferOptions = {
  solitons: option.flag().default(false).describe('also count the solitons that cross'),
  lambdas: option
    .list(option.real({ min: -1e6, max: 1e6 }), { max: 1000 })
    .optional()
    .describe('where to estimate F(λ)'),
  estimator: estimatorOption('local counts at many links of each ring'),
  score: option
    .choice('balls', 'solitons')
    .optional()
    .describe('default balls; which count a tilt goes by'),
  colour: colourOption,
  x: option
    .list(option.integer({ min: -LIMITS.sites, max: LIMITS.sites }), { max: MOST.links })
    .refine((links) => new Set(links).size === links.length, 'must not repeat a link')
    .optional()
    .describe("the links, counted from the state's origin; default the ring's seam"),
  speed: option
    .real({ min: -MOST.speed, max: MOST.speed })
    .optional()
    .describe('each link moves on by round(speed · t)'),
  times: option.times().optional().describe('a list or all; default the last'),
  charge: option
    .list(option.integer({ min: -MOST.charge, max: MOST.charge }), { max: LIMITS.colours })
    .optional()
    .describe('what a ball of each colour counts; default 1'),
};

export type TransferSetup = Setup<z.output<z.ZodObject<typeof transferOptions>>>;
