import { type CarrierRule, defineDynamics } from '@boxball/observables';

export default defineDynamics({
  name: 'resting',
  description: 'T_l, but a carrier that has just put down its last ball passes the next box by',
  capacity: 3,

  rule: ({ capacity }): CarrierRule<number[]> => ({
    // The carrier is its load, and whether it rests.
    start: [0, 0],
    load: ([load]) => load,
    pass([load, rests], ball) {
      if (rests) return [[0, 0], ball];
      if (ball && load < capacity) return [[load + 1, 0], 0];
      if (!ball && load > 0) return [[load - 1, Number(load === 1)], 1];
      return [[load, 0], ball];
    },
  }),
});
