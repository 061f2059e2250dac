import type { State } from '../state.js';
import { type ActionAngle, actionAngle, advance } from './action-angle.js';
import { requireAnyCapacity } from '../limits.js';
import { assemble, layOut } from './ring.js';

/** The solitons of a ring, each with its identity through time. */
export interface SolitonPaths {
  /** The size of each, ascending. Those of one size keep their order, and stand in it here. */
  readonly sizes: readonly number[];
  /**
   * The first site of each after that many steps, which may be negative. It counts on past the end
   * of the ring, so the difference of two is a displacement. At time 0 it lies on the ring.
   */
  positionsAt(steps: number): Float64Array;
}

function positionsOf(variables: ActionAngle, count: number): Float64Array {
  const { cut, placements } = layOut(variables);
  const { sites } = variables;
  const positions = new Float64Array(count);
  const firsts = [0];
  placements.forEach(({ slots }, n) => firsts.push(firsts[n] + slots.length));
  const starts = placements.map(({ laps }) => Number(cut + laps * BigInt(sites)));
  let written = 0;
  function begin(n: number, soliton: number): void {
    const { slots, wrapped } = placements[n];
    const isWrapped = soliton < wrapped;
    const index = firsts[n] + soliton - wrapped + (isWrapped ? slots.length : 0);
    positions[index] = starts[n] + written + (isWrapped ? sites : 0);
  }
  assemble(variables, placements, () => written++, begin);
  return positions;
}

/**
 * Follows every soliton of a ring under T_l, at a cost that does not depend on the time. Above half
 * filling they are those of the empty boxes.
 *
 * @example
 * followSolitons(parseState('1100100000000'), 2).positionsAt(5); // [7, 12]: 1 has fallen back by 2, and 11 has gained 2
 */
export function followSolitons(state: State, capacity: number): SolitonPaths {
  requireAnyCapacity(capacity);
  const variables = actionAngle(state);
  const sizes: number[] = [];
  for (const { size, riggings } of variables.modes) riggings.forEach(() => sizes.push(size));
  const unrolled = positionsOf(variables, sizes.length);
  const laps = unrolled.map((x) => state.length * Math.floor(x / state.length));
  function positionsAt(steps: number): Float64Array {
    const later =
      steps === 0 ? unrolled : positionsOf(advance(variables, capacity, steps), sizes.length);
    return later.map((x, n) => x - laps[n]);
  }
  return { sizes, positionsAt };
}
