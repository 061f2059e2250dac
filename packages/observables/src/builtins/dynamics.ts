import { stochasticGas } from '@boxball/tba';
import { defineDynamics, option, OptionError, crystalOf } from '../plugin-api.js';

/** With its coin and its box, a larger carrier would pass the limit of a table. */
const LARGEST_CAPACITY = 1023;

export const boxBall = defineDynamics({
  name: 'box-ball',
  description: 'The time evolution T_l of the box-ball system',
  anyModel: true,
  options: { capacity: option.capacity().describe('the l of the carrier') },
  rule: () => 'box-ball',
});

/** The stochastic box-ball system of Keating, Kim, Loeser and Lyu (arXiv:2509.20779). */
export const stochastic = defineDynamics({
  name: 'stochastic',
  description: 'The carrier of T_l, which passes each ball by with a chance',
  options: {
    miss: option.real({ min: 0, max: 1 }).describe('the chance that the carrier misses a ball'),
    capacity: option.integer({ min: 1, max: LARGEST_CAPACITY }).describe('the l of the carrier'),
  },

  rule({ capacity, options: { miss }, model }) {
    if (model)
      throw new OptionError(
        ['use'],
        `names stochastic, which is not built for ${crystalOf(model).name}`,
      );
    if (miss === 0) return 'box-ball';
    return {
      coins: [miss],
      pass(load, ball, missed) {
        if (ball && !missed && load < capacity) return [load + 1, 0];
        return !ball && load > 0 ? [load - 1, 1] : [load, ball];
      },
    };
  },

  theory: ({ capacity, options, traits: { gas } }) =>
    gas && stochasticGas(gas, capacity, options.miss),
});
