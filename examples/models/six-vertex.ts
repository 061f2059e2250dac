import { defineDynamics, option } from '@boxball/observables';

const chance = option.real({ min: 0, max: 1 });

/** A carrier of one ball is the horizontal line of a vertex, and the box is the vertical one. */
export default defineDynamics({
  name: 'six-vertex',
  description: 'The stochastic six-vertex model',
  capacity: 1,
  options: {
    up: chance.describe('the chance that a lone vertical line goes straight on'),
    right: chance.describe('the chance that a lone horizontal line goes straight on'),
  },
  rule: ({ options }) => ({
    coins: [options.up, options.right],
    pass: (line, ball, up, right) => ((ball ? up : right) ? [line, ball] : [ball, line]),
  }),
});
