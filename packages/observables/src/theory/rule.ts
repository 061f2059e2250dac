/** The theory of a rule: what it has declared, or else what follows from its table. Either is of the balls of all colours. */
import { motionOf } from '@boxball/lattice';
import { type CarrierTheory, scalesOf } from '@boxball/tba';
import { oracleOf } from '@boxball/tba/internal';
import type { RunDynamics } from '../plugins/dynamics.js';
import { withScales } from './box-ball.js';
import { boxLawOf } from './chain/history.js';
import { ruleWalls } from './hydrodynamics/rule-walls.js';
import { boxBallReach } from './ring/box-ball-reach.js';
import { type Reach, ringChecks } from './ring/checks.js';
import type { Run } from './run.js';
import type { Parts } from './parts.js';

/** Nothing unless the state that the rule was made for is known to be stationary under it. */
export function carrierUnder(
  rule: RunDynamics,
  traits = rule.stateTraits,
): CarrierTheory | undefined {
  const law = traits && boxLawOf(traits);
  return rule.theory ?? (law && oracleOf(rule).carrierIn(law));
}

export function ruleTheory(run: Run, rule: RunDynamics, colour?: number): Parts {
  const traits = rule.stateTraits ?? run.traits;
  const isTilted = run.tilt !== undefined;
  const [declared, carrier] = isTilted ? [] : [rule.theory, carrierUnder(rule, traits)];
  const ofState = boxBallReach(withScales({ ...run, traits }));
  const { largestLoad, cone } = motionOf({ ...run, dynamics: rule });
  const strict = Math.max(cone.left, cone.right);
  const speed = declared?.topSpeed ?? (strict < Infinity ? strict : carrier?.topSpeed);
  const reach: Reach = {
    movers: 'disturbances',
    setting: `under ${rule.description.use}`,
    knownSpeed: speed,
    // The ranges of one sweep that sees nothing are part of its digits. They follow what it has declared, and nothing else.
    cone: (rule.sweeps ?? rule.sees) && cone,
    declared,
    // The speeds of T_l bound no other rule, and what is known of one is of its untilted state.
    speedLimit: (tilt) => (tilt ? undefined : speed) ?? strict,
    rangeSpeed: () =>
      declared?.topSpeed ?? scalesOf({ density: 0.5 }).topSpeed(Math.max(1, largestLoad)),
    // Whether an unbounded carrier has a load depends on the number of balls alone.
    memoryLength: (capacity) =>
      capacity === Infinity && !run.model && run.capacity < Infinity
        ? ofState.memoryLength(capacity)
        : carrier?.forgettingLength,
  };
  const ring = ringChecks(run, reach);
  if (colour !== undefined)
    return {
      ring,
      carrier: carrier && { topSpeed: speed, forgettingLength: carrier.forgettingLength },
    };
  const domains = isTilted || carrier ? undefined : traits.domains;
  return { ring, carrier, walls: domains && ruleWalls(rule, domains, run.sites) };
}
