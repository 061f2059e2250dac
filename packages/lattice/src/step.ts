/** The dynamics on one state. */
import { localCurrent } from '@boxball/crystal';
import { requireAnyCapacity } from './limits.js';
import {
  type Boundary,
  requireBoundary,
  requireSite,
  type State,
  unboundedCurrentError,
} from './state.js';

/** A ball raises the load and an empty box lowers it, within 0 … capacity. This is that, without a branch. */
function loadAfter(load: number, ball: number, capacity: number): number {
  const moved = (load + ((ball << 1) - 1)) | 0;
  return (moved - (moved >> 31) + ((capacity - moved) >> 31)) | 0;
}

/** Changes the loads to those of a carrier that starts with `load`, and returns the load that it ends with, if that is new. */
function restart(
  loads: Float64Array,
  state: State,
  capacity: number,
  load: number,
): number | undefined {
  for (let x = 0; x < state.length; x++) {
    // From here on it holds what the earlier carrier held.
    if (loads[x] === load) return undefined;
    loads[x] = load;
    load = loadAfter(load, state[x], capacity);
  }
  return load;
}

interface Passage {
  /** The load just left of each site. */
  readonly loads: Float64Array;
  /** The load past the last site. */
  readonly last: number;
  readonly isAboveHalf: boolean;
}

/** No soliton is longer than the state, so a larger capacity acts as that one does. */
function passage(state: State, capacity: number, boundary: Boundary): Passage {
  requireAnyCapacity(capacity);
  requireBoundary(boundary);
  const sites = state.length;
  const bound = Math.min(capacity, sites);
  const loads = new Float64Array(sites);
  let load = 0;
  let balls = 0;
  for (let x = 0; x < sites; x++) {
    const ball = state[x];
    if ((ball & 1) !== ball) requireSite(state, x);
    loads[x] = load;
    load = loadAfter(load, ball, bound);
    balls = (balls + ball) | 0;
  }
  if (boundary === 'open') return { loads, last: load, isAboveHalf: false };
  const isAboveHalf = 2 * balls > sites;
  // A lap ends on the periodic load, if above half filling it starts full. At half filling that is the smallest.
  if (isAboveHalf) load = restart(loads, state, bound, bound) ?? load;
  restart(loads, state, bound, load);
  return { loads, last: load, isAboveHalf };
}

/**
 * One time step T_l. An open line grows to the right as far as its balls go.
 *
 * @example
 * formatState(step(parseState('1110010000'), 3)); // '0001101100'
 */
export function step(state: State, capacity: number, boundary: Boundary = 'ring'): State {
  const { loads, last } = passage(state, capacity, boundary);
  const sites = state.length;
  const next = new Uint8Array(boundary === 'open' ? sites + last : sites).fill(1);
  for (let x = 0; x < sites; x++)
    next[x] = state[x] + loads[x] - (x + 1 < sites ? loads[x + 1] : last);
  return next;
}

/** The conserved energy E_l: how many balls a carrier of that capacity picks up. */
export function energy(state: State, capacity: number, boundary: Boundary = 'ring'): number {
  const { loads, last } = passage(state, capacity, boundary);
  return loads.reduce((picked, load, x) => picked + Number((loads[x + 1] ?? last) > load), 0);
}

/** The ball current j(x) of T_l: the carrier's load just left of each site x. */
export function loads(state: State, capacity: number, boundary: Boundary = 'ring'): Float64Array {
  const { loads: found, isAboveHalf } = passage(state, capacity, boundary);
  if (!isAboveHalf || capacity <= state.length) return found;
  if (capacity === Infinity) throw unboundedCurrentError('this ring');
  // Above half filling a carrier is nearly full, however large it is.
  return found.map((load) => load + (capacity - state.length));
}

/**
 * The generalized current η̂^(l)_i(x) just left of each site x: the flow of E_i under T_l.
 * If either index is infinite it is the load of the other's carrier.
 */
export function currents(
  state: State,
  l: number,
  i: number,
  boundary: Boundary = 'ring',
): Float64Array {
  if (l === Infinity || i === Infinity) return loads(state, Math.min(l, i), boundary);
  const first = loads(state, l, boundary);
  const second = loads(step(state, l, boundary), i, boundary);
  return first.map((load, x) =>
    localCurrent({ capacity: l, load }, { capacity: i, load: second[x] }),
  );
}
