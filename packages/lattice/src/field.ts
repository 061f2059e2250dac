/* eslint-disable @typescript-eslint/unified-signatures -- The shorter forms let these functions be passed to `map`. */
import { InputError, requireInteger } from './input-error.js';
import { LIMITS, requireCapacity } from './limits.js';

/**
 * A non-negative integer at each site x of a ring, as a formula. A frame compiles it into the
 * kernel and sums it over sites or times. Build one with the functions of this file.
 */
export type Field =
  | { readonly op: 'site'; readonly colour?: number }
  | {
      readonly op: 'snapshot';
      readonly batch: number;
      readonly index: number;
      readonly colour?: number;
    }
  | { readonly op: 'current'; readonly l: number; readonly i: number; readonly colour?: number }
  | { readonly op: 'shift'; readonly of: Field; readonly by: number }
  | { readonly op: 'atLeast' | 'equals'; readonly of: Field; readonly value: number }
  | { readonly op: 'sum' | 'product'; readonly of: readonly Field[] };

export function requireField(field: Field): Field {
  if (typeof field?.op === 'string') return field;
  throw new InputError(`expected a field such as site() or load(5), got ${typeof field}`);
}

/** Which balls a field counts. By default those of all colours. Each function has a form without it, for `list.map(site)`. */
export interface Counted {
  readonly colour?: number;
  /** Another spelling of `colour`. */
  readonly color?: number;
}

export function countedBy({ color, colour = color }: Counted = {}): { colour?: number } {
  if (colour === undefined) return {};
  requireInteger('a colour', colour, 1, LIMITS.colours);
  return { colour };
}

/** The occupation n(x + offset): the number of balls in that box. */
export function site(offset?: number): Field;
export function site(offset: number, counted?: Counted): Field;
export function site(offset = 0, counted?: Counted): Field {
  return shift({ op: 'site', ...countedBy(counted) }, offset);
}

/** The ball current j(x) of T_l: the load of that carrier just left of site x. */
export function load(capacity: number): Field;
export function load(capacity: number, counted?: Counted): Field;
export function load(capacity: number, counted?: Counted): Field {
  return current(capacity, Infinity, counted);
}

/** The generalized current η̂^(l)_i(x). Summed over a ring, `current(1, i)` is the energy E_i; with boxes of J, `current(J, i)` is. */
export function current(l: number, i: number): Field;
export function current(l: number, i: number, counted?: Counted): Field;
export function current(l: number, i: number, counted?: Counted): Field {
  requireCapacity('the capacity l', l);
  requireCapacity('the index i', i);
  const { colour } = countedBy(counted);
  if (colour === undefined) return { op: 'current', l, i };
  if (Math.max(l, i) === Infinity) return { op: 'current', l, i, colour };
  throw new InputError('only a current of balls has a colour: one of its indices must be infinite');
}

/** field(x + offset), around the ring. */
export function shift(field: Field, offset: number): Field {
  requireInteger('an offset', offset, -LIMITS.sites, LIMITS.sites);
  return offset === 0 ? requireField(field) : { op: 'shift', of: requireField(field), by: offset };
}

export function sum(first: Field, ...others: Field[]): Field {
  return { op: 'sum', of: [first, ...others].map(requireField) };
}

/** For fields of 0 and 1 this is their "and". */
export function product(first: Field, ...others: Field[]): Field {
  return { op: 'product', of: [first, ...others].map(requireField) };
}

function compare(op: 'atLeast' | 'equals', field: Field, value: number): Field {
  requireInteger(`the value in ${op}`, value, 0, Number.MAX_SAFE_INTEGER);
  return { op, of: requireField(field), value };
}

/** 1 where field(x) ≥ value, else 0. */
export function atLeast(field: Field, value: number): Field {
  return compare('atLeast', field, value);
}

/** 1 where field(x) = value, else 0. `equals(site(), 0)` marks the empty boxes. */
export function equals(field: Field, value: number): Field {
  return compare('equals', field, value);
}

/** Equal for equal formulas. */
export function fieldKey(field: Field): string {
  return JSON.stringify(requireField(field));
}
