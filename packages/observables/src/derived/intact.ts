/** A column has exact statistics only while it holds what the frame gave. Each batch of the run is checked for that. */
import type { Frame } from '@boxball/lattice';
import type { Column, Readings } from '@boxball/stats';
import type { Probe } from '../plugins/observable.js';

/** Whatever is done to a column changes this sum, since each entry has a weight of its own. */
function checksum(column: Column): number {
  let [even, odd] = [0, 0];
  let k = 0;
  for (; k + 1 < column.length; k += 2) {
    even += column[k] * (k + Math.PI);
    odd += column[k + 1] * (k + Math.E);
  }
  return even + odd + (k < column.length ? column[k] : 0);
}

/** The columns of a reading, and of each in a list. */
export function columnsIn(item: Readings[string]): (readonly Column[])[] {
  return [item]
    .flat()
    .map((reading) => (reading instanceof Float64Array ? [reading] : (reading?.columns ?? [])));
}

export class ColumnWatch {
  private readonly given = new WeakMap<object, number>();

  /** The same frame, whose columns are noted. */
  on(frame: Frame): Frame {
    const one = <C extends Column>(column: C): C => (
      this.given.set(column, checksum(column)),
      column
    );
    return Object.freeze({
      ...frame,
      total: (field) => one(frame.total(field)),
      largest: (field) => one(frame.largest(field)),
      flow: (field) => one(frame.flow(field)),
      profile: (field, edges) => frame.profile(field, edges).map(one),
      totals: (fields, edges) => frame.totals(fields, edges).map(one),
      compactTotals: (fields, edges) => frame.compactTotals(fields, edges).map(one),
    } satisfies Frame);
  }

  isIntact(column: Column): boolean {
    return this.given.has(column) && this.given.get(column) === checksum(column);
  }

  /** For each name: how many of its columns are intact. */
  count(readings: Readings): Map<string, number> {
    const countIn = (item: Readings[string]): number =>
      columnsIn(item)
        .flat()
        .filter((column) => this.isIntact(column)).length;
    return new Map(Object.entries(readings ?? {}).map(([name, item]) => [name, countIn(item)]));
  }
}

/** An observable that wants no derived values is spared the cost. */
export function watchFor({ definition }: Probe): ColumnWatch | undefined {
  return definition.derive === false ? undefined : new ColumnWatch();
}
