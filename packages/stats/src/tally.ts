import { add, type Exact, multiply } from './exact.js';
import type { Reading, ReadingKind } from './reading.js';

/** Sample s belongs to block s mod 128, whatever the number of samples or the way they are split. */
export const BLOCKS = 128;
const MOST_BINS = 100_000;

/** The exact sums of one reading, each kept for every block. */
export interface Tally<Kind extends ReadingKind = ReadingKind> {
  readonly kind: Kind;
  /** `n` counts the samples. The rest are `x`, `xx`, `xy` and so on, or a histogram's values. */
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

/** For each kind: a function that adds one sample to one block. */
function recorder(tally: Tally): (block: number, x: number, y: number) => void {
  const sums = (...keys: string[]): Exact[][] => keys.map((key) => sumOf(tally, key));
  if (tally.kind === 'histogram') {
    return (block, x) => {
      if (!Number.isSafeInteger(x)) throw new RangeError(`a histogram counts integers, got ${x}`);
      const counts = sumOf(tally, String(x));
      counts[block] = add(counts[block], 1);
    };
  }
  if (tally.kind === 'covariance') {
    const [xs, ys, products] = sums('x', 'y', 'xy');
    return (block, x, y) => {
      xs[block] = add(xs[block], x);
      ys[block] = add(ys[block], y);
      products[block] = add(products[block], multiply(x, y));
    };
  }
  const powers = tally.kind === 'mean' ? sums('x') : sums('x', 'xx', 'xxx', 'xxxx');
  return (block, x) => {
    let power: Exact = 1;
    for (const blocks of powers) blocks[block] = add(blocks[block], (power = multiply(power, x)));
  };
}

/** Adds the samples `first` … `first + size − 1`. */
export function record(tally: Tally, reading: Reading, first: number, size: number): void {
  const { columns, where } = reading;
  for (const column of where ? [...columns, where] : columns) {
    if (column?.length === size) continue;
    const found = column?.length ?? JSON.stringify(column);
    throw new RangeError(`a column needs one number for each of the ${size} samples, got ${found}`);
  }
  const [xs, ys = xs] = columns;
  const [counts, addSample] = [sumOf(tally, 'n'), recorder(tally)];
  for (let k = 0, block = first % BLOCKS; k < size; k++, block = (block + 1) % BLOCKS) {
    if (where && !where[k]) continue;
    const x = xs[k];
    const y = ys[k];
    if (!Number.isFinite(x) || !Number.isFinite(y)) {
      throw new RangeError(`sample ${first + k} gave ${String(Number.isFinite(x) ? y : x)}`);
    }
    counts[block] = add(counts[block], 1);
    addSample(block, x, y);
  }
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
