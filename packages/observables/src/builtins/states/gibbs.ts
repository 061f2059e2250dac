import { gibbs, InputError, type SolitonList } from '@boxball/lattice';
import { defineState, option, OptionError } from '../../plugin-api.js';

const MOST_SIZES = 2000;

const list = option.list(option.real({ min: 0 }), { max: MOST_SIZES }).optional();

function listOf({ y, rho }: { y?: number[]; rho?: number[] }): SolitonList {
  if (y && !rho) return { y };
  if (rho && !y) return { rho };
  if (y) throw new OptionError(['rho'], 'cannot stand beside y: give one of them', 'key');
  throw new OptionError([], 'needs either y or rho');
}

export const gibbsState = defineState({
  name: 'gibbs',
  description: 'Any Gibbs state, by its solitons of each size',
  options: {
    y: list.describe('y₁, y₂, …, with y_k = ρ_k / σ_k'),
    rho: list.describe('in place of y: the solitons per site ρ₁, ρ₂, …'),
  },
  create(options, { sites }) {
    const given = listOf(options);
    try {
      const state = gibbs(given);
      state.requireFit(sites);
      return state;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new OptionError(Object.keys(given), `cannot be used: ${error.message}`);
    }
  },
});
