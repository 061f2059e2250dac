/** What lets a stored run tell, later, whether an edited plugin still measures the same. */
import type { Records } from '@boxball/observables/internal';
import { type PlainSummary, toPlain } from '@boxball/stats';

/** The fingerprint of each column's sums over one chunk. That chunk can be computed again, and compared. */
export interface Witness {
  readonly first: number;
  readonly samples: number;
  readonly fingerprints: readonly (readonly [column: string, fingerprint: number])[];
}

type PlainTallies = PlainSummary['tallies'][0][1];

/** Calls `visit` with each column at each time, in the order of the times. A column is named with its observable. */
function eachColumn(
  records: Records,
  visit: (column: string, time: number, tallies: PlainTallies) => void,
): void {
  for (const [id, byTime] of records) {
    for (const [time, summary] of [...byTime].sort(([a], [b]) => a - b))
      for (const [name, tallies] of toPlain(summary).tallies) visit(`${id}.${name}`, time, tallies);
  }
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
    found.set(column, hash(JSON.stringify([time, tallies]), found.get(column))),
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
