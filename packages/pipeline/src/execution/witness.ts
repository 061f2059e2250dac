/** What lets a stored run tell, later, whether an edited plugin still measures the same. */
import type { Records } from '@boxball/observables/internal';
import type { Summary } from '@boxball/stats';
import { logarithm, ratio } from '@boxball/stats/internal';

/** The fingerprint of each column's sums over one chunk. That chunk can be computed again, and compared. */
export interface Witness {
  readonly first: number;
  readonly samples: number;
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
function hash(text: string, start = 0x811c9dc5): number {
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

/** For each column a text that says its times, and its kinds of reading at each. */
export function columnShapes(records: Records): Map<string, string> {
  const found = new Map<string, string>();
  eachColumn(records, (column, time, tallies) => {
    const kinds = Array.isArray(tallies) ? `[${tallies.map(({ kind }) => kind)}]` : tallies.kind;
    found.set(column, `${found.get(column) ?? ''} ${time}: ${kinds}`);
  });
  return found;
}
