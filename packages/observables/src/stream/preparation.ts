/** Steps before time 0. To observables and to the theory, the rings after them are just another state. */
import type { InitialState } from '@boxball/lattice';
import { FORGETTINGS } from '@boxball/tba/internal';
import type { RunPreparation } from '../plugins/dynamics.js';
import { traitsOf } from '../plugins/traits.js';
import { carrierUnder } from '../theory/rule.js';

type Declared = Omit<InitialState, 'draw'>;

function keepsState(state: Declared, sites: number, { dynamics }: RunPreparation): boolean {
  if (dynamics) {
    const carrier = carrierUnder(dynamics);
    return carrier !== undefined && sites > FORGETTINGS * (carrier.forgettingLength ?? 0);
  }
  const traits = traitsOf({ state: state.description, sites, traits: state.traits?.(sites) });
  return (traits.gas ?? traits.fugacity) !== undefined;
}

/** Unless the steps are known to keep the state, its parameters and its traits would mislead, and are withheld. */
export function stateAtTimeZero(
  state: Declared,
  sites: number,
  prepare?: RunPreparation,
): Declared {
  if (!prepare || keepsState(state, sites, prepare)) return state;
  const { origin, drawingSteps } = state.traits?.(sites) ?? {};
  return {
    description: { use: `prepared ${state.description.use}` },
    model: state.model,
    traits: () => ({ origin, drawingSteps }),
  };
}
