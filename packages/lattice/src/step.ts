/** The dynamics on one state. */
import { localCurrent } from '@boxball/crystal';
import { requireAnyCapacity } from './limits.js';
import {
  type Boundary,
  countBalls,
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
  const moved = load + 2 * ball - 1;
  return moved - (moved >> 31) + ((capacity - moved) >> 31);
}

/** The loads of `passage` alone, for a capacity that fits 31 bits. Plugins ask for them ring after ring. */
function loadsOnRing(state: State, capacity: number, start: number): Float64Array {
  const found = new Float64Array(state.length);
  let load = start;
  for (let x = 0; x < state.length; x++) {
    found[x] = load;
    load = loadAfter(load, state[x], capacity);
  }
  // That lap ended on the periodic load. A carrier that starts with it soon holds what the first one held.
  for (let x = 0; x < state.length && found[x] !== load; x++) {
    found[x] = load;
    load = loadAfter(load, state[x], capacity);
  }
  return found;
}

const LARGEST_QUICK_CAPACITY = 2 ** 30;

/** The ball current j(x) of T_l: the carrier's load just left of each site x. */
export function loads(state: State, capacity: number, boundary: Boundary = 'ring'): Float64Array {
  const bound = capacity === Infinity ? state.length : capacity;
  if (boundary !== 'ring' || !(bound <= LARGEST_QUICK_CAPACITY))
    return passage(state, capacity, boundary).loads.slice(0, state.length);
  requireAnyCapacity(capacity);
  let balls = 0;
  for (let x = 0; x < state.length; x++) balls += requireSite(state, x);
  const aboveHalf = 2 * balls > state.length;
  if (capacity === Infinity && aboveHalf) throw unboundedCurrentError('this ring');
  return loadsOnRing(state, bound, aboveHalf ? bound : 0);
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
