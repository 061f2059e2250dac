/** What the table of a sweep conserves. */
import type { Table } from '@boxball/circuit';
import type { Model } from '../model.js';
import type { Sweep } from './carrier-rule.js';
import type { Occurrence, SweepTable } from './sweep-table.js';

/** One call of `pass` that can occur. Its carriers are indices into the table's. */
export interface Passage extends Occurrence {
  readonly from: number;
  readonly to: number;
  readonly box: number;
  readonly left: number;
}

export function passagesOf({ table, occurring }: SweepTable): Passage[] {
  const { inputs, memories, next, outputs } = table;
  const cases = next.length / memories.length;
  return Array.from(occurring, ([row, occurrence]) => ({
    from: Math.floor(row / cases),
    to: next[row],
    box: Math.floor(((row % cases) * inputs[0].length) / cases),
    left: outputs[0][row],
    ...occurrence,
  }));
}

export function describePassage({ memories }: Table, { from, to, box, left }: Passage): string {
  const [before, after] = [from, to].map((index) => JSON.stringify(memories[index]));
  return `the carrier ${before} and the box ${box} become ${after} and ${left}`;
}

/** What each carrier that occurs must hold, beyond the first, for the balls of one colour to be conserved, if any numbers do. */
function loadsOfColour(passages: readonly Passage[], colour: number): number[] | undefined {
  const loads: number[] = [];
  loads[passages[0].from] = 0;
  for (let open = passages; open.length > 0;) {
    const [ready, later] = [true, false].map((is) =>
      open.filter(({ from }) => from in loads === is),
    );
    if (ready.length === 0) return undefined;
    for (const { from, to, box, left } of ready) {
      const load = loads[from] + Number(box === colour) - Number(left === colour);
      if ((loads[to] ??= load) !== load) return undefined;
    }
    open = later;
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
  const fromLeast = fromFirst.map((own) =>
    own.map((load) => load - own.reduce((a, b) => Math.min(a, b))),
  );
  const found = [fromLeast, fromFirst].find((each) =>
    passages.every(({ from }) => each.reduce((sum, own) => sum + own[from], 0) === loads[from]),
  );
  return found?.map((own) => loads.map((_, n) => own[n] ?? 0));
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
