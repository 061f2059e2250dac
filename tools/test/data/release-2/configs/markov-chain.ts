import { defineState, option } from '@boxball/observables';

const chance = option.real({ min: 0.001, max: 0.999 });

export default defineState({
  name: 'markov-chain',
  description: 'Each site depends on the one before it. It needs fill < empty.',
  options: {
    fill: chance.describe('the chance that a ball follows an empty box'),
    empty: chance.describe('the chance that an empty box follows a ball'),
  },

  draw: (canvas, { fill, empty }) => canvas.chain({ fill, empty }),

  // Such a chain is the paper's state of two temperatures.
  traits: ({ fill, empty }) => ({
    gas: { a: fill / empty, z: (1 - empty) / (1 - fill) },
    redraw: (canvas, from, to) => canvas.chain({ fill, empty }, from, to),
  }),
});
