import { defineDynamics, option, site } from '@boxball/observables';

export default defineDynamics({
  name: 'tasep',
  description: 'The totally asymmetric exclusion process, with parallel update',
  options: { hop: option.real({ min: 0, max: 1 }).describe('the chance of a hop') },
  rule: ({ options }) => ({
    coins: [options.hop],
    sees: [site(1)],
    pass: (arrives, ball, hops, next) => (ball && hops && !next ? [1, 0] : [0, ball + arrives]),
  }),
});
