import { add, type Exact, multiply } from './exact.js';
import type { Column, Sums } from './kinds/kind.js';
import { kindNamed, type Reading, type ReadingKind } from './reading.js';

/** Sample s belongs to block s mod 128, whatever the number of samples or the way they are split. */
export const BLOCKS = 128;
/** The key under which a tally counts the samples that its reading left out, if it left out any. */
export const LEFT_OUT = 'left out';
const MOST_BINS = 100_000;

/** The exact sums of one reading, each kept for every block. */
export interface Tally<Kind extends ReadingKind = ReadingKind> {
  readonly kind: Kind;
  /** By the keys of its kind, and by `LEFT_OUT`. */
  readonly sums: Map<string, Exact[]>;
}

export function emptyTally(kind: ReadingKind): Tally {
  return { kind, sums: new Map() };
}

function sumOf({ sums }: Tally, key: string): Exact[] {
  let blocks = sums.get(key);
  if (!blocks) {
    if (sums.size > MOST_BINS)
      throw new RangeError(`a histogram may have ${MOST_BINS} bins at most`);
    sums.set(key, (blocks = Array<Exact>(BLOCKS).fill(0)));
  }
  return blocks;
}

const folded = new Float64Array(BLOCKS);
let products = new Float64Array(0);

/** The products of the factors, sample by sample, if all factors are integers. They may have been rounded. */
function integerProducts(factors: readonly Column[], size: number): Column | undefined {
  for (const factor of factors) {
    let fractions = 0;
    for (let k = 0; k < size; k++) fractions += factor[k] - Math.floor(factor[k]);
    // A NaN or an infinity ends here too.
    if (fractions !== 0) return undefined;
  }
  if (factors.length === 1) return factors[0];
  if (products.length < size) products = new Float64Array(size);
  const [x, y, ...rest] = factors;
  for (let k = 0; k < size; k++) products[k] = x[k] * y[k];
  for (const factor of rest) for (let k = 0; k < size; k++) products[k] *= factor[k];
  return products;
}

/** Adds integers in doubles, and says whether that was exact. If it was not, nothing has been added. */
function addQuickly(sums: Exact[], terms: Column, first: number, size: number): boolean {
  folded.fill(0);
  const offset = first % BLOCKS;
  let magnitude = 0;
  for (let k = 0; k < size; k++) {
    folded[(offset + k) & (BLOCKS - 1)] += terms[k];
    magnitude += Math.abs(terms[k]);
  }
  if (!(magnitude <= Number.MAX_SAFE_INTEGER)) return false;
  for (let block = 0; block < BLOCKS; block++) sums[block] = add(sums[block], folded[block]);
  return true;
}

function requireFinite(value: number, sample: number): number {
  if (Number.isFinite(value)) return value;
  throw new RangeError(`sample ${sample} gave ${String(value)}`);
}

/** Where a sample does not count, a 0 stands in, which adds nothing to any sum of products. */
function masked(column: Column, where: Column): Column {
  return Array.from(column, (value, k) => (where[k] ? value : 0));
}

/** Only an array of doubles is sure to hold numbers, and it keeps the loops above to one type. */
function asDoubles(column: Column, first: number): Float64Array {
  if (column instanceof Float64Array) return column;
  return Float64Array.from(column, (value, k) => requireFinite(value, first + k));
}

function sumsOfBatch(tally: Tally, first: number, size: number, where?: Column): Sums {
  return {
    addProducts(key, ...factors) {
      const sums = sumOf(tally, key);
      const terms = integerProducts(factors, size);
      if (terms && addQuickly(sums, terms, first, size)) return;
      for (let k = 0; k < size; k++) {
        let term: Exact = 1;
        for (const factor of factors) term = multiply(term, requireFinite(factor[k], first + k));
        sums[(first + k) % BLOCKS] = add(sums[(first + k) % BLOCKS], term);
      }
    },
    countValues(columns) {
      const bins = new Map<number, Exact[]>();
      for (const column of columns) {
        for (let k = 0, block = first % BLOCKS; k < size; k++, block = (block + 1) % BLOCKS) {
          if (where && !where[k]) continue;
          const value = column[k];
          let counts = bins.get(value);
          if (!counts) {
            if (!Number.isSafeInteger(requireFinite(value, first + k)))
              throw new RangeError(`a histogram counts integers, got ${value}`);
            bins.set(value, (counts = sumOf(tally, String(value))));
          }
          counts[block] = add(counts[block], 1);
        }
      }
    },
  };
}

/** Adds the samples `first` … `first + size − 1`. */
export function record(tally: Tally, reading: Reading, first: number, size: number): void {
  const { where } = reading;
  for (const column of where ? [...reading.columns, where] : reading.columns) {
    if (column?.length === size) continue;
    const found = column?.length ?? JSON.stringify(column);
    throw new RangeError(`a column needs one number for each of the ${size} samples, got ${found}`);
  }
  const sums = sumsOfBatch(tally, first, size, where);
  if (where)
    sums.addProducts(
      LEFT_OUT,
      Float64Array.from(where, (counts) => Number(!counts)),
    );
  const columns = reading.columns.map((column) =>
    asDoubles(where ? masked(column, where) : column, first),
  );
  kindNamed(tally.kind).record(columns, sums);
}

/** Adds the samples of `source` to `target`, each `weight` times. */
export function absorbTally(target: Tally, source: Tally, weight: number): void {
  for (const [key, blocks] of source.sums) {
    const sums = sumOf(target, key);
    for (let block = 0; block < BLOCKS; block++)
      sums[block] = add(
        sums[block],
        weight === 1 ? blocks[block] : multiply(weight, blocks[block]),
      );
  }
}
