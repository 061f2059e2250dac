import { InputError, requireInteger } from '../input-error.js';
import { requireAnyCapacity } from '../limits.js';
import type { Boundary, State } from '../state.js';
import { decomposeWithSlots, MOST_SITES } from './decompose.js';

/** The solitons of one size. The angle of each is `phase` plus its rigging. */
export interface Mode {
  /** How many balls each has. */
  readonly size: number;
  /** Ascending. */
  readonly riggings: readonly number[];
  /** 0 at first. It takes all of the evolution, which is therefore as cheap for any t. */
  readonly phase: bigint;
}

/**
 * The action-angle variables of a state. On a line the riggings are those of the Kerov–Kirillov–Reshetikhin
 * bijection. On a ring they stand for their class under the slides of Kuniba, Takagi and Takenouchi.
 */
export interface ActionAngle {
  /** Whether the state was a ring or an open line. */
  readonly boundary: Boundary;
  /** The length of the state. */
  readonly sites: number;
  /** Whether the solitons are those of the empty boxes. */
  readonly dual: boolean;
  /** By ascending size. */
  readonly modes: readonly Mode[];
}

/**
 * The direct scattering transform, in linear time.
 *
 * @example
 * actionAngle(parseState('0001101'), 'open').modes; // sizes 1 and 2, with the riggings [3] and [1]
 */
export function actionAngle(state: State, boundary: Boundary = 'ring'): ActionAngle {
  const { dual, sizes, slots } = decomposeWithSlots(state, boundary);
  const bySize = new Map<number, number[]>();
  sizes.forEach((size, n) => {
    if (!bySize.get(size)?.push(slots[n] - size)) bySize.set(size, [slots[n] - size]);
  });
  const modes = Array.from(bySize, ([size, riggings]) => ({ size, riggings, phase: 0n }));
  return { boundary, sites: state.length, dual, modes: modes.sort((a, b) => a.size - b.size) };
}

/** T_l^steps, for steps of any size and sign: the angle of a k-soliton gains min(k, l) per step. */
export function advance(
  variables: ActionAngle,
  capacity: number,
  steps: bigint | number,
): ActionAngle {
  requireAnyCapacity(capacity);
  const most = Number.MAX_SAFE_INTEGER;
  if (typeof steps === 'number') requireInteger('steps, unless a bigint,', steps, -most, most);
  const modes = variables.modes.map((mode) => ({
    ...mode,
    phase: mode.phase + BigInt(Math.min(mode.size, capacity)) * BigInt(steps),
  }));
  return { ...variables, modes };
}

/** The vacancy p_k = L − 2 E_k of a ring: its number of k-slots. */
export function vacancy({ sites, modes }: ActionAngle, k: number): number {
  return modes.reduce(
    (p, { size, riggings }) => p - 2 * Math.min(k, size) * riggings.length,
    sites,
  );
}

/** Variables may have been written by hand. */
export function requireVariables(variables: ActionAngle, boundary: Boundary): void {
  if (variables.boundary !== boundary)
    throw new InputError(`these variables are not those of the boundary ${boundary}`);
  variables.modes.forEach(({ size, riggings }, n) => {
    const before = variables.modes[n - 1]?.size ?? 0;
    requireInteger('a size, in ascending order,', size, before + 1, MOST_SITES);
    const span = boundary === 'ring' ? vacancy(variables, size) : Infinity;
    const ordered = riggings.every(
      (rigging, k) => Number.isSafeInteger(rigging) && rigging >= (riggings[k - 1] ?? rigging),
    );
    if (ordered && riggings[riggings.length - 1] - riggings[0] <= span) return;
    throw new InputError(
      `the riggings of size ${size} must be ascending integers, and on a ring span at most the vacancy ${span}`,
    );
  });
}
