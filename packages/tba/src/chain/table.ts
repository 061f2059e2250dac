/** All that the oracle knows of a state, a rule or a field: a table that reads one site at a time. */
import { tooMuchWork, type Work, WORK } from './work.js';

const MOST_ROWS = 100_000;

export interface Move {
  /** The next memory. */
  readonly next: number;
  readonly chance: number;
  readonly outputs: readonly number[];
}

/**
 * A `function` has one move for each memory and input, and a `source` draws one. A `state` is the source of the
 * boxes. A `clock` reads nothing, and its memory is x modulo its period.
 */
export type TableKind = 'function' | 'source' | 'state' | 'clock';

export interface ChainTable {
  readonly kind: TableKind;
  /** Equal for tables that do the same. */
  readonly key: string;
  /** The values that each input and each output can take. */
  readonly inputs: readonly (readonly number[])[];
  readonly outputs: readonly (readonly number[])[];
  /** How many memories it has. The first is its start. */
  readonly memories: number;
  /** The cases count through the inputs, the last one fastest. */
  moves(memory: number, inputCase: number): readonly Move[];
}

export const distinct = (values: Iterable<number>): number[] =>
  [...new Set(values)].sort((a, b) => a - b);

function tableOfRows(kind: TableKind, inputs: ChainTable['inputs'], rows: Move[][][]): ChainTable {
  const all = rows.flat(2);
  return {
    kind,
    key: `${kind} ${inputs.join(';')} ${all.map(({ next, chance, outputs }) => [next, chance, outputs]).join(';')}`,
    inputs,
    outputs: all[0].outputs.map((_, k) => distinct(all.map(({ outputs }) => outputs[k]))),
    memories: rows.length,
    moves: (memory, inputCase) => rows[memory][inputCase],
  };
}

/** `step` gives the next memory and then the outputs. It is called for every memory that can be reached from `start`. */
export function tableOf(
  work: Work,
  inputs: ChainTable['inputs'],
  step: (memory: number, values: number[]) => readonly number[],
  start = 0,
): ChainTable {
  if (inputs.reduce((count, { length }) => count * length, 1) > MOST_ROWS) throw tooMuchWork();
  const cases = inputs.reduce<number[][]>(
    (heads, values) => heads.flatMap((head) => values.map((value) => [...head, value])),
    [[]],
  );
  const numbers = new Map([[start, 0]]);
  const rows: Move[][][] = [];
  // The loop also visits the memories that it adds.
  for (const memory of numbers.keys()) {
    if (numbers.size * cases.length > MOST_ROWS) throw tooMuchWork();
    work.spend(100 * WORK.ofACall * cases.length);
    rows.push(
      cases.map((values) => {
        const [next, ...outputs] = step(memory, values);
        if (!numbers.has(next)) numbers.set(next, numbers.size);
        return [{ next: numbers.get(next) as number, chance: 1, outputs }];
      }),
    );
  }
  return tableOfRows('function', inputs, rows);
}

/** `chances[m][v]` is that of the value v after the memory m. With several rows the memory is the last value. */
export function sourceOf(
  kind: 'source' | 'state',
  chances: readonly (readonly number[])[],
): ChainTable {
  const remembers = chances.length > 1;
  const rows = chances.map((row) => [
    row.map((chance, value) => ({ next: remembers ? value : 0, chance, outputs: [value] })),
  ]);
  return tableOfRows(kind, [], rows);
}

/** It gives a function of x modulo the period. */
export function clockOf(period: number, read: (x: number) => number): ChainTable {
  if (period > MOST_ROWS) throw tooMuchWork();
  const rows = Array.from({ length: period }, (_, x) => [
    [{ next: (x + 1) % period, chance: 1, outputs: [read(x)] }],
  ]);
  return tableOfRows('clock', [], rows);
}

/** It gives what it has read at the site before. */
export function delayOf(values: readonly number[]): ChainTable {
  const rows = values.map((before) =>
    values.map((_, next) => [{ next, chance: 1, outputs: [before] }]),
  );
  return tableOfRows('function', [values], rows);
}
