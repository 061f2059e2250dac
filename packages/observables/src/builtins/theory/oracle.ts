/** How the built-ins put their questions to the oracle. */
import { DomainError, type GasState, type ThermalState } from '@boxball/tba';
import { type ExactValue, type Setup, traitsOf } from '../../plugin-api.js';

export function isThermal(gas: GasState): gas is ThermalState {
  return !('y' in gas || 'rho' in gas);
}

/** The gas for an `exact` hook, which has no value to give without one. */
export function uniformGas(setup: Setup): GasState {
  const { gas } = traitsOf(setup);
  if (gas) return gas;
  throw new DomainError(`the state ${setup.state.use} is not known to be a uniform gas`);
}

/** The same, for the values that the oracle has at one or two temperatures only. */
export function thermalGas(setup: Setup): ThermalState {
  const gas = uniformGas(setup);
  if (isThermal(gas)) return gas;
  throw new DomainError(`the state ${setup.state.use} is not a thermal gas`);
}

/** `cure` says what narrows the allowance, if a later time does not. */
export function limit(value: number, allowance: number, cure?: string): ExactValue {
  return { value, is: 'limit', allowance, ...(cure && { cure }) };
}

const remembered = new WeakMap<Setup, Map<string, unknown>>();

/** `compute` for each distinct `key` once per run, its DomainError included. */
export function oncePerRun<T>(setup: Setup, key: string, compute: () => T): T {
  const answers = remembered.get(setup) ?? new Map<string, unknown>();
  remembered.set(setup, answers);
  if (!answers.has(key)) {
    try {
      answers.set(key, compute());
    } catch (error) {
      answers.set(key, error);
    }
  }
  const answer = answers.get(key);
  if (answer instanceof Error) throw answer;
  return answer as T;
}

/** The oracle's answer, or nothing if it has none. */
export function attempt<T>(ask: () => T): T | undefined {
  try {
    return ask();
  } catch (error) {
    if (error instanceof DomainError) return undefined;
    throw error;
  }
}
