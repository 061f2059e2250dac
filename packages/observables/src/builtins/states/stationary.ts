import { iid } from '@boxball/lattice';
import { stationaryChain } from '@boxball/tba';
import { type Canvas, defineState, option, OptionError } from '../../plugin-api.js';

export const stationaryState = defineState({
  name: 'stationary',
  description: "The independent sites, or the Markov chain, that the run's dynamics keeps",
  needsRule: true,
  options: {
    density: option
      .real({ min: 0, max: 1 })
      .refine((value) => value > 0 && value < 1, 'must lie strictly between 0 and 1')
      .describe('the probability p of a ball'),
  },
  create({ density }, { rule }) {
    const chain = rule ? stationaryChain(rule, density) : 'independent';
    if (chain === 'independent') return iid(density);
    if (!chain)
      throw new OptionError(
        ['use'],
        `names stationary, but no such state of ${rule?.description.use} is known at this density: use prepare`,
      );
    const draw = (canvas: Canvas, from?: number, to?: number): void =>
      canvas.chain(chain, from, to);
    return {
      description: { use: 'stationary', density },
      draw,
      traits: () => ({ chain, redraw: draw }),
    };
  },
});
