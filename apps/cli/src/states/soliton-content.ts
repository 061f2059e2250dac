/** What `boxball solitons` prints. */
import { actionAngle, type Boundary, decompose, period, type State } from '@boxball/lattice';

/** An open line of more sites than this is analysed by its runs, which gives the sizes alone. */
export const LONGEST_EXPANDED = 1e7;

export interface Content {
  /** Ascending. */
  readonly solitons: readonly number[];
  readonly dual: boolean;
  readonly modes: readonly { size: number; count: number; riggings?: readonly number[] }[];
  /** In decimal, since it may pass 2^53. */
  readonly period?: string;
  readonly members?: readonly { size: number; sites: number[] }[];
}

/** Where only the sizes are known. */
export function describeSizes(solitons: readonly number[]): Content {
  const counts = new Map<number, number>();
  for (const size of solitons) counts.set(size, (counts.get(size) ?? 0) + 1);
  return { solitons, dual: false, modes: Array.from(counts, ([size, count]) => ({ size, count })) };
}

function membersOf(state: State, boundary: Boundary): Content['members'] {
  const { sizes, owners } = decompose(state, boundary);
  const members = sizes.map((size) => ({ size, sites: [] as number[] }));
  owners.forEach((owner, x) => members[owner]?.sites.push(x));
  return members.sort((a, b) => a.sites[0] - b.sites[0]);
}

export function describeState(
  state: State,
  options: { boundary: Boundary; capacity: number; sites: boolean },
): Content {
  const { boundary, capacity, sites } = options;
  const { dual, modes } = actionAngle(state, boundary);
  return {
    solitons: modes.flatMap(({ size, riggings }) => riggings.map(() => size)),
    dual,
    modes: modes.map(({ size, riggings }) => ({ size, count: riggings.length, riggings })),
    period: boundary === 'ring' ? String(period(state, capacity)) : undefined,
    members: sites ? membersOf(state, boundary) : undefined,
  };
}
