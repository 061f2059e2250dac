/** What lets a run tell, later or elsewhere, whether its plugins still measure the same. */
import type { Records } from '@boxball/observables/internal';
import type { Summary } from '@boxball/stats';
import { logarithm, ratio } from '@boxball/stats/internal';

/** Some samples of a point, perhaps with fewer steps, or fewer moves of its tilt. */
export interface Excerpt {
  readonly first: number;
  readonly samples: number;
  readonly steps?: number;
  readonly moves?: number;
}

/**
 * The fingerprint of each column's sums over an excerpt. That can be computed again, and compared.
 * A column that does not come out the same twice has null.
 */
export interface Witness extends Excerpt {
  readonly fingerprints: readonly (readonly [column: string, fingerprint: number | null])[];
}

type Tallies = NonNullable<ReturnType<Summary['tallies']['get']>>;

/** For each column: what `add` makes of its sums, time after time. A column is named with its observable. */
function overTimes<T>(
  records: Records,
  add: (time: number, tallies: Tallies, before?: T) => T,
): Map<string, T> {
  const found = new Map<string, T>();
  for (const [id, byTime] of records) {
    for (const [time, summary] of [...byTime].sort(([a], [b]) => a - b))
      for (const [name, tallies] of summary.tallies)
        found.set(`${id}.${name}`, add(time, tallies, found.get(`${id}.${name}`)));
  }
  return found;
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

function fingerprints(records: Records): Map<string, number> {
  return overTimes(records, (time, tallies, start) => hash(`${time} ${spellSums(tallies)}`, start));
}

export function witnessOf(excerpt: Excerpt, records: Records): Witness {
  return { ...excerpt, fingerprints: [...fingerprints(records)] };
}

/** Takes several computations of one excerpt. One column that varies puts all of its observable in doubt. */
export function varyingColumns(runs: readonly Records[]): string[] {
  return [...runs[0].keys()].flatMap((id) => {
    const own = runs.map((records) =>
      fingerprints(new Map([...records].filter(([key]) => key === id))),
    );
    return new Set(own.map((found) => String([...found]))).size > 1 ? [...own[0].keys()] : [];
  });
}

export const unrepeatableIn = ({ fingerprints = [] }: Partial<Witness> = {}): string[] =>
  fingerprints.flatMap(([column, value]) => (value === null ? [column] : []));

export function markUnrepeatable(witness: Witness, columns: readonly string[]): Witness {
  const marked = witness.fingerprints.map(
    ([column, value]) => [column, columns.includes(column) ? null : value] as const,
  );
  return { ...witness, fingerprints: marked };
}

function columnDifferences<T>(
  stored: ReadonlyMap<string, T>,
  now: ReadonlyMap<string, T>,
  change: string,
): string[] {
  return [...new Set([...stored.keys(), ...now.keys()])].flatMap((column) => {
    const [before, after] = [stored.get(column), now.get(column)];
    if (before === undefined) return [`${column} is new`];
    if (after === undefined) return [`${column} is gone`];
    return before === after || before === null || after === null ? [] : [`${column} ${change}`];
  });
}

export const changedValues = (then: Witness, now: Witness): string[] =>
  columnDifferences(new Map(then.fingerprints), new Map(now.fingerprints), 'has other values');

/** For each column a text that says its times, and its kinds of reading at each. */
function columnShapes(records: Records): Map<string, string> {
  return overTimes(records, (time, tallies, before = '') => {
    const kinds = Array.isArray(tallies) ? `[${tallies.map(({ kind }) => kind)}]` : tallies.kind;
    return `${before} ${time}: ${kinds}`;
  });
}

/** Which columns of `now`, the witness's samples computed again, are not as they were. */
export function changedColumns(stored: Records, now: Records, witness?: Witness): string[] {
  const change = 'has other times, or another kind or length';
  const reshaped = columnDifferences(columnShapes(stored), columnShapes(now), change);
  if (reshaped.length > 0 || !witness) return reshaped;
  return changedValues(witness, witnessOf(witness, now));
}
