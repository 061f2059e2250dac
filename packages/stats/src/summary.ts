import { moments } from './kinds/moments.js';
import type { Reading, Readings } from './reading.js';
import { absorbTally, BLOCKS, record, type Samples, type Tally } from './tally.js';

/** What was read off the samples `first` … `first + size − 1`. */
export interface Batch<R extends Readings = Readings> extends Samples {
  /** The columns, by name. */
  readonly readings: R;
  /** For each name: how many of its columns are just as they were read off the samples. */
  readonly intact?: ReadonlyMap<string, number>;
}

/** All that is kept of any number of samples. Its size does not grow with that number. */
export interface Summary<R extends Readings = Readings> {
  /** Samples in each block. */
  readonly blocks: number[];
  /** The exact sums of each reading, by its name. */
  readonly tallies: Map<string, Tally | Tally[]>;
  /** For each name: the fewest columns that were intact in a batch, of those batches that have said. */
  intact?: Map<string, number>;
  /** Never present. It carries the type of the readings. */
  readonly readings?: R;
}

export function emptySummary<R extends Readings = Readings>(): Summary<R> {
  return { blocks: Array<number>(BLOCKS).fill(0), tallies: new Map() };
}

export function sampleCount({ blocks }: Summary): number {
  return blocks.reduce((total, count) => total + count);
}

type Kinded = Pick<Reading, 'kind'>;
type Entries<T> = Iterable<[string, T | readonly T[]]>;

const listOf = <T>(item: T | readonly T[]): readonly T[] =>
  Array.isArray(item) ? item : [item as T];

function shapeOf(entries: Entries<Kinded>): string {
  const parts = Array.from(entries, ([name, item]) => {
    const kinds = [...new Set(listOf(item).map(({ kind }) => kind))].join('/');
    return Array.isArray(item) ? `${name}: ${item.length} × ${kinds}` : `${name}: ${kinds}`;
  });
  return `{ ${parts.sort().join(', ')} }`;
}

function hasShape({ tallies }: Summary, entries: Entries<Kinded>): boolean {
  let count = 0;
  for (const [name, item] of entries) {
    const tally = tallies.get(name);
    if (!tally || Array.isArray(tally) !== Array.isArray(item)) return false;
    const before = listOf(tally);
    const now = listOf(item);
    if (before.length !== now.length || now.some(({ kind }, k) => kind !== before[k].kind))
      return false;
    count++;
  }
  return count === tallies.size;
}

/** Calls `visit` with each item and its tally. The first samples of a summary fix its shape. */
function align<T extends Kinded>(
  summary: Summary,
  entries: Entries<T>,
  visit: (tally: Tally, item: T) => void,
): void {
  if (summary.tallies.size === 0 && sampleCount(summary) === 0) {
    const blank = ({ kind }: T): Tally => ({ kind, sums: new Map() });
    for (const [name, item] of entries) {
      summary.tallies.set(name, Array.isArray(item) ? item.map(blank) : blank(item as T));
    }
  }
  if (!hasShape(summary, entries)) {
    throw new RangeError(
      `the columns changed from ${shapeOf(summary.tallies)} to ${shapeOf(entries)}`,
    );
  }
  for (const [name, items] of entries) {
    const tallies = listOf(summary.tallies.get(name) as Tally | Tally[]);
    try {
      listOf(items).forEach((item, k) => visit(tallies[k], item));
    } catch (cause) {
      throw new RangeError(`column ${name}: ${(cause as Error).message}`, { cause });
    }
  }
}

function toReading(name: string, value: Reading | Float64Array): Reading {
  if (value instanceof Float64Array) return moments(value);
  if (Array.isArray(value?.columns)) return value;
  throw new RangeError(
    `column ${name} must be a Float64Array, come from mean, moments, covariance, covariances, histogram or pooled, or be a list of those`,
  );
}

function keepFewest(summary: Summary, counts: Batch['intact']): void {
  for (const [name, count] of counts ?? [])
    (summary.intact ??= new Map()).set(name, Math.min(count, summary.intact.get(name) ?? count));
}

/** Adds a batch to a summary, in place. */
export function addBatch<R extends Readings>(summary: Summary<R>, batch: Batch<R>): void {
  const { first, size } = batch;
  const entries = Object.entries(batch.readings).map(
    ([name, value]): [string, Reading | Reading[]] => {
      const readings = listOf(value).map((item) => toReading(name, item));
      return [name, Array.isArray(value) ? readings : readings[0]];
    },
  );
  align(summary, entries, (tally, reading) => record(tally, reading, batch));
  keepFewest(summary, batch.intact);
  const laps = Math.floor(size / BLOCKS);
  const offset = first % BLOCKS;
  for (let k = 0; k < BLOCKS; k++)
    summary.blocks[(offset + k) % BLOCKS] += k < size % BLOCKS ? laps + 1 : laps;
}

/** Adds to `summary`, in place, a summary of other samples. The order of such additions never
 * matters. With a `weight`, each of those samples counts that many times. */
export function addSummary<R extends Readings>(
  summary: Summary<R>,
  other: Summary<R>,
  weight = 1,
): void {
  if (sampleCount(other) === 0) return;
  align(summary, other.tallies, (target, source) => absorbTally(target, source, weight));
  keepFewest(summary, other.intact);
  other.blocks.forEach((count, block) => (summary.blocks[block] += weight * count));
}
