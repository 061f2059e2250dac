/** Which of the oracle's values apply to a run, and how well. */
import { DomainError, fugacities, type ThermalState, velocity } from '@boxball/tba';
import { type ExactValue, OptionError, type Setup } from '../plugin-api.js';

export function thermalState({ state }: Setup): ThermalState | undefined {
  return state.use === 'iid' ? { density: state.density as number } : undefined;
}

/** The state for an `exact` hook, which has no value to give without one. */
export function oracleState(setup: Setup): ThermalState {
  const state = thermalState(setup);
  if (!state) throw new DomainError(`the oracle does not know the state ${setup.state.use}`);
  return state;
}

/** Ball currents look the same on both sides of half filling. This is the side that has solitons. */
function belowHalf(state: ThermalState): ThermalState {
  if (!('density' in state)) return state;
  return { density: Math.min(state.density, 1 - state.density, 0.5 - 1e-12) };
}

/** The largest carrier that an η̂^(l)_i involves. */
export function largestCarrier(l: number, i: number): number {
  return Math.max(l, i) === Infinity ? Math.min(l, i) : Math.max(l, i);
}

/**
 * A value of the infinite line is `exact` on a ring so long that a carrier forgets its load, to a
 * part in e³⁰, within one lap. The load is a random walk between two walls: its drift and its
 * diffusion both erase the memory.
 */
export function onRing(value: number, setup: Setup, capacity: number): ExactValue {
  const { a, z } = fugacities(belowHalf(oracleState(setup)));
  const [fill, empty] = [(a * (1 - z)) / (1 - a * z), (1 - z) / (1 - a * z)];
  const drift = -Math.log(Math.sqrt((1 - fill) * (1 - empty)) + Math.sqrt(fill * empty));
  const diffusion =
    -Math.log(Math.cos(Math.PI / (capacity + 1))) * Math.min(1, 2 / (fill + empty) - 1);
  const rate = Math.min(drift + diffusion, -Math.log(Math.abs(1 - fill - empty)));
  return { value, is: rate * setup.sites > 30 ? 'exact' : 'limit' };
}

/** The speed of the fastest solitons that are not too rare to matter, v_l^(l) for a moderate l. */
export function topSpeed(state: ThermalState, capacity: number): number {
  const sparse = belowHalf(state);
  const largest = Math.ceil(25 / -Math.log(fugacities(sparse).z)) + 1;
  return velocity(sparse, Math.min(capacity, largest, 1e9), capacity);
}

/** The ring on which nothing comes back to its link in time t: L ≥ 2 t v_max. */
export function safeSites(setup: Setup, time: number): number {
  const state = thermalState(setup);
  const speed = state ? topSpeed(state, setup.capacity) : Math.min(setup.capacity, setup.sites);
  return Math.ceil(2 * time * speed - 1e-6);
}

export function requireBoundedCurrent(setup: Setup, l: number, i: number): void {
  const state = thermalState(setup);
  if (Math.min(l, i) !== Infinity || !state || !('density' in state) || state.density < 0.5) return;
  throw new OptionError(
    [],
    'asks for the current of an unbounded carrier, which does not exist above half filling: ' +
      'use a finite capacity, or a density below 0.5',
  );
}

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

const remembered = new WeakMap<Setup, Map<string, unknown>>();
