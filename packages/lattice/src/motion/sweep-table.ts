/** The table of one sweep. `pass` is called only where a ring can call it. */
import { type Memory, type Table, upTo } from '@boxball/circuit';
import {
  answerOf,
  combinations,
  requireFewInputs,
  requireFewRows,
} from '@boxball/circuit/internal';
import { type Author, supervised, tableOf } from '../functions/user-table.js';
import type { CarrierRule } from './carrier-rule.js';
import type { Situation } from './situations.js';

type Step = Parameters<typeof tableOf>[1];

export interface SweepTable {
  readonly table: Table;
  /** For each row that can occur: whether it does so only where a `within` is 1. */
  readonly occurring: ReadonlyMap<number, boolean>;
}

const keyOf = (carrier: Memory, values: readonly number[]): string => `${carrier};${values}`;

/** Follows the carrier from site 0 through all situations. It gives the keys of the calls, each with its `isWithin`. */
function possibleCalls(
  step: Step,
  start: Memory,
  inputs: Table['inputs'],
  coins: number,
  situations: readonly Situation[],
): Map<string, boolean> {
  requireFewInputs(inputs.map(({ length }) => length));
  const cases = inputs.reduce((count, { length }) => count * length, 1);
  const throws = combinations(inputs.slice(1, 1 + coins));
  const carriers = [start];
  const numbers = new Map([[String(start), 0]]);
  const [calls, results] = [new Map<string, boolean>(), new Map<string, number>()];
  function nextCarrier(carrier: Memory, values: number[]): number {
    const [next] = answerOf({ inputs, start, step }, carrier, values);
    if (!numbers.has(String(next))) numbers.set(String(next), carriers.push(next) - 1);
    requireFewRows(carriers, cases);
    return numbers.get(String(next)) as number;
  }
  const count = situations.length;
  const reached = new Set([...situations.keys()].filter((k) => situations[k].mayBeFirst));
  // The loop also visits the pairs of a carrier and a situation that it adds.
  for (const pair of reached) {
    const [carrier, { box, seen, isWithin, next }] = [
      carriers[Math.floor(pair / count)],
      situations[pair % count],
    ];
    for (const thrown of throws) {
      const values = [box, ...thrown, ...seen];
      const key = keyOf(carrier, values);
      if (!results.has(key)) results.set(key, nextCarrier(carrier, values));
      calls.set(key, isWithin && (calls.get(key) ?? true));
      for (const later of next()) reached.add((results.get(key) as number) * count + later);
    }
  }
  return calls;
}

export function sweepTable(
  rule: CarrierRule<Memory>,
  author: Author,
  fullest: number,
  situations?: readonly Situation[],
): SweepTable {
  const { coins = [], sees = [], start = 0 } = rule;
  const pass = rule.pass.bind(rule);
  const ranges = sees.map((_, k) =>
    [...new Set(situations?.map(({ seen }) => seen[k]))].sort((a, b) => a - b),
  );
  const inputs = [upTo(fullest), ...coins.map(() => [0, 1]), ...ranges];
  const calls =
    situations &&
    supervised(author, pass, (step) =>
      possibleCalls(step, start, inputs, coins.length, situations),
    );
  const occurs = (carrier: Memory, values: number[]): boolean =>
    calls?.has(keyOf(carrier, values)) ?? true;

  // In a row that never occurs the carrier acts as the first one does, which lets it forget at once.
  function completed(carrier: Memory, ...values: number[]): readonly unknown[] {
    const [box, ...others] = values;
    if (occurs(carrier, values)) return pass(carrier, box, ...others);
    return occurs(start, values)
      ? pass(typeof start === 'number' ? start : [...start], box, ...others)
      : [start, box];
  }
  const table = tableOf(author, completed, () => ({ inputs, start }));
  const rows = combinations([[...table.memories.keys()], ...inputs]);
  const occurring = rows.flatMap(([memory, ...values], row) => {
    const carrier = table.memories[memory];
    return occurs(carrier, values)
      ? [[row, calls?.get(keyOf(carrier, values)) ?? false] as const]
      : [];
  });
  return { table, occurring: new Map(occurring) };
}
