/* eslint-disable @typescript-eslint/unified-signatures -- The shorter forms let these functions be passed to `map`. */
import { InputError, requireInteger, requireProbability } from './input-error.js';
import { LIMITS, requireCapacity } from './limits.js';

/**
 * An integer at each site x of a ring, as a formula. A frame compiles it into the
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
  | { readonly op: 'carried'; readonly colour?: number }
  | { readonly op: 'shift'; readonly of: Field; readonly by: number }
  | { readonly op: 'atLeast' | 'equals'; readonly of: Field; readonly value: number }
  | { readonly op: 'sum' | 'product'; readonly of: readonly Field[] }
  | { readonly op: 'within'; readonly from: number; readonly to: number }
  | { readonly op: 'letter' }
  | { readonly op: 'every'; readonly period: number; readonly first: number }
  | { readonly op: 'frozen'; readonly chance: number; readonly index: number }
  | { readonly op: 'kept'; readonly batch: number; readonly index: number }
  | FunctionField;

/** A field that is given by a plain function. */
export interface FunctionField {
  readonly op: 'combine' | 'carry';
  readonly of: readonly Field[];
  readonly compute: (...values: number[]) => number | boolean;
  readonly start?: number;
  readonly open?: boolean;
  /** Its stack says where the field was written. */
  readonly origin: Error;
}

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

/** The box at x + offset as a rule gets it: its balls, or with colours its letter. */
export function letter(offset = 0): Field {
  return shift({ op: 'letter' }, offset);
}

/** The ball current j(x) of T_l: the load of that carrier just left of site x. */
export function load(capacity: number): Field;
export function load(capacity: number, counted?: Counted): Field;
export function load(capacity: number, counted?: Counted): Field {
  return current(capacity, Infinity, counted);
}

/** The load of the run's own carrier just left of site x, under any dynamics. It is negative where balls go left. */
export function carried(counted?: Counted): Field {
  return { op: 'carried', ...countedBy(counted) };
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
  requireInteger(`the value in ${op}`, value, -Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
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

/** 1 on the sites `from` ≤ x < `to`, else 0. It does not go round the ring, but `shift` takes it there. */
export function within(from: number, to: number): Field {
  function edge(name: string, x: number): number {
    if (typeof x === 'number' && !Number.isNaN(x))
      return Math.min(LIMITS.sites, Math.max(0, Math.ceil(x)));
    throw new InputError(`within needs a number as its ${name}, got ${x}`);
  }
  return { op: 'within', from: edge('from', from), to: edge('to', to) };
}

/** 1 where x mod `period` is `first`, else 0. The ring must be a multiple of the period. */
export function every(period: number, first = 0): Field {
  requireInteger('the period of every', period, 1, LIMITS.sites);
  requireInteger('the first site of every', first, 0, period - 1);
  return { op: 'every', period, first };
}

/** A coin at each site, thrown once for each sample. All who name the same chance and index see the same. */
export function frozen(chance: number, index = 0): Field {
  requireProbability('the chance of frozen', chance);
  requireInteger('the index of frozen', index, 0, 2 ** 31);
  return { op: 'frozen', chance, index };
}

export function requirePeriod(subject: string, period: number, sites: number): void {
  if (sites % period === 0) return;
  throw new InputError(
    `${subject} repeats every ${period} sites, so the ring must have a multiple of that, and not ${sites}`,
  );
}

function functionField(
  op: FunctionField['op'],
  compute: FunctionField['compute'],
  fields: readonly Field[],
): FunctionField {
  if (typeof compute !== 'function' || !Array.isArray(fields))
    throw new InputError(`${op} needs a function and then a list of fields, such as [site()]`);
  return { op, of: fields.map(requireField), compute, origin: new Error() };
}

/**
 * A plain function of the fields' values at x. It returns a non-negative integer, or a boolean for 0 and 1.
 * It is called for all values that the fields can have, of which there may be 4,096 combinations.
 *
 * @example
 * combine((here, next) => here > next, [site(), site(1)]);
 */
export function combine(f: FunctionField['compute'], fields: readonly Field[]): Field {
  return functionField('combine', f, fields);
}

export interface CarryOptions {
  /** The memory that it sets out with at site 0. By default 0. */
  readonly start?: number;
  /** That it makes a single lap from `start`, as on an open line. */
  readonly open?: boolean;
}

/**
 * A memory that goes along the ring, read just left of x. `next(memory, ...values)` gives the memory after a site.
 * From `start` it goes round until it comes back as it set out, and that lap is the field.
 *
 * @example
 * // How many balls stand in a row just left of x, up to 20.
 * carry((run, ball) => (ball ? Math.min(run + 1, 20) : 0), [site()]);
 */
export function carry(
  next: FunctionField['compute'],
  fields: readonly Field[],
  { start = 0, open = false, ...others }: CarryOptions = {},
): Field {
  requireInteger('the start of a carry', start, 0, Number.MAX_SAFE_INTEGER);
  if (typeof open !== 'boolean') throw new InputError(`open must be true or false, got ${open}`);
  const [unknown] = Object.keys(others);
  if (unknown) throw new InputError(`carry has the options start and open, and not ${unknown}`);
  return { ...functionField('carry', next, fields), start, open };
}

export const partsOf = (field: Field): readonly Field[] => ('of' in field ? [field.of].flat() : []);

/** Whether the field, or any part of it, is of one of these kinds. */
export function contains(field: Field, ...kinds: Field['op'][]): boolean {
  const all = new Set([field]);
  // The loop also visits the parts that it adds, each of them once.
  for (const each of all) {
    if (kinds.includes(each.op)) return true;
    for (const part of partsOf(each)) all.add(part);
  }
  return false;
}

/** A field as text, with one line for each distinct part, however often that is used. `tableOf` numbers the functions. */
export function spellField(field: Field, tableOf?: (part: FunctionField) => number): string {
  const lines = new Map<string, number>();
  const numbers = new Map<Field, number>();
  function numberOf(part: Field): number {
    const known = numbers.get(part);
    if (known !== undefined) return known;
    const table = 'compute' in part ? tableOf?.(part) : undefined;
    const line = JSON.stringify({ ...part, of: partsOf(part).map(numberOf), table });
    if (!lines.has(line)) lines.set(line, lines.size);
    numbers.set(part, lines.get(line) as number);
    return numberOf(part);
  }
  numberOf(field);
  return [...lines.keys()].join('\n');
}

/** Equal for equal formulas. One that holds a function has none: equal text may capture different values. */
export function fieldKey(field: Field): string | undefined {
  if (!('of' in requireField(field))) return JSON.stringify(field);
  return contains(field, 'combine', 'carry') ? undefined : spellField(field);
}
