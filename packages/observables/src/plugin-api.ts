/** All that a plugin builds on. The built-in plugins import nothing else from this package. */
export {
  atLeast,
  brickwork,
  carried,
  carry,
  combine,
  current,
  equals,
  every,
  frozen,
  letter,
  load,
  motionOf,
  product,
  crystalOf,
  ruleOf,
  shift,
  site,
  sum,
  within,
} from '@boxball/lattice';
export type { CarrierRule, Canvas, Field, Frame, Motion, Traits } from '@boxball/lattice';
export { covariance, covariances, histogram, mean, moments, pooled } from '@boxball/stats';
export { OptionError } from './input/option-error.js';
export { defineDynamics, type DynamicsDefinition } from './plugins/dynamics.js';
export { defineHooks, defineObservable, limit } from './plugins/observable.js';
export type {
  At,
  ExactValue,
  Hooks,
  ObservableDefinition,
  Quantity,
  ScoreFacts,
  Setup,
} from './plugins/observable.js';
export { option, selectTimes } from './input/option.js';
export { perRing, type Ring } from './plugins/per-ring.js';
export { defineState, type StateDefinition } from './plugins/state.js';
export { traitsOf } from './plugins/traits.js';
export { largestCarrier, type RingNeed } from './theory/ring/checks.js';
export { type Theory, theoryOf } from './theory/theory.js';
export type { AxisStyle, FigureStyle } from './plugins/figure-style.js';
export type { FieldValues } from './theory/chain/derive.js';
export type { Rise } from './theory/hydrodynamics/fluctuations.js';
