import { currentCorrelation } from './builtins/current-correlation.js';
import { currentProfile } from './builtins/current-profile.js';
import { densityCorrelation } from './builtins/density-correlation.js';
import { densityProfile } from './builtins/density-profile.js';
import { meanCurrent } from './builtins/mean-current.js';
import { onsager } from './builtins/onsager.js';
import { pseudoenergy } from './builtins/pseudoenergy.js';
import { solitonDensity } from './builtins/soliton-density.js';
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
  observables: [
    currentCorrelation,
    transfer,
    meanCurrent,
    solitonDensity,
    pseudoenergy,
    densityCorrelation,
    densityProfile,
    currentProfile,
    onsager,
  ].map(({ definition }) => definition),
  states: builtInStates,
};
