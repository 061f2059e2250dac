/** The theory of a rule. It has only what the rule has declared, which is of the balls of all colours. */
import { motionOf } from '@boxball/lattice';
import { scalesOf } from '@boxball/tba';
import type { RunDynamics } from '../plugins/dynamics.js';
import { withScales } from './box-ball.js';
import { boxBallReach } from './ring/box-ball-reach.js';
import { type Reach, ringChecks } from './ring/checks.js';
import type { Run } from './run.js';
import type { Parts } from './parts.js';

export function ruleTheory(run: Run, rule: RunDynamics, colour?: number): Parts {
  const declared = run.tilt === undefined ? rule.theory : undefined;
  const { topSpeed, forgettingLength } = declared ?? {};
  const ofState = boxBallReach(withScales({ ...run, traits: rule.stateTraits ?? run.traits }));
  const { largestLoad, cone } = motionOf({ ...run, dynamics: rule });
  const strict = Math.max(cone.left, cone.right);
  const speed = topSpeed ?? (strict < Infinity ? strict : undefined);
  const reach: Reach = {
    movers: 'disturbances',
    setting: `under ${rule.description.use}`,
    knownSpeed: speed,
    // The ranges of one sweep that sees nothing are part of its digits, and do not follow its cone.
    cone: (rule.sweeps ?? rule.sees) && cone,
    // The speeds of T_l bound no other rule, and what one declares is of its untilted state.
    speedLimit: (tilt) => (tilt ? undefined : speed) ?? Infinity,
    rangeSpeed: () => topSpeed ?? scalesOf({ density: 0.5 }).topSpeed(Math.max(1, largestLoad)),
    // Whether an unbounded carrier has a load depends on the number of balls alone.
    memoryLength: (carrier) =>
      carrier === Infinity && !run.model && run.capacity < Infinity
        ? ofState.memoryLength(carrier)
        : forgettingLength,
  };
  const carrier = colour === undefined ? declared : declared && { topSpeed, forgettingLength };
  return { ring: ringChecks(run, reach), carrier };
}
