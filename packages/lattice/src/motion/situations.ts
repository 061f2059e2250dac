/** All that a sweep can find around itself, and which of those situations can follow one another. */
import { TableError } from '@boxball/circuit';
import { combinations } from '@boxball/circuit/internal';
import { type Field, partsOf } from '../field.js';
import { type Model, requireColour } from '../model.js';

const MOST_SITUATIONS = 2 ** 16;
/** Up to this many, the sites between those that it sees are followed too. */
const FEW_SITUATIONS = 2 ** 11;
const BOXES = 'boxes';

export interface Situation {
  readonly box: number;
  /** The value of each field. */
  readonly seen: readonly number[];
  /** Whether it can be that of site 0, and whether some `within` is 1 there. */
  readonly mayBeFirst: boolean;
  readonly isWithin: boolean;
  /** The numbers of those that can come at the next site. */
  next(): readonly number[];
}

type Leaf = readonly [field: Field, offset: number];

/** The fields without parts that these are made of, each with the site where it is read. */
export function leavesOf(fields: readonly Field[]): Leaf[] {
  const found = new Map<Field, Set<number>>();
  function visit(field: Field, offset: number): void {
    const offsets = found.get(field) ?? new Set();
    if (offsets.has(offset)) return;
    found.set(field, offsets.add(offset));
    for (const part of partsOf(field)) visit(part, offset + (field.op === 'shift' ? field.by : 0));
  }
  for (const field of fields) visit(field, 0);
  return [...found].flatMap(([field, offsets]) =>
    'of' in field ? [] : [...offsets].map((x): Leaf => [field, x]),
  );
}

/** `read` gives the value of a leaf. */
function valueOf(field: Field, offset: number, read: (leaf: Leaf) => number): number {
  if (field.op === 'shift') return valueOf(field.of, offset + field.by, read);
  const values = partsOf(field).map((part) => valueOf(part, offset, read));
  if (field.op === 'atLeast') return Number(values[0] >= field.value);
  if (field.op === 'equals') return Number(values[0] === field.value);
  if (field.op === 'sum') return values.reduce((a, b) => a + b);
  if (field.op === 'product') return values.reduce((a, b) => a * b);
  if (field.op !== 'combine') return read([field, offset]);
  const value = Number(field.compute(...values));
  if (Number.isSafeInteger(value) && value >= 0) return value;
  throw new TableError(
    `sees a function that gives no non-negative integer for (${values.join(', ')})`,
  );
}

/** The row of random values that a leaf reads, if it reads one. */
function rowOf(field: Field): string | undefined {
  if (field.op === 'frozen') return JSON.stringify(field);
  return field.op === 'site' || field.op === 'letter' ? BOXES : undefined;
}

/** One site of such a row. */
interface Slot {
  readonly row: string;
  readonly offset: number;
  readonly values: number;
}

const countOf = (slots: readonly Slot[]): number =>
  slots.reduce((count, { values }) => count * values, 1);

function slotsOf(leaves: readonly Leaf[], letters: number, places: number): Slot[] {
  const rows = new Map([[BOXES, new Set([0])]]);
  for (const [field, offset] of leaves) {
    const row = rowOf(field);
    if (row) rows.set(row, (rows.get(row) ?? new Set<number>()).add(offset));
  }
  const listed = (fill: (offsets: number[]) => number[]): Slot[] =>
    [...rows].flatMap(([row, offsets]) =>
      fill([...offsets].sort((a, b) => a - b)).map((offset) => ({
        row,
        offset,
        values: row === BOXES ? letters : 2,
      })),
    );
  const gapless = listed((seen) =>
    Array.from(
      { length: Math.min(64, 1 + seen[seen.length - 1] - seen[0]) },
      (_, k) => seen[0] + k,
    ),
  );
  return countOf(gapless) * places <= FEW_SITUATIONS ? gapless : listed((seen) => seen);
}

