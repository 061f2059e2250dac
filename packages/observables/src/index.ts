export * from './plugin-api.js';
export { currentCorrelation } from './builtins/current-correlation.js';
export { transfer } from './builtins/transfer.js';
export { PluginError } from './errors.js';
export { estimate, type Estimates, type Row } from './estimate.js';
export { measure, type Measurement } from './measure.js';
export type { ObservablePlugin, Probe } from './observable.js';
export { builtIns, type Registry } from './registry.js';
