/** Fields that differ only in where they read their rows, as those of a correlation do, have the same gates. */
import { type Field, fieldKey } from '../../field.js';
import type { BatchFacts } from '../fields/term.js';
import type { View } from '../workspace.js';

/** How many sites further on each array is read. */
export type Shifts = ReadonlyMap<View['array'], number>;

/** Deeper fields may share their parts, and would take long to compare. */
const DEEPEST = 3;

/** The shifts that turn each field of one list into that of the other, if there are any. */
export function shiftsBetween(
  before: readonly Field[],
  now: readonly Field[],
  batch: BatchFacts,
): Shifts | undefined {
  const shifts = new Map<View['array'], number>();

  function allMatch(a: readonly Field[], b: readonly Field[], by: number, depth: number): boolean {
    return a.length === b.length && a.every((part, k) => matches(part, b[k], by, depth));
  }

  function matches(a: Field, b: Field, by: number, depth: number): boolean {
    if (a.op === 'shift') return matches(a.of, b, by - a.by, depth);
    if (b.op === 'shift') return matches(a, b.of, by + b.by, depth);
    if (a.op !== b.op) return false;
    if (a.op === 'sum' || a.op === 'product')
      return depth < DEEPEST && allMatch(a.of, (b as typeof a).of, by, depth + 1);
    if (a.op === 'site') return a.colour === (b as typeof a).colour && isShifted(batch.view, by);
    if (a.op !== 'snapshot' && a.op !== 'kept') return false;
    return (a === b || fieldKey(a) === fieldKey(b)) && isShifted(batch.rowOf(a).view, by);
  }

  function isShifted({ array }: View, by: number): boolean {
    const known = shifts.get(array);
    if (known === undefined) shifts.set(array, by);
    return known === undefined || known === by;
  }

  return allMatch(before, now, 0, 0) ? shifts : undefined;
}
