/** Validators for options. They read numbers as people type them, and say what they expected. */
import { InputError, LIMITS } from '@boxball/lattice';
import { z } from 'zod';
import { missingSpace, quote, readNumber, readReal, ROUNDING, suggest } from '@boxball/text';

/** For the JSON Schema: YAML reads `1_000` as text. */
const SPELT = { type: 'string', pattern: '^[+-]?[0-9][0-9_.eE+-]*$' };
const SPELT_REAL = { type: 'string', pattern: '^[+-]?[0-9][0-9_.eE+/ -]*$' };
const THOUSANDS = /^[+-]?[1-9]\d{0,2}(,\d{3})+$/;

/** A value that is refused, with a hint if it is a key and its value. */
function describeText(value: unknown): string {
  const hint = typeof value === 'string' && missingSpace(value);
  return hint ? `${quote(value)}: ${hint}` : quote(value);
}

function expecting(
  what: string,
  describe = describeText,
): { error(issue: { input?: unknown }): string } {
  return {
    error: ({ input }) =>
      input === undefined
        ? `is missing: it must be ${what}`
        : `must be ${what}, got ${describe(input)}`,
  };
}

/** A value that is refused, as it was typed, with a hint if commas are why. */
function describeRefused(value: unknown): string {
  if (typeof value !== 'string') return quote(value);
  // In brackets, 4,000 is a list of two.
  if (/^0\d\d$/.test(value)) return `${value}: write no comma between thousands`;
  if (typeof readReal(value) === 'number') return value.trim().slice(0, 60);
  const parts = value.split(',');
  if (parts.length === 1 || parts.some((part) => typeof readReal(part) !== 'number'))
    return quote(value);
  if (THOUSANDS.test(value))
    return `${quote(value)}: write ${parts.join('')} with no comma, or decimals with a point, or a list in brackets`;
  return `${quote(value)}: write decimals with a point, and a list or a sweep in brackets, as [${value.slice(0, 60)}]`;
}

function numeric(
  what: string,
  accepts: (n: number) => boolean,
  json: object,
  { read = readNumber, spelt = SPELT, settle = (n: number): number => n } = {},
): z.ZodType<number> {
  function isValid(written: unknown): boolean {
    const value = read(written);
    return typeof value === 'number' && accepts(value);
  }
  return z
    .custom(isValid, expecting(what, describeRefused))
    .transform((written) => settle(read(written) as number))
    .meta({ anyOf: [json, spelt] });
}

export interface Bounds {
  readonly min?: number;
  readonly max?: number;
}

/** From 0 on, unless `min` says otherwise. */
function integer({ min = 0, max = Number.MAX_SAFE_INTEGER }: Bounds = {}): z.ZodType<number> {
  const json = { type: 'integer', minimum: min, maximum: max };
  const accepts = (n: number): boolean => Number.isInteger(n) && n >= min && n <= max;
  return numeric(`an integer from ${min} to ${max}`, accepts, json);
}

const roundingAt = (bound: number): number => ROUNDING * (Math.abs(bound) || 1);

/** A finite number, or a fraction such as `1/3`. One that passes a bound by rounding alone becomes that bound. */
function real({ min, max }: Bounds = {}): z.ZodType<number> {
  const low = min ?? -Number.MAX_VALUE;
  const high = max ?? Number.MAX_VALUE;
  const bounded = min !== undefined || max !== undefined;
  const what = bounded ? `between ${min ?? '-inf'} and ${max ?? 'inf'}` : 'a number';
  const accepts = (n: number): boolean =>
    Number.isFinite(n) && n >= low - roundingAt(low) && n <= high + roundingAt(high);
  const json = { type: 'number', minimum: min, maximum: max };
  const settle = (n: number): number => Math.min(high, Math.max(low, n));
  return numeric(what, accepts, json, { read: readReal, spelt: SPELT_REAL, settle });
}

/** A capacity or an index of η̂: a positive integer, or `inf`. */
function capacity(): z.ZodType<number> {
  const max = LIMITS.capacity;
  const json = {
    anyOf: [{ type: 'integer', minimum: 1, maximum: max }, { enum: ['inf', 'Infinity', '∞'] }],
  };
  const accepts = (n: number): boolean =>
    n === Infinity || (Number.isInteger(n) && n >= 1 && n <= max);
  return numeric(`an integer from 1 to ${max}, or inf`, accepts, json);
}

