import { currentCorrelation } from './builtins/current-correlation.js';
import { builtInStates } from './builtins/states.js';
import { transfer } from './builtins/transfer.js';
import type { ObservableDefinition } from './observable.js';
import type { StateDefinition } from './state-plugin.js';

/** The plugins that a config may name. */
export interface Registry {
  readonly observables: readonly ObservableDefinition[];
  readonly states: readonly StateDefinition[];
}

export const builtIns: Registry = {
  observables: [currentCorrelation, transfer].map(({ definition }) => definition),
  states: builtInStates,
};
