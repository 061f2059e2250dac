/** The dynamics on one state. */
import { localCurrent } from '@boxball/crystal';
import { requireAnyCapacity } from './limits.js';
import {
  type Boundary,
  countBalls,
  requireBoundary,
  requireSite,
  type State,
  unboundedCurrentError,
} from './state.js';

interface Passage {
  readonly state: State;
  /** The load just left of each site, then the load past the last one. */
  readonly loads: Float64Array;
  readonly energy: number;
}

/** The combinatorial R with each box in turn: the load rises at a ball and falls at an empty box, if it can. */
function carry(state: State, capacity: number, start: number): Passage {
  const next = new Uint8Array(state.length);
  const loads = new Float64Array(state.length + 1);
  let load = start;
  let energy = 0;
  for (let x = 0; x < state.length; x++) {
    const ball = state[x];
    const picked = ball & Number(load < capacity);
    const dropped = (1 - ball) & Number(load > 0);
    loads[x] = load;
    next[x] = ball - picked + dropped;
    load += picked - dropped;
    energy += picked;
  }
  loads[state.length] = load;
  return { state: next, loads, energy };
}

const isAboveHalf = (state: State): boolean => 2 * countBalls(state) > state.length;

function passage(state: State, capacity: number, boundary: Boundary): Passage {
  requireAnyCapacity(capacity);
  requireBoundary(boundary);
  for (let x = 0; x < state.length; x++) requireSite(state, x);
  if (boundary === 'open') {
    const first = carry(state, capacity, 0);
    const padded = new Uint8Array(state.length + first.loads[state.length]);
    padded.set(state);
    return carry(padded, capacity, 0);
  }
  // No soliton is longer than the ring, so that capacity acts as an infinite one.
  const bound = capacity === Infinity ? state.length : capacity;
  // One lap ends on the periodic load; at half filling on the smallest of them.
  const lap = carry(state, bound, isAboveHalf(state) ? bound : 0);
  return carry(state, bound, lap.loads[state.length]);
}

/**
 * One time step T_l. An open line grows to the right as far as its balls go.
 *
 * @example
 * formatState(step(parseState('1110010000'), 3)); // '0001101100'
 */
export function step(state: State, capacity: number, boundary: Boundary = 'ring'): State {
  return passage(state, capacity, boundary).state;
}

/** The conserved energy E_l: how many balls a carrier of that capacity picks up. */
export function energy(state: State, capacity: number, boundary: Boundary = 'ring'): number {
  return passage(state, capacity, boundary).energy;
}

/** A ball raises the load and an empty box lowers it, within 0 … capacity. This is that, without a branch. */
function loadAfter(load: number, ball: number, capacity: number): number {
  const moved = (load + ((ball << 1) - 1)) | 0;
  return (moved - (moved >> 31) + ((capacity - moved) >> 31)) | 0;
}

/** Changes the loads to those of a carrier that starts with `load`, and returns the load that it ends with, if that is new. */
function restart(
  found: Float64Array,
  state: State,
  capacity: number,
  load: number,
): number | undefined {
  for (let x = 0; x < state.length; x++) {
    // From here on it holds what the earlier carrier held.
    if (found[x] === load) return undefined;
    found[x] = load;
    load = loadAfter(load, state[x], capacity);
  }
  return load;
}

/** The loads of `passage` alone, for a capacity that fits 31 bits. Plugins ask for them ring after ring. */
function loadsOnRing(state: State, capacity: number): { found: Float64Array; balls: number } {
  const sites = state.length;
  const found = new Float64Array(sites);
  let load = 0;
  let balls = 0;
  for (let x = 0; x < sites; x++) {
    const ball = state[x];
    if ((ball & 1) !== ball) requireSite(state, x);
    found[x] = load;
    load = loadAfter(load, ball, capacity);
    balls = (balls + ball) | 0;
  }
  // A lap ends on the periodic load, if above half filling it starts full.
  if (2 * balls > sites) load = restart(found, state, capacity, capacity) ?? load;
  restart(found, state, capacity, load);
  return { found, balls };
}

const LARGEST_QUICK_CAPACITY = 2 ** 30;

/** The ball current j(x) of T_l: the carrier's load just left of each site x. */
export function loads(state: State, capacity: number, boundary: Boundary = 'ring'): Float64Array {
  const bound = capacity === Infinity ? state.length : capacity;
  if (boundary !== 'ring' || !(bound <= LARGEST_QUICK_CAPACITY))
    return passage(state, capacity, boundary).loads.slice(0, state.length);
  requireAnyCapacity(capacity);
  const { found, balls } = loadsOnRing(state, bound);
  if (capacity === Infinity && 2 * balls > state.length) throw unboundedCurrentError('this ring');
  return found;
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
  const first = passage(state, l, boundary);
  const second = passage(first.state, i, boundary);
  return Float64Array.from(state, (_, x) =>
    localCurrent({ capacity: l, load: first.loads[x] }, { capacity: i, load: second.loads[x] }),
  );
}
