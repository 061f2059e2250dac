import { InputError, requireProbability } from './input-error.js';
import type { State } from './state.js';

/** A batch of rings to draw on. They start empty, and each call works on what the last one left. */
export interface Canvas {
  readonly sites: number;
  /** Draws the sites `from` ≤ x < `to` of every ring independently, each with probability `density`. */
  scatter(density: number, from?: number, to?: number): void;
  /** Draws every ring as a closed Markov chain, with these chances of 0 → 1 and of 1 → 0. */
  chain(transitions: { readonly fill: number; readonly empty: number }): void;
  /** Writes the same sites into every ring, from site `from` on. */
  stamp(pattern: ArrayLike<number>, from?: number): void;
  /** Lets `edit` change each ring's sites in place. `random` is uniform on [0, 1), and the sample's own. */
  eachRing(edit: (sites: State, ring: { readonly sample: number; random(): number }) => void): void;
}

/** What an ensemble is, as plain data. */
export interface StateDescription {
  readonly use: string;
  readonly [parameter: string]: unknown;
}

/** An ensemble of rings at time 0. */
export interface InitialState {
  /** Part of the random numbers' key, and what exact values are looked up by. */
  readonly description: StateDescription;
  draw(canvas: Canvas): void;
}

/** Each site holds a ball with probability `density`, independently of the others. */
export function iid(density: number): InitialState {
  requireProbability('density', density);
  return { description: { use: 'iid', density }, draw: (canvas) => canvas.scatter(density) };
}

/**
 * The Gibbs state of weight exp(−β₁E₁ − β∞E∞), by the paper's parameters 0 < a, z < 1. It is a Markov
 * chain in space with the density a / (1 + a), and is sampled exactly on the ring.
 */
export function twoTemperature(a: number, z: number): InitialState {
  if (!(a > 0 && a < 1 && z > 0 && z < 1)) {
    throw new InputError(`a and z must lie strictly between 0 and 1, got ${a} and ${z}`);
  }
  const empty = (1 - z) / (1 - z + z * (1 - a));
  return {
    description: { use: 'two-temperature', a, z },
    draw: (canvas) => canvas.chain({ fill: a * empty, empty }),
  };
}

/** Independent sites of one density before site ⌊L/2⌋, and of another from there on. */
export function domainWall(left: number, right: number): InitialState {
  requireProbability('left', left);
  requireProbability('right', right);
  return {
    description: { use: 'domain-wall', left, right },
    draw(canvas) {
      const wall = Math.floor(canvas.sites / 2);
      canvas.scatter(left, 0, wall);
      canvas.scatter(right, wall);
    },
  };
}

/** Every sample is this pattern, repeated to fill the ring. */
export function fixed(pattern: State): InitialState {
  return {
    description: { use: 'fixed' },
    draw(canvas) {
      if (canvas.sites % pattern.length !== 0) {
        throw new InputError(
          `a pattern of ${pattern.length} sites does not fill a ring of ${canvas.sites}`,
        );
      }
      for (let x = 0; x < canvas.sites; x += pattern.length) canvas.stamp(pattern, x);
    },
  };
}

/** Sample s is `states[s]`, starting over when the list runs out. */
export function givenStates(states: readonly State[]): InitialState {
  if (states.length === 0) throw new InputError('givenStates needs at least one state');
  return {
    description: { use: 'given' },
    draw(canvas) {
      canvas.eachRing((sites, { sample }) => {
        const state = states[sample % states.length];
        if (state.length === sites.length) return sites.set(state);
        throw new InputError(
          `a state of ${state.length} sites does not fit a ring of ${sites.length}`,
        );
      });
    },
  };
}
