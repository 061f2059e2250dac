import { automaton, fixed, InputError, type Model, twoTemperature } from '@boxball/lattice';
import { fugacities } from '@boxball/tba';
import { gibbsState } from './gibbs.js';
import { domainWallState, iidState } from './independent.js';
import { profileState } from './profile.js';
import { stationaryState } from './stationary.js';
import { defineState, option, OptionError } from '../../plugin-api.js';

const fugacity = option
  .real({ min: 0, max: 1 })
  .refine((value) => value > 0 && value < 1, 'must lie strictly between 0 and 1');

function readPattern(text: string, model?: Model): Uint8Array {
  try {
    return automaton(model).parse(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new OptionError(['pattern'], `is not a state: ${error.message}`);
  }
}

export const builtInStates = [
  iidState,

  defineState({
    name: 'two-temperature',
    description: 'The Gibbs state of weight exp(−β₁E₁ − β∞E∞)',
    options: {
      a: fugacity.optional().describe('with z; the density is a / (1 + a)'),
      z: fugacity.optional().describe('with a; exp(−β∞)'),
      beta1: option
        .real({ min: -30, max: 30 })
        .optional()
        .describe('with betaInf; coupled to the solitons'),
      betaInf: option
        .real({ min: 1e-8, max: 30 })
        .optional()
        .describe('with beta1; coupled to the balls'),
    },
    create({ a, z, beta1, betaInf }) {
      const given = [a, z, beta1, betaInf].filter((value) => value !== undefined).length;
      if (given === 2 && a !== undefined && z !== undefined) return twoTemperature(a, z);
      if (given === 2 && beta1 !== undefined && betaInf !== undefined) {
        const converted = fugacities({ beta1, betaInf });
        return twoTemperature(converted.a, converted.z);
      }
      throw new OptionError([], 'needs either a and z, or beta1 and betaInf');
    },
  }),

  domainWallState,

  defineState({
    name: 'fixed',
    description: 'One configuration for every sample',
    anyModel: true,
    options: {
      pattern: option.text().optional().describe('such as 0110 or .11., repeated to fill the ring'),
      file: option
        .text()
        .optional()
        .describe('a file that holds the pattern, by its path from the config'),
    },
    // By now the config's reader has replaced a file by its pattern.
    create({ pattern }, { sites, model }) {
      if (pattern === undefined) throw new OptionError([], 'needs a pattern or a file');
      const state = readPattern(pattern, model);
      const length = state.length / (model?.box ?? 1);
      if (sites % length === 0) return fixed(state, model);
      throw new OptionError(
        ['pattern'],
        `has ${length} sites, so lattice.sites must be that or a multiple of it, not ${sites}`,
      );
    },
  }),

  profileState,
  gibbsState,
  stationaryState,
];
