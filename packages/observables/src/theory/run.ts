/** What the parts of a theory are told of their run. */
import type { Traits } from '@boxball/lattice';
import type { Equilibrium, Scales } from '@boxball/tba';
import { cached, outcomeOf } from '@boxball/tba/internal';
import { DomainError, toJson } from '@boxball/text';
import type { Setup } from '../plugins/observable.js';

/** It has no `dynamics`: what that means for the theory is in the parts that each kind of dynamics makes. */
export interface Run extends Omit<Setup, 'options' | 'dynamics' | 'prepare' | 'steps'> {
  readonly traits: Traits;
  /** The scales of a uniform state, even if its correlation length is not known. */
  readonly scales?: Scales;
  /** For a profile: the density at each site. */
  densities(): Float64Array;
}

/** `compute` now, and its value or its DomainError when that is asked for. */
export function atOnce<T>(compute: () => T): () => T {
  const outcome = outcomeOf(compute);
  return () => {
    if (outcome instanceof DomainError) throw outcome;
    return outcome;
  };
}

/** The same, once for each list of arguments, and only when it is asked for. */
export function remembered<Args extends unknown[], T>(
  compute: (...args: Args) => T,
): (...args: Args) => T {
  const answers = new Map<string, () => T>();
  return (...args) => cached(answers, toJson(args), () => atOnce(() => compute(...args)))();
}

export function rememberAll(gas: Equilibrium): Equilibrium {
  const methods = Object.entries(gas).map(([name, method]) => [name, remembered(method)]);
  return Object.fromEntries(methods);
}

export const highestOf = (values: Float64Array): number => values.reduce((a, b) => Math.max(a, b));
