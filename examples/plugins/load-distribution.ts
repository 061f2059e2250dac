import { defineObservable, equals, load, mean, option, traitsOf } from '@boxball/observables';

export default defineObservable({
  name: 'load-distribution',
  description: 'How often a carrier holds u balls',
  options: { l: option.integer({ min: 1, max: 30 }).default(5).describe("the carrier's capacity") },

  measure: (frame, { options: { l } }) => ({
    links: Array.from({ length: l + 1 }, (_, u) => mean(frame.total(equals(load(l), u)))),
  }),

  estimate: ({ links }, { sites }) =>
    links.map(({ mean }, u) => ({ quantity: 'probability', at: { u }, value: mean / sites })),

  // With independent sites P(u) is proportional to zᵘ, with z = p / (1 − p).
  exact({ at }, setup) {
    const { gas } = traitsOf(setup);
    if (!gas || !('density' in gas)) return undefined;
    const { density: p } = gas;
    const { l } = setup.options;
    const weights = Array.from({ length: l + 1 }, (_, u) => p ** u * (1 - p) ** (l - u));
    return weights[at.u] / weights.reduce((a, b) => a + b);
  },
});
