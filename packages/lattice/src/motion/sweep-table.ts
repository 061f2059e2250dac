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

/** How a call of `pass` can occur. */
export interface Occurrence {
  /** Only where a `within` is 1. */
  readonly isWithin: boolean;
  /** Also in a lap that ends as it began, and not only while the first carrier sets out. */
  readonly lasts: boolean;
}

export interface SweepTable {
  readonly table: Table;
  readonly occurring: ReadonlyMap<number, Occurrence>;
}

const ANYWHERE = { isWithin: false, lasts: true };

const keyOf = (carrier: Memory, values: readonly number[]): string => `${carrier};${values}`;

/** Follows the carrier from site 0 through all situations. It gives the calls by their keys. */
function possibleCalls(
  step: Step,
  start: Memory,
  inputs: Table['inputs'],
  coins: number,
  situations: readonly Situation[],
): Map<string, Occurrence> {
  requireFewInputs(inputs.map(({ length }) => length));
  const cases = inputs.reduce((count, { length }) => count * length, 1);
  const throws = combinations(inputs.slice(1, 1 + coins));
  const carriers = [start];
  const numbers = new Map([[String(start), 0]]);
  const results = new Map<string, number>();
  function nextCarrier(carrier: Memory, values: number[]): number {
    const [next] = answerOf({ inputs, start, step }, carrier, values);
    if (!numbers.has(String(next))) numbers.set(String(next), carriers.push(next) - 1);
    requireFewRows(carriers, cases);
    return numbers.get(String(next)) as number;
  }
  const count = situations.length;
  /** From a pair of a carrier and a situation: its calls, and the pairs that can follow. */
  function goOn(pair: number): { keys: string[]; later: number[] } {
    const [carrier, { box, seen, next }] = [
      carriers[Math.floor(pair / count)],
      situations[pair % count],
    ];
    const keys = throws.map((thrown) => {
      const values = [box, ...thrown, ...seen];
      const key = keyOf(carrier, values);
      if (!results.has(key)) results.set(key, nextCarrier(carrier, values));
      return key;
    });
    const onward = new Set(keys.map((key) => (results.get(key) as number) * count));
    return { keys, later: [...onward].flatMap((first) => next().map((k) => first + k)) };
  }
  const ways = new Map(
    [...situations.keys()].filter((k) => situations[k].mayBeFirst).map((k) => [k, 0]),
  );
  // It counts the ways into each pair, and also visits the pairs that it adds.
  for (const pair of ways.keys())
    for (const later of goOn(pair).later) ways.set(later, (ways.get(later) ?? 0) + 1);
  const passing = new Set([...ways.keys()].filter((pair) => ways.get(pair) === 0));
  for (const pair of passing)
    for (const later of goOn(pair).later)
      if (ways.set(later, (ways.get(later) as number) - 1).get(later) === 0) passing.add(later);

  const calls = new Map<string, Occurrence>();
  for (const pair of ways.keys())
    for (const key of goOn(pair).keys) {
      const { isWithin = true, lasts = false } = calls.get(key) ?? {};
      const own = { isWithin: isWithin && situations[pair % count].isWithin, lasts: true };
      calls.set(key, passing.has(pair) ? { isWithin, lasts } : own);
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
      ? [[row, calls?.get(keyOf(carrier, values)) ?? ANYWHERE] as const]
      : [];
  });
  return { table, occurring: new Map(occurring) };
}
