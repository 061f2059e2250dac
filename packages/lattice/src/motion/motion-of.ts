import type { Model } from '../model.js';
import { boxBallMotion } from './box-ball.js';
import type { TabulatedRule } from './carrier-rule.js';
import type { Motion } from './motion.js';
import { tabulatedMotion } from './tabulated.js';

/**
 * The motion of a run. Any hook may pass its own argument, and so may a frame its `evolution`.
 *
 * @example
 * motionOf({ capacity: 3 }).conservesSolitons; // true
 */
export function motionOf(run: {
  readonly capacity: number;
  readonly model?: Model;
  readonly dynamics?: TabulatedRule;
}): Motion {
  const { capacity, model, dynamics } = run;
  return dynamics ? tabulatedMotion(dynamics, capacity) : boxBallMotion(capacity, model);
}
