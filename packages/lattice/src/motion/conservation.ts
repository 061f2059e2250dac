/** What the table of a sweep conserves. */
import type { Table } from '@boxball/circuit';
import type { Model } from '../model.js';
import type { Sweep } from './carrier-rule.js';
import type { SweepTable } from './sweep-table.js';

/** One call of `pass` that can occur. Its carriers are indices into the table's. */
export interface Passage {
  readonly from: number;
  readonly to: number;
  readonly box: number;
  readonly left: number;
  readonly isWithin: boolean;
}

export function passagesOf({ table, occurring }: SweepTable): Passage[] {
  const { inputs, memories, next, outputs } = table;
  const cases = next.length / memories.length;
  return Array.from(occurring, ([row, isWithin]) => ({
    from: Math.floor(row / cases),
    to: next[row],
    box: Math.floor(((row % cases) * inputs[0].length) / cases),
    left: outputs[0][row],
    isWithin,
  }));
}

export function describePassage({ memories }: Table, { from, to, box, left }: Passage): string {
  const [before, after] = [from, to].map((index) => JSON.stringify(memories[index]));
  return `the carrier ${before} and the box ${box} become ${after} and ${left}`;
}

/** What each carrier must hold, beyond the first, for the balls of one colour to be conserved, if any numbers do. */
function loadsOfColour(passages: readonly Passage[], colour: number): number[] | undefined {
  const loads = [0];
  // The table lists a carrier after one that leads to it.
  for (const { from, to, box, left } of passages) {
    const load = loads[from] + Number(box === colour) - Number(left === colour);
    if ((loads[to] ??= load) !== load) return undefined;
  }
  return loads;
}

/** The loads of the colours are fixed up to a constant. Either some carrier holds none of a colour, or the first holds none at all. */
function loadsOfColours(
  passages: readonly Passage[],
  loads: readonly number[],
  colours: number,
): Sweep['loadsOfColours'] {
  if (colours === 1) return [loads];
  const fromFirst = Array.from({ length: colours }, (_, k) => loadsOfColour(passages, k + 1));
  if (!fromFirst.every((own) => own !== undefined)) return undefined;
  const fromLeast = fromFirst.map((own) => own.map((load) => load - Math.min(...own)));
  return [fromLeast, fromFirst].find((each) =>
    loads.every((load, n) => each.reduce((sum, own) => sum + own[n], 0) === load),
  );
}

export function conservationOf(
  table: Table,
  passages: readonly Passage[],
  loads: readonly number[],
  { colours, box: size }: Model,
): Pick<Sweep, 'leak' | 'loadsOfColours'> & { leaksWithin: boolean } {
  const leaks = passages.filter(
    ({ from, to, box, left }) =>
      loads[from] + Math.min(box, size) !== loads[to] + Math.min(left, size),
  );
  const outside = leaks.find(({ isWithin }) => !isWithin);
  if (leaks.length > 0)
    return { leak: describePassage(table, outside ?? leaks[0]), leaksWithin: !outside };
  const ofColours = loadsOfColours(passages, loads, colours);
  return { ...(ofColours && { loadsOfColours: ofColours }), leaksWithin: false };
}
