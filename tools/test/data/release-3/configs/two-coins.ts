import { defineDynamics } from '@boxball/observables';

export default defineDynamics({
  name: 'two-coins',
  capacity: 1,
  rule: () => ({
    coins: [0.25, 0.6],
    pass: (held, box, stays, goes) =>
      held === box || (box ? stays : goes) ? [held, box] : [box, held],
  }),
});
