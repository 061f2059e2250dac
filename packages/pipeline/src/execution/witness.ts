/** What lets a run tell, later or elsewhere, whether its plugins still measure the same. */
import type { Records } from '@boxball/observables/internal';
import type { Summary } from '@boxball/stats';
import { logarithm, ratio } from '@boxball/stats/internal';
import { map, type Observable } from 'rxjs';
import type { PointConfig } from '../config/schema.js';
import type { Chunk, ChunkResult } from './chunk.js';
import { decodeRecords } from './wire.js';

/** Some samples of a point, perhaps with fewer steps, or fewer moves of its tilt. */
export interface Excerpt {
  readonly first: number;
  readonly samples: number;
  readonly steps?: number;
  readonly moves?: number;
}

/** The fingerprint of each column's sums over an excerpt. That can be computed again, and compared. */
export interface Witness extends Excerpt {
  readonly fingerprints: readonly (readonly [column: string, fingerprint: number])[];
}

type Tallies = NonNullable<ReturnType<Summary['tallies']['get']>>;

/** Calls `visit` with each column at each time, in the order of the times. A column is named with its observable. */
function eachColumn(
  records: Records,
  visit: (column: string, time: number, tallies: Tallies) => void,
): void {
  for (const [id, byTime] of records) {
    for (const [time, summary] of [...byTime].sort(([a], [b]) => a - b))
      for (const [name, tallies] of summary.tallies) visit(`${id}.${name}`, time, tallies);
  }
}

/** A sum of weights may lie past the range of a double. */
function spellSum(sum: Parameters<typeof ratio>[0]): number {
  const value = ratio(sum, 1);
  const isOutOfRange =
    value === Infinity || (value === 0 && typeof sum === 'object' && sum.mantissa > 0n);
  return isOutOfRange ? logarithm(sum) : value;
}

/** Equal sums get the same text, in whichever order and form they were reached. */
function spellSums(tallies: Tallies): string {
  const lines = [tallies]
    .flat()
    .map(({ sums }) =>
      Array.from(sums, ([key, blocks]) => `${key}: ${blocks.map(spellSum)}`).sort(),
    );
  return lines.join(';');
}

/** Fowler, Noll and Vo's hash of 32 bits. It guards against slips, and not against malice. */
export function hash(text: string, start = 0x811c9dc5): number {
  let value = start;
  for (let k = 0; k < text.length; k++) value = Math.imul(value ^ text.charCodeAt(k), 0x01000193);
  return value >>> 0;
}

export function fingerprints(records: Records): Map<string, number> {
  const found = new Map<string, number>();
  eachColumn(records, (column, time, tallies) =>
    found.set(column, hash(`${time} ${spellSums(tallies)}`, found.get(column))),
  );
  return found;
}

/** Computes an excerpt of the point that has this config, as JSON text. */
export function testify(
  config: string,
  excerpt: Excerpt,
  compute: (chunk: Chunk) => Observable<ChunkResult>,
): Observable<Witness> {
  const { dynamics, tilt, ...rest } = JSON.parse(config) as PointConfig;
  const { first, samples, steps = dynamics.steps, moves = tilt?.moves } = excerpt;
  const cut = { ...rest, dynamics: { ...dynamics, steps }, tilt: tilt && { ...tilt, moves } };
  return compute({ config: JSON.stringify(cut), first, samples }).pipe(
    map(({ records }) => ({ ...excerpt, fingerprints: [...fingerprints(decodeRecords(records))] })),
  );
}

export function columnDifferences<T>(
  stored: ReadonlyMap<string, T>,
  now: ReadonlyMap<string, T>,
  change: string,
): string[] {
  return [...new Set([...stored.keys(), ...now.keys()])].flatMap((column) => {
    if (!stored.has(column)) return [`${column} is new`];
    if (!now.has(column)) return [`${column} is gone`];
    return stored.get(column) === now.get(column) ? [] : [`${column} ${change}`];
  });
}

export const changedValues = (then: Witness, now: Pick<Witness, 'fingerprints'>): string[] =>
  columnDifferences(new Map(then.fingerprints), new Map(now.fingerprints), 'has other values');

/** For each column a text that says its times, and its kinds of reading at each. */
export function columnShapes(records: Records): Map<string, string> {
  const found = new Map<string, string>();
  eachColumn(records, (column, time, tallies) => {
    const kinds = Array.isArray(tallies) ? `[${tallies.map(({ kind }) => kind)}]` : tallies.kind;
    found.set(column, `${found.get(column) ?? ''} ${time}: ${kinds}`);
  });
  return found;
}
