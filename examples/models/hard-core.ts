import { brickwork, defineDynamics } from '@boxball/observables';

export default defineDynamics({
  name: 'hard-core',
  description: 'A gas of hard points that move at unit speed, with their charges as colours',
  anyModel: true,
  rule: () => brickwork((left, right) => (left && right ? [left, right] : [right, left])),
});
