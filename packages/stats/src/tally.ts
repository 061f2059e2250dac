import { add, type Exact, multiply } from './exact.js';
import { kindNamed, type Reading, type ReadingKind } from './reading.js';

/** Sample s belongs to block s mod 128, whatever the number of samples or the way they are split. */
export const BLOCKS = 128;
/** The key under which every tally counts its samples. */
export const COUNT = 'n';
const MOST_BINS = 100_000;

/** The exact sums of one reading, each kept for every block. */
export interface Tally<Kind extends ReadingKind = ReadingKind> {
  readonly kind: Kind;
  /** By `COUNT`, and by the keys of its kind. */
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

/** Adds the samples `first` … `first + size − 1`. */
export function record(tally: Tally, reading: Reading, first: number, size: number): void {
  const { columns, where } = reading;
  for (const column of where ? [...columns, where] : columns) {
    if (column?.length === size) continue;
    const found = column?.length ?? JSON.stringify(column);
    throw new RangeError(`a column needs one number for each of the ${size} samples, got ${found}`);
  }
  for (const column of columns) {
    for (let k = 0; k < size; k++) {
      if (Number.isFinite(column[k]) || (where && !where[k])) continue;
      throw new RangeError(`sample ${first + k} gave ${String(column[k])}`);
    }
  }
  const counts = sumOf(tally, COUNT);
  const addSample = kindNamed(tally.kind).recorder(columns, (key) => sumOf(tally, key));
  for (let k = 0, block = first % BLOCKS; k < size; k++, block = (block + 1) % BLOCKS) {
    if (where && !where[k]) continue;
    counts[block] = add(counts[block], 1);
    addSample(block, k);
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
