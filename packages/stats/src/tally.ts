import { add, type Exact, multiply } from './exact.js';
import type { Column, Sums } from './kinds/kind.js';
import { kindNamed, type Reading, type ReadingKind } from './reading.js';
import { SQUARED_WEIGHT, WEIGHT, weightsOf } from './weights.js';

/** Sample s belongs to block s mod 128, whatever the number of samples or the way they are split. */
export const BLOCKS = 128;
/** The key under which a tally counts the samples that its reading left out, if it left out any. */
export const LEFT_OUT = 'left out';
const MOST_BINS = 100_000;

/** The exact sums of one reading, each kept for every block. */
export interface Tally {
  readonly kind: ReadingKind;
  /** By the keys of its kind, by `LEFT_OUT`, and by those of weights. */
  readonly sums: Map<string, Exact[]>;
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

/**
 * Adds up the entries of a column that lie `BLOCKS` apart, in `folded`. It returns the sum of their
 * magnitudes, or NaN unless all are integers.
 */
function fold(x: Column, size: number): number {
  const stride = BLOCKS | 0;
  let magnitude = 0;
  for (let start = 0; start < stride; start++) {
    let sum = 0;
    for (let k = start; k < size; k += stride) {
      const term = x[k];
      if (Math.floor(term) !== term) return NaN;
      sum += term;
      magnitude += Math.abs(term);
    }
    folded[start] = sum;
  }
  return magnitude;
}

/** A column of small counts needs no check, and its sums stay the integers that are quickest to keep. */
function addCounts(sums: Exact[], x: Uint16Array, first: number, size: number): void {
  const stride = BLOCKS | 0;
  // Two laps of the blocks at a time, since a batch has few and the sums are slow to reach.
  for (let start = 0, block = (first % stride) | 0; start < size; start += 2 * stride) {
    const end = Math.min(size, start + stride);
    for (let k = start; k < end; k++, block = (block + 1) & (stride - 1)) {
      const term = k + stride < size ? x[k] + x[k + stride] : x[k];
      const sum = sums[block];
      sums[block] = typeof sum === 'number' && (sum | 0) === sum ? sum + term : add(sum, term);
    }
  }
}

let products = new Float64Array(0);

/** The product of two columns, which may have been rounded. It is NaN where a factor is no integer. */
function multiplyColumns(x: Column, y: Column, size: number): Column {
  if (products.length < size) products = new Float64Array(size);
  const into = products;
  for (let k = 0; k < size; k++) {
    const a = x[k];
    const b = y[k];
    into[k] = Math.floor(a) === a && Math.floor(b) === b ? a * b : NaN;
  }
  return into;
}

/** Adds products of integers in doubles, and says whether that was exact. If it was not, nothing has been added. */
function addQuickly(
  sums: Exact[],
  factors: readonly Column[],
  first: number,
  size: number,
): boolean {
  if (factors.length === 0) return false;
  const terms = factors.reduce((x, y) => multiplyColumns(x, y, size));
  if (terms instanceof Uint16Array) {
    addCounts(sums, terms, first, size);
    return true;
  }
  if (!(fold(terms, size) <= Number.MAX_SAFE_INTEGER)) return false;
  for (let k = 0, block = first % BLOCKS; k < BLOCKS; k++, block = (block + 1) & (BLOCKS - 1))
    sums[block] = add(sums[block], folded[k]);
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

/** Only a typed array is sure to hold numbers. The loops above are quick for these two. */
function asTyped(column: Column, first: number): Column {
  if (column instanceof Float64Array || column instanceof Uint16Array) return column;
  return Float64Array.from(column, (value, k) => requireFinite(value, first + k));
}

/** The samples `first` … `first + size − 1`. */
export interface Samples {
  /** The number of the first, which decides the blocks that they go to. */
  readonly first: number;
  /** How many samples, and so the length of each column. */
  readonly size: number;
  /** ln w for each sample, for all readings. It adds to any that a reading has of its own. */
  readonly logWeights?: Column;
}

function sumsOfBatch(
  tally: Tally,
  { first, size }: Samples,
  where?: Column,
  weights?: readonly Exact[],
): Sums {
  return {
    addProducts(key, ...factors) {
      const sums = sumOf(tally, key);
      if (!weights && addQuickly(sums, factors, first, size)) return;
      for (let k = 0; k < size; k++) {
        let term: Exact = weights ? weights[k] : 1;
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
          counts[block] = add(counts[block], weights ? weights[k] : 1);
        }
      }
    },
  };
}

function requireSameWeighting({ sums }: Tally, isWeighted: boolean): void {
  if (sums.size === 0 || sums.has(WEIGHT) === isWeighted) return;
  throw new RangeError('some of its samples have weights, and others have none');
}

/** Adds the weights of a reading's samples to its tally, and returns them, if they have any. */
function recordWeights(tally: Tally, reading: Reading, samples: Samples): Exact[] | undefined {
  const own = reading.logWeights;
  const common = samples.logWeights;
  const logs = own && common ? Array.from(own, (log, k) => log + common[k]) : (own ?? common);
  requireSameWeighting(tally, logs !== undefined);
  if (!logs) return undefined;
  const weights = weightsOf(logs, samples.first, reading.where);
  const squares = weights.map((weight) => multiply(weight, weight));
  sumsOfBatch(tally, samples, undefined, weights).addProducts(WEIGHT);
  sumsOfBatch(tally, samples, undefined, squares).addProducts(SQUARED_WEIGHT);
  return weights;
}

function requireSize(column: Column, size: number): void {
  if (column?.length === size) return;
  const found = column?.length ?? JSON.stringify(column);
  throw new RangeError(`a column needs one number for each of the ${size} samples, got ${found}`);
}

export function record(tally: Tally, reading: Reading, samples: Samples): void {
  const { first, size } = samples;
  const { where } = reading;
  for (const column of reading.columns) requireSize(column, size);
  for (const extra of [where, reading.logWeights, samples.logWeights])
    if (extra) requireSize(extra, size);
  const sums = sumsOfBatch(tally, samples, where, recordWeights(tally, reading, samples));
  if (where) {
    const leftOut = Float64Array.from(where, (counts) => Number(!counts));
    sumsOfBatch(tally, samples).addProducts(LEFT_OUT, leftOut);
  }
  const columns = reading.columns.map((column) =>
    asTyped(where ? masked(column, where) : column, first),
  );
  kindNamed(tally.kind).record(columns, sums);
}

/** Adds the samples of `source` to `target`, each `weight` times. */
export function absorbTally(target: Tally, source: Tally, weight: number): void {
  requireSameWeighting(target, source.sums.has(WEIGHT));
  for (const [key, blocks] of source.sums) {
    const sums = sumOf(target, key);
    for (let block = 0; block < BLOCKS; block++)
      sums[block] = add(
        sums[block],
        weight === 1 ? blocks[block] : multiply(weight, blocks[block]),
      );
  }
}
