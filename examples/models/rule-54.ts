import { defineDynamics, every, site } from '@boxball/observables';

export default defineDynamics({
  name: 'rule-54',
  description: 'The reversible cellular automaton 54: the even sites, and then the odd ones',
  rule: () =>
    [0, 1].map((first) => ({
      sees: [site(-1), site(1), every(2, first)],
      pass: (_, box, left, right, turn) => [0, turn ? box ^ (left | right) : box],
    })),
  // It is reversible, so it keeps the state in which all rings are equally likely.
  theory: ({ state }) => (state.use === 'iid' && state.density === 0.5 ? {} : undefined),
});
