import { defineDynamics } from '@boxball/observables';

export default defineDynamics({
  name: 'box-ball-copy',
  rule: ({ capacity }) => ({
    pass(load, ball) {
      if (ball && load < capacity) return [load + 1, 0];
      return !ball && load > 0 ? [load - 1, 1] : [load, ball];
    },
  }),
});
