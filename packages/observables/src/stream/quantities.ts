/** From what a plugin's estimating hooks return, or would by default, to lists of quantities. */
import { type Readings, sampleCount, type Statistics, type Summary } from '@boxball/stats';
import { defaultValues, statisticsOf } from '@boxball/stats/internal';
import { quote } from '@boxball/text';
import type { Quantity } from '../plugins/observable.js';
import type { Schedule } from './schedule.js';

type Replace = (
  time: number,
  summary: Summary,
  measured: Statistics<Readings>,
) => Statistics<Readings>;

/** One call of a hook, to be made with all samples and again without each block of the summary. */
export interface Estimator {
  readonly hook: 'estimate' | 'estimateOverTimes';
  readonly summary: Summary;
  /** The last time that its columns are of. */
  readonly time: number;
  quantities(withoutBlock?: number): readonly Quantity[];
  /** The same call on other statistics, which `replace` gives for those of each time. */
  from?(replace: Replace): readonly Quantity[];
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
  function rowsOf(given: Statistics<Readings>): readonly Quantity[] {
    const found = definition.estimate
      ? listed(definition.estimate(given, context))
      : defaultValues(summary, given).map(({ name, ...row }) => ({
          quantity: name,
          ...row,
        }));
    return isOneOfMany ? found.map(timed) : found;
  }
  return {
    hook: 'estimate',
    summary,
    time,
    quantities: (block) => rowsOf(statistics(block)),
    from: (replace) => rowsOf(replace(time, summary, statistics())),
  };
}

function overTimes({ probe, setup }: Schedule, recorded: readonly [number, Summary][]): Estimator {
  const readers = recorded.map(([time, summary]) => ({
    time,
    summary,
    read: statisticsOf(summary),
  }));
  function rowsOf(
    statisticsAt: (reader: (typeof readers)[0]) => Statistics<Readings>,
  ): readonly Quantity[] {
    const series = readers.map((reader) => ({
      time: reader.time,
      statistics: statisticsAt(reader),
    }));
    return listed(probe.definition.estimateOverTimes?.(series, setup) as Quantity[]);
  }
  const summaries = recorded.map(([, summary]) => summary);
  return {
    hook: 'estimateOverTimes',
    time: recorded[recorded.length - 1][0],
    summary: summaries.reduce((a, b) => (sampleCount(b) > sampleCount(a) ? b : a)),
    quantities: (block) => rowsOf(({ read }) => read(block)),
    from: (replace) => rowsOf(({ time, summary, read }) => replace(time, summary, read())),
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
