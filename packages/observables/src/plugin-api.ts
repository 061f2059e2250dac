/** All that a plugin builds on. The built-in plugins import nothing else from this package. */
export { atLeast, current, equals, load, product, shift, site, sum } from '@boxball/lattice';
export type { Canvas, Field, Frame } from '@boxball/lattice';
export { covariance, histogram, mean, moments } from '@boxball/stats';
export { OptionError } from './errors.js';
export { defineObservable } from './observable.js';
export type { At, ExactValue, ObservableDefinition, Quantity, Setup } from './observable.js';
export { option, selectTimes } from './option.js';
export { perRing, type Ring } from './per-ring.js';
export { defineState, type StateDefinition } from './state-plugin.js';
