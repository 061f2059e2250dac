import { defineDynamics, every, site } from '@boxball/observables';

export default defineDynamics({
  name: 'rule-54',
  description: 'The reversible cellular automaton 54: the even sites, and then the odd ones',
  rule: () =>
    [0, 1].map((first) => ({
      sees: [site(-1), site(1), every(2, first)],
      pass: (_, box, left, right, turn) => [0, turn ? box ^ (left | right) : box],
    })),
});
