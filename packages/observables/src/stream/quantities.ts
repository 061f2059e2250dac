/** From what a plugin's estimating hooks return, or would by default, to lists of quantities. */
import { sampleCount, type Summary } from '@boxball/stats';
import { defaultValues, statisticsOf } from '@boxball/stats/internal';
import { quote } from '@boxball/text';
import type { Quantity } from '../plugins/observable.js';
import type { Schedule } from './schedule.js';

/** One call of a hook, to be made with all samples and again without each block of the summary. */
export interface Estimator {
  readonly hook: 'estimate' | 'estimateOverTimes';
  readonly summary: Summary;
  /** The last time that its columns are of. */
  readonly time: number;
  quantities(withoutBlock?: number): readonly Quantity[];
}

function listed(
  found: readonly Quantity[] | Readonly<Record<string, number>>,
): readonly Quantity[] {
  if (typeof found !== 'object' || found === null || found instanceof Promise)
    throw new TypeError(`it must return named numbers or a list of rows, got ${quote(found)}`);
  return Array.isArray(found)
    ? found
    : Object.entries(found).map(([quantity, value]) => ({ quantity, value }));
}

function atOneTime(
  { probe, setup }: Schedule,
  time: number,
  summary: Summary,
  isOneOfMany: boolean,
): Estimator {
  const { definition } = probe;
  const context = { ...setup, time };
  const statistics = statisticsOf(summary);
  // Rows of different times must differ in their coordinates.
  const timed = (row: Quantity): Quantity =>
    row.at && 't' in row.at ? row : { ...row, at: { ...row.at, t: time } };
  function quantities(block?: number): readonly Quantity[] {
    const found = definition.estimate
      ? listed(definition.estimate(statistics(block), context))
      : defaultValues(summary, statistics(block)).map(({ name, ...row }) => ({
          quantity: name,
          ...row,
        }));
    return isOneOfMany ? found.map(timed) : found;
  }
  return { hook: 'estimate', summary, time, quantities };
}

function overTimes({ probe, setup }: Schedule, recorded: readonly [number, Summary][]): Estimator {
  const readers = recorded.map(([time, summary]) => ({ time, read: statisticsOf(summary) }));
  const summaries = recorded.map(([, summary]) => summary);
  return {
    hook: 'estimateOverTimes',
    time: recorded[recorded.length - 1][0],
    summary: summaries.reduce((a, b) => (sampleCount(b) > sampleCount(a) ? b : a)),
    quantities(block) {
      const series = readers.map(({ time, read }) => ({ time, statistics: read(block) }));
      return listed(probe.definition.estimateOverTimes?.(series, setup) as Quantity[]);
    },
  };
}

/** One for each time that had columns, and then one for all of them if the probe has that hook. */
export function* estimatorsOf(
  schedule: Schedule,
  summaries: ReadonlyMap<number, Summary>,
): Generator<Estimator> {
  const measured = new Set(schedule.times);
  const recorded = [...summaries].filter(([time]) => measured.has(time)).sort(([a], [b]) => a - b);
  for (const [time, summary] of recorded)
    yield atOneTime(schedule, time, summary, summaries.size > 1);
  if (schedule.probe.definition.estimateOverTimes && recorded.length > 0)
    yield overTimes(schedule, recorded);
}

export function keyOf({ quantity, at = {} }: Quantity): string {
  return `${quantity} ${Object.entries(at).join(' ')}`.trimEnd();
}

/** Returns the quantities. `keys` are those of the rows that are there already, and gains theirs. */
export function requireWellFormed(
  quantities: readonly Quantity[],
  keys: Set<string>,
): readonly Quantity[] {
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
  return quantities;
}
