import { InputError } from './input-error.js';

/** A configuration from left to right: 0 for an empty box, 1 for a ball. `Automaton` has that of other models. */
export type State = Uint8Array;

/** On a `ring` the last site is followed by the first; on an `open` line by empty boxes. */
export type Boundary = 'ring' | 'open';

/** Plugins run without type checks, and any other word would pass for one of the two. */
export function requireBoundary(boundary: Boundary): void {
  if (boundary === 'ring' || boundary === 'open') return;
  throw new InputError(`a boundary is "ring" or "open", got ${JSON.stringify(boundary)}`);
}

export function countBalls(state: State): number {
  let balls = 0;
  for (let x = 0; x < state.length; x++) balls += state[x];
  return balls;
}

/** Above half filling an unbounded carrier gains balls on every lap of a ring. */
export function unboundedCurrentError(subject: string): InputError {
  return new InputError(
    `the current of an unbounded carrier does not exist above half filling, and ${subject} has ` +
      'more balls than empty boxes: use a finite capacity, a lower density or a longer ring',
  );
}

export function requireSite(state: ArrayLike<number>, x: number): number {
  // One test, since a branch on the value itself could not be predicted.
  const site = state[x];
  if ((site & 1) === site) return site;
  throw new InputError(`a state is made of 0 and 1, got ${state[x]} at site ${x}`);
}
