/** Which of the oracle's values apply to a run, and how well. */
import { DomainError, type ThermalState, velocity } from '@boxball/tba';
import { type ExactValue, OptionError, type Setup } from '../plugin-api.js';
import {
  forgettingLength,
  halfFillingSpeed,
  largestSoliton,
  type SiteChain,
  siteChain,
} from './scales.js';

/** The state for an `exact` hook, which has no value to give without one. */
export function oracleState({ state }: Setup): ThermalState {
  if (state.use === 'iid') return { density: state.density as number };
  if (state.use === 'two-temperature') return { a: state.a as number, z: state.z as number };
  throw new DomainError(`the oracle does not know the state ${state.use}`);
}

/** Whether a carrier forgets its load within one lap of the ring, to a part in e³⁰. */
export function isLongRing(setup: Setup, capacity: number): boolean {
  const chain = siteChain(setup);
  return chain !== undefined && setup.sites > 30 * forgettingLength(chain, capacity);
}

export function limit(value: number, allowance: number): ExactValue {
  return { value, is: 'limit', allowance };
}

/** A static value of the infinite line: exact on a long ring, and no more than a guide on a short one. */
export function onRing(value: number, setup: Setup, capacity: number): ExactValue {
  return isLongRing(setup, capacity) ? { value, is: 'exact' } : limit(value, Infinity);
}

/** The speed of the fastest solitons that are not too rare to matter, v_l^(l) for a moderate l. */
export function topSpeed(chain: SiteChain, capacity: number): number {
  const { density, z } = chain;
  const state = chain.memory === 0 ? { density } : { a: density / (1 - density), z };
  return velocity(state, Math.min(capacity, largestSoliton(chain)), capacity);
}

/** The ring on which nothing comes back to its link in time t: L ≥ 2 t v_max. An unknown state counts as half filled. */
export function safeSites(setup: Setup, time: number): number {
  const chain = siteChain(setup);
  const speed = chain ? topSpeed(chain, setup.capacity) : halfFillingSpeed(setup.capacity);
  return Math.ceil(2 * time * speed - 1e-6);
}

export function warnOfWrapAround(setup: Setup, time: number): string[] {
  const { sites, state } = setup;
  const needed = safeSites(setup, time);
  if (sites >= needed) return [];
  return [
    siteChain(setup)
      ? `the ring is too short: in ${time} steps the fastest solitons wrap around its ${sites} ` +
        `sites, which biases the results. Use at least ${needed} sites (2 t v_max), or fewer steps`
      : `the speeds of solitons in ${state.use} are not known, and in ${time} steps they may wrap ` +
        'around the ring: check that a longer ring gives the same results',
  ];
}

export function requireBoundedCurrent({ state }: Setup, l: number, i: number): void {
  if (Math.min(l, i) !== Infinity || state.use !== 'iid' || (state.density as number) < 0.5) return;
  throw new OptionError(
    [],
    'asks for the current of an unbounded carrier, which does not exist above half filling: ' +
      'use a finite capacity, or a density below 0.5',
  );
}

/** A warning for an estimator that is right only in a stationary state that is alike at all sites. */
export function warnUnlessUniform(setup: Setup, estimates: string): string[] {
  if (siteChain(setup)) return [];
  return [
    `${estimates} only in a state that is stationary and alike at all sites, and ${setup.state.use} is not known to be`,
  ];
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