function flag(): z.ZodType<boolean> {
  return z.boolean(expecting('true or false'));
}

/** Digits without quotes, such as a pattern or an id, are text too. */
function text(): z.ZodType<string> {
  const spell = (value: unknown): unknown => (Number.isSafeInteger(value) ? String(value) : value);
  return z.preprocess(spell, z.string(expecting('text')).min(1, 'must not be empty'));
}

/** At least one item. A single item may be written without its brackets. */
function list<Item>(item: z.ZodType<Item>, { max = 20_000 }: Bounds = {}): z.ZodType<Item[]> {
  const items = z
    .array(item, expecting('a list'))
    .min(1, 'must not be empty')
    .max(max, `may have ${max} entries at most`);
  const wrap = (value: unknown): unknown =>
    value === undefined || value === null || Array.isArray(value) ? value : [value];
  return z.preprocess(wrap, items);
}

/** A list of times, or `all`. `selectTimes` turns it into numbers. */
function times(): z.ZodType<number[] | 'all'> {
  const accepts = (n: number): boolean => Number.isInteger(n) && n >= 0;
  const listed = list(numeric('a list of times from 0 on, or all', accepts, { type: 'integer' }));
  const json = {
    anyOf: [{ type: 'array', items: { type: 'integer', minimum: 0 } }, { const: 'all' }],
  };
  return z
    .unknown()
    .transform((value, context) => {
      if (value === 'all') return value;
      const { data, error } = listed.safeParse(value);
      for (const { message, path } of error?.issues ?? []) {
        context.addIssue({ code: 'custom', message, path });
      }
      return data ?? z.NEVER;
    })
    .meta(json);
}

/** One of a few words, given one by one or as a list. */
function choice<const Word extends string>(...given: (Word | readonly Word[])[]): z.ZodType<Word> {
  const words = given.flat() as Word[];
  if (words.length === 0 || words.some((word) => typeof word !== 'string'))
    throw new InputError("option.choice takes words, as in option.choice('left', 'right')");
  return z.enum(words, expecting(words.join(' or ')));
}

/** How to mend a key that `shape` lacks. */
function hintFor(key: string, shape: z.ZodRawShape): string {
  const space = missingSpace(key);
  if (space) return space;
  if (/^\d+$/.test(key)) return 'write decimals with a point, and no comma between thousands';
  if (/[()]|\d\.\d/.test(key))
    return 'it may be the rest of a formula that has a comma. Put it in quotes';
  for (const [name, inner] of Object.entries(shape)) {
    if (inner instanceof z.ZodObject && Object.hasOwn(inner.shape, key))
      return `it belongs under "${name}", as ${name}.${key}`;
  }
  return suggest(key, Object.keys(shape));
}

/** Named options. An unknown name is an error that suggests the nearest known one. */
function group<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const names = Object.keys(shape);
  const mapping = expecting(`a mapping of ${names.join(', ')}`);
  return z.strictObject(shape, {
    error(issue) {
      if (issue.code !== 'unrecognized_keys') return mapping.error(issue);
      return `is not a known key: ${hintFor(issue.keys[0], shape)}`;
    },
  });
}

/** A mapping from any names to values of one kind. */
export function namedOption<Item>(item: z.ZodType<Item>): z.ZodType<Record<string, Item>> {
  return z.record(z.string(), item, expecting('a mapping'));
}

export const callable = z.custom((value) => typeof value === 'function', 'must be a function');

/** Each returns a zod schema, so `.default(…)`, `.optional()` and `.describe(…)` apply. */
export const option = { integer, real, capacity, flag, choice, text, list, times, group };

/** The times that an `option.times()` stands for: by default the first and the last. */
export function selectTimes(
  chosen: readonly number[] | 'all' | undefined,
  steps: number,
): Iterable<number> {
  if (typeof chosen === 'string' && chosen !== 'all')
    throw new InputError(`times are a list or "all", got ${quote(chosen)}`);
  if (chosen !== 'all') return chosen ?? [0, steps];
  return {
    *[Symbol.iterator]() {
      for (let time = 0; time <= steps; time++) yield time;
    },
  };
}