const modulo = (x: number, n: number): number => ((x % n) + n) % n;
const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));
export const lcm = (a: number, b: number): number => (a * b) / gcd(a, b);

export class Surroundings {
  readonly leaves: Leaf[];
  readonly period: number;
  readonly situations: Situation[];
  private readonly slots: Slot[];
  /** The first site of each stretch on which no `within` changes. */
  private readonly edges: number[];

  constructor(
    private readonly sees: readonly Field[],
    private readonly model: Model,
    private readonly sites: number,
  ) {
    this.leaves = leavesOf(sees);
    this.period = this.leaves
      .map(([field]) => (field.op === 'every' ? field.period : 1))
      .reduce(lcm, 1);
    const edges = this.leaves.flatMap(([field, offset]) =>
      field.op === 'within'
        ? [0, field.from, field.to].map((x) => modulo(Math.min(x, sites) - offset, sites))
        : [],
    );
    this.edges = [...new Set([0, ...edges])].sort((a, b) => a - b);
    const places = this.period * this.edges.length;
    this.slots = slotsOf(this.leaves, Math.max(model.colours, model.box) + 1, places);
    if (countOf(this.slots) * places > MOST_SITUATIONS)
      throw new TableError(
        `sees more than the limit of ${MOST_SITUATIONS} combinations of boxes and places`,
      );
    const counts = [...this.slots.map(({ values }) => values), this.edges.length, this.period];
    const all = combinations(counts.map((length) => Array.from({ length }, (_, k) => k)));
    const numberOf = (digits: number[]): number =>
      digits.reduce((number, digit, k) => number * counts[k] + digit, 0);
    this.situations = all.map((digits) => {
      let next: number[] | undefined;
      return {
        ...this.describe(digits),
        next: () => (next ??= combinations(this.after(digits)).map(numberOf)),
      };
    });
  }

  /** The sites whose boxes tell the situations apart. */
  get offsets(): number[] {
    return this.slots.filter(({ row }) => row === BOXES).map(({ offset }) => offset);
  }

  private slotOf(row: string | undefined, offset: number): number {
    return this.slots.findIndex((slot) => slot.row === row && slot.offset === offset);
  }

  /** A situation is the value in each slot, the number of a stretch, and x modulo the period. */
  private describe(digits: readonly number[]): Omit<Situation, 'next'> {
    const [stretch, phase] = digits.slice(-2);
    const read = ([field, offset]: Leaf): number => {
      if (field.op === 'every') return Number(modulo(phase + offset, field.period) === field.first);
      const x = modulo(this.edges[stretch] + offset, this.sites);
      if (field.op === 'within') return Number(field.from <= x && x < field.to);
      const value = digits[this.slotOf(rowOf(field), offset)];
      if (field.op !== 'site') return value;
      requireColour(this.model, field.colour);
      return this.model.colours === 1
        ? value
        : Number(field.colour ? value === field.colour : value > 0);
    };
    return {
      box: digits[this.slotOf(BOXES, 0)],
      seen: this.sees.map((field) => valueOf(field, 0, read)),
      mayBeFirst: stretch === 0 && phase === 0,
      isWithin: this.leaves.some((leaf) => leaf[0].op === 'within' && read(leaf) === 1),
    };
  }

  /** What each digit can be at the next site. */
  private after(digits: readonly number[]): number[][] {
    const { edges, sites, period } = this;
    const [stretch, phase] = digits.slice(-2);
    const end = edges[stretch + 1] ?? sites;
    const mayStay = end - edges[stretch] > 1;
    const mayLeave = (phase + 1) % period === end % period || edges.length === 1;
    return [
      ...this.slots.map(({ row, offset, values }) => {
        const before = this.slotOf(row, offset + 1);
        return before < 0 ? [...Array(values).keys()] : [digits[before]];
      }),
      [
        ...new Set([
          ...(mayStay ? [stretch] : []),
          ...(mayLeave ? [(stretch + 1) % edges.length] : []),
        ]),
      ],
      [(phase + 1) % period],
    ];
  }
}
