/**
 * Takahashi and Satsuma's decomposition, in one pass. The sites not yet given to a soliton form runs
 * of falling length. When the newest run is as long as the one before it, the two are a soliton.
 *
 * A site's level is its place in its run; an empty box outside all solitons has an infinite level.
 * The sites of level above k are the k-slots of Ferrari, Nguyen, Rolla and Wang, and a k-soliton's
 * position among them is what moves linearly.
 */
import { InputError } from '../input-error.js';
import { type Boundary, countBalls, requireBoundary, requireSite, type State } from '../state.js';

export const MOST_SITES = 20_000_000;

export interface Decomposition {
  /** Above half filling on a ring, the solitons are those of the empty boxes. */
  readonly dual: boolean;
  /** The size of each soliton, in the order in which they were found, which is not by size. */
  readonly sizes: readonly number[];
  /** For each site its soliton's position in `sizes`, or −1. A k-soliton has k balls and k empty boxes. */
  readonly owners: Int32Array;
}

export interface SlottedDecomposition extends Decomposition {
  /** For each k-soliton: the site where the pass began, plus the k-slots between there and the soliton. */
  readonly slots: readonly number[];
}

/** Where a ring can be cut without cutting a soliton: just after the lowest point of its walk. */
function cutOf(state: State, ball: number): number {
  let height = 0;
  let lowest = 0;
  let cut = 0;
  for (let x = 0; x < state.length; x++) {
    height += state[x] === ball ? 1 : -1;
    if (height < lowest) [lowest, cut] = [height, x + 1];
  }
  return cut % state.length;
}

export function decomposeWithSlots(state: State, boundary: Boundary): SlottedDecomposition {
  requireBoundary(boundary);
  const { length } = state;
  if (length > MOST_SITES)
    throw new InputError(`a state may have ${MOST_SITES} sites at most, got ${length}`);
  for (let x = 0; x < length; x++) requireSite(state, x);
  const ring = boundary === 'ring';
  const balls = countBalls(state);
  const dual = ring && 2 * balls > length;
  const ball = dual ? 0 : 1;
  const cut = ring ? cutOf(state, ball) : 0;

  const sizes: number[] = [];
  const slots: number[] = [];
  const runs: number[] = [];
  const owners = new Int32Array(length).fill(-1);
  const waiting = new Int32Array(length + balls);
  const sitesAtLevel = new Int32Array(Math.min(length, ring ? length : balls) + 2);
  let waitingCount = 0;
  // On an open line the last solitons are completed by the empty boxes past the end.
  for (let passed = 0; passed < length || runs.length > 0; passed++) {
    const x = ring ? (cut + passed) % length : passed;
    // The oldest run is of balls, and the runs alternate.
    const isBall = x < length && state[x] === ball;
    if (isBall !== (runs.length % 2 === 1)) runs.push(0);
    if (runs.length === 0) continue;
    const level = ++runs[runs.length - 1];
    sitesAtLevel[level]++;
    waiting[waitingCount++] = x;
    if (runs.length < 2 || level !== runs[runs.length - 2]) continue;

    runs.length -= 2;
    let slot = cut + passed + 1;
    for (let k = 1; k <= level; k++) slot -= sitesAtLevel[k];
    for (let n = 0; n < 2 * level; n++) {
      const member = waiting[--waitingCount];
      if (member < length) owners[member] = sizes.length;
    }
    sizes.push(level);
    slots.push(slot);
  }
  return { dual, sizes, owners, slots };
}

/**
 * The solitons of a state, and which sites belong to which, in linear time.
 *
 * @example
 * decompose(parseState('1101100000')).sizes; // [1, 3]
 */
export function decompose(state: State, boundary: Boundary = 'ring'): Decomposition {
  const { dual, sizes, owners } = decomposeWithSlots(state, boundary);
  return { dual, sizes, owners };
}

const ascending = (sizes: readonly number[]): number[] =>
  Array.from(Float64Array.from(sizes).sort());

/** The sizes of a state's solitons, ascending. */
export function solitons(state: State, boundary: Boundary = 'ring'): number[] {
  return ascending(decompose(state, boundary).sizes);
}

/**
 * The same for an open line given by its run lengths, balls first, in time linear in their number.
 *
 * @example
 * solitonsOfRuns([2, 2, 2, 1, 2]); // [1, 2, 3]
 */
export function solitonsOfRuns(lengths: ArrayLike<number>): number[] {
  const sizes: number[] = [];
  const runs: number[] = [];
  function append(isBall: boolean, length: number): void {
    for (let rest = length; rest > 0;) {
      if (isBall !== (runs.length % 2 === 1)) runs.push(0);
      const top = runs.length - 1;
      if (top < 0) return;
      const taken = top > 0 ? Math.min(rest, runs[top - 1] - runs[top]) : rest;
      runs[top] += taken;
      rest -= taken;
      if (top > 0 && runs[top] === runs[top - 1]) sizes.push(runs.splice(top - 1)[0]);
    }
  }
  for (let k = 0; k < lengths.length; k++) {
    if (!Number.isSafeInteger(lengths[k]) || lengths[k] < 0)
      throw new InputError(`run ${k + 1} has the length ${lengths[k]}`);
    append(k % 2 === 0, lengths[k]);
  }
  append(false, Infinity);
  return ascending(sizes);
}
