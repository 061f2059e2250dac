/** What the parts of a theory are told of their run. */
import type { Traits } from '@boxball/lattice';
import type { Equilibrium, Scales } from '@boxball/tba';
import type { Setup } from '../plugins/observable.js';

/** It has no `dynamics`: what that means for the theory is in the parts that each kind of dynamics makes. */
export interface Run extends Omit<Setup, 'options' | 'dynamics' | 'prepare' | 'steps'> {
  readonly traits: Traits;
  /** The scales of a uniform state, even if its correlation length is not known. */
  readonly scales?: Scales;
  /** For a profile: the density at each site. */
  densities(): Float64Array;
}

/** `compute`, once for each list of arguments. An error is remembered too. */
export function remembered<Args extends unknown[], T>(
  compute: (...args: Args) => T,
): (...args: Args) => T {
  const answers = new Map<string, () => T>();
  function answerTo(args: Args): () => T {
    try {
      const value = compute(...args);
      return () => value;
    } catch (error) {
      return () => {
        throw error;
      };
    }
  }
  return (...args) => {
    const key = JSON.stringify(args, (_, value) => (value === Infinity ? 'inf' : value));
    const answer = answers.get(key) ?? answerTo(args);
    answers.set(key, answer);
    return answer();
  };
}

export function rememberAll(gas: Equilibrium): Equilibrium {
  const methods = Object.entries(gas).map(([name, method]) => [name, remembered(method)]);
  return Object.fromEntries(methods);
}

export const highestOf = (values: Float64Array): number => values.reduce((a, b) => Math.max(a, b));
