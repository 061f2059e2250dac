import { InputError } from './input-error.js';
import type { State } from './state.js';

/** A batch of empty rings to draw on. */
export interface Canvas {
  readonly sites: number;
  /** The rings are the samples `first` … `first + size − 1`. */
  readonly first: number;
  readonly size: number;
  /** Fills the sites of every ring independently, each with probability `density`. */
  scatter(density: number): void;
  /** Sets the ring of one sample. */
  write(sample: number, state: State): void;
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
  if (!(density >= 0 && density <= 1)) {
    throw new InputError(`density must be between 0 and 1, got ${density}`);
  }
  return { description: { use: 'iid', density }, draw: (canvas) => canvas.scatter(density) };
}

/** Sample s is `states[s]`, starting over when the list runs out. */
export function givenStates(states: readonly State[]): InitialState {
  if (states.length === 0) throw new InputError('givenStates needs at least one state');
  return {
    description: { use: 'given' },
    draw(canvas) {
      for (let sample = canvas.first; sample < canvas.first + canvas.size; sample++) {
        canvas.write(sample, states[sample % states.length]);
      }
    },
  };
}
