import { iid } from '@boxball/lattice';
import { defineState, option } from '../plugin-api.js';

export const builtInStates = [
  defineState({
    name: 'iid',
    description: 'Independent sites',
    options: { density: option.real({ min: 0, max: 1 }).describe('the probability p of a ball') },
    create: ({ density }) => iid(density),
  }),
];
