export { MachineError } from '@boxball/circuit';
export { type Automaton, automaton } from './automaton.js';
export type { CarrierRule, Sweep, TabulatedRule } from './motion/carrier-rule.js';
export { tabulateRule } from './motion/tabulate-rule.js';
export { brickwork } from './motion/brickwork.js';
export type { Motion } from './motion/motion.js';
export { motionOf } from './motion/motion-of.js';
export { iidBoxes, wallOfBoxes } from './coloured/states.js';
export { describeModel, type Model, type CrystalFacts, crystalOf } from './model.js';
/** The earlier names of `CrystalFacts` and `crystalOf`. */
export { type CrystalFacts as RuleFacts, crystalOf as ruleOf } from './model.js';
export { evolve, type EvolveOptions } from './evolve.js';
export {
  atLeast,
  carried,
  carry,
  type CarryOptions,
  combine,
  current,
  equals,
  every,
  type Field,
  frozen,
  letter,
  load,
  product,
  shift,
  site,
  sum,
  within,
} from './field.js';
export type { Evolution, Frame, Preparation, TiltStage } from './frame.js';
export { domainWall, fixed, givenStates, iid, profile, twoTemperature } from './initial-state.js';
export { gibbs, type SolitonList } from './gibbs/gibbs.js';
export type { Canvas } from './canvas.js';
export type { InitialState, StateDescription } from './initial-state.js';
export { InputError } from './input-error.js';
export { LIMITS } from './limits.js';
export { type Ensemble, sampleRings, type SamplingOptions } from './sample-rings.js';
export { formatState, parseRuns, parseState, stateOfRuns } from './notation.js';
export {
  type ActionAngle,
  actionAngle,
  advance,
  type Mode,
  vacancy,
} from './solitons/action-angle.js';
export { decompose, type Decomposition, solitons, solitonsOfRuns } from './solitons/decompose.js';
export { followSolitons, type SolitonPaths } from './solitons/follow.js';
export { jumpOnLine, type Line, lineOf } from './solitons/line.js';
export { period } from './solitons/period.js';
export { jump, ringOf } from './solitons/ring.js';
export type { Boundary, State } from './state.js';
export { currents, energy, loads, step } from './step.js';
export type { Domain, Traits } from './traits.js';
export type { Annealing } from './tilt/annealing.js';
export { tiltRings } from './tilt/tilt-rings.js';
