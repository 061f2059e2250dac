import { requireCapacity } from './limits.js';

/**
 * A non-negative integer at each site x of a ring, as a formula. A frame compiles it into the
 * kernel and sums it over sites or times. Build one with the functions of this file.
 */
export type Field =
  { readonly op: 'site' } | { readonly op: 'current'; readonly l: number; readonly i: number };

/** The occupation n(x): 1 for a ball, 0 for an empty box. */
export function site(): Field {
  return { op: 'site' };
}

/** The ball current j(x) of T_l: the load of that carrier just left of site x. */
export function load(capacity: number): Field {
  return current(capacity, Infinity);
}

/** The generalized current η̂^(l)_i(x). Summed over a ring, `current(1, i)` is the energy E_i. */
export function current(l: number, i: number): Field {
  requireCapacity('the capacity l', l);
  requireCapacity('the index i', i);
  return { op: 'current', l, i };
}

/** Equal for equal formulas. */
export function fieldKey(field: Field): string {
  return JSON.stringify(field);
}
