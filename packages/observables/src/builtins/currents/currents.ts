/** Which currents the options of an observable stand for. */
import type { CurrentPair } from '@boxball/tba';
import { carried, current, type Field, motionOf, type Setup } from '../../plugin-api.js';
import { requireColour } from '../options/colour.js';
import { requireBoundedCurrent, requireConservedBalls } from '../options/requirements.js';

type Coloured = Setup<{ colour?: number }>;

/** Without a capacity, the current of balls is that of the run's own carrier. */
export const isOwnCurrent = (l?: number, i = Infinity): boolean =>
  l === undefined && i === Infinity;

/** η̂^(l)_i. By default l is the capacity of the dynamics. */
export function currentOf({ capacity, options }: Coloured, l?: number, i = Infinity): Field {
  return isOwnCurrent(l, i) ? carried(options) : current(l ?? capacity, i, options);
}

/** Where balls are made or lost only `within` some sites, the load is still a current at each link. */
export function requireCurrent(setup: Coloured, l?: number, i = Infinity): void {
  const capacity = isOwnCurrent(l, i) ? motionOf(setup).largestLoad : (l ?? setup.capacity);
  requireBoundedCurrent(setup, capacity, i);
  requireColour(setup, [l ?? setup.capacity, i]);
  const isKept = motionOf(setup).leaksWithin && setup.options.colour === undefined;
  if (isOwnCurrent(l, i) && !isKept) requireConservedBalls(setup, setup.options.colour);
}

/** η̂^(m)_i is taken at time t, and η̂^(l)_j at time 0. */
export type CurrentIndices = Required<CurrentPair>;

type PairSetup = Setup<Partial<CurrentIndices> & { colour?: number }>;

export function indices({ options, capacity }: PairSetup): CurrentIndices {
  const { m = capacity, i = Infinity, l = capacity, j = Infinity } = options;
  return { m, i, l, j };
}

export function areOwnCurrents({ options: { m, i, l, j } }: PairSetup): boolean {
  return isOwnCurrent(m, i) && isOwnCurrent(l, j);
}

export function areAlike(setup: PairSetup): boolean {
  const { m, i, l, j } = indices(setup);
  const kindOf = (field: Field): string =>
    (field.op === 'carried' ? motionOf(setup).carried() : field).op;
  const { late, early } = fieldsOf(setup);
  // The carrier of a rule is not that of T_l, though it has the same capacity.
  return m === l && i === j && kindOf(late) === kindOf(early);
}

/** The later current and the earlier one. */
export function fieldsOf(setup: PairSetup): { late: Field; early: Field } {
  const { m, i, l, j } = setup.options;
  return { late: currentOf(setup, m, i), early: currentOf(setup, l, j) };
}
