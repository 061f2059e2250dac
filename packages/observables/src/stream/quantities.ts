/** From what a plugin's `estimate` returns, or would by default, to a list of quantities. */
import type { Readings, Statistics, Summary } from '@boxball/stats';
import { defaultValues } from '@boxball/stats/internal';
import type { Quantity, Setup } from '../plugins/observable.js';
import type { Schedule } from './schedule.js';
import { quote } from '../input/spelling.js';

/** `summaries` are those of all the times at which the probe had columns. */
export function quantitiesOf(
  { probe }: Schedule,
  summaries: ReadonlyMap<number, Summary>,
  statistics: Statistics<Readings>,
  context: Setup<Record<string, unknown>> & { time: number },
): readonly Quantity[] {
  const { definition } = probe;
  const found = definition.estimate
    ? definition.estimate(statistics, context)
    : defaultValues(summaries.get(context.time) as Summary, statistics).map(({ name, ...row }) => ({
        quantity: name,
        ...row,
      }));
  if (typeof found !== 'object' || found === null || found instanceof Promise) {
    throw new TypeError(`it must return named numbers or a list of rows, got ${quote(found)}`);
  }
  const listed: readonly Quantity[] = Array.isArray(found)
    ? found
    : Object.entries(found).map(([quantity, value]) => ({ quantity, value }));
  // Rows of different times must differ in their coordinates.
  const timed = (row: Quantity): Quantity =>
    row.at && 't' in row.at ? row : { ...row, at: { ...row.at, t: context.time } };
  return summaries.size > 1 ? listed.map(timed) : listed;
}

export function keyOf({ quantity, at = {} }: Quantity): string {
  return `${quantity} ${Object.entries(at).join(' ')}`.trimEnd();
}

export function requireWellFormed(quantities: readonly Quantity[]): void {
  const keys = new Set<string>();
  for (const row of quantities) {
    const { quantity, at = {}, value } = row;
    if (typeof quantity !== 'string')
      throw new TypeError(`a row needs a quantity, got ${quote(quantity)}`);
    if (typeof value !== 'number')
      throw new TypeError(`the value of ${quantity} is ${quote(value)}, not a number`);
    if (Object.values(at).some((x) => typeof x !== 'number' || Number.isNaN(x))) {
      throw new TypeError(`the coordinates in the \`at\` of ${quantity} must be numbers`);
    }
    if (keys.has(keyOf(row))) throw new TypeError(`two rows of ${quantity} have the same \`at\``);
    keys.add(keyOf(row));
  }
}
