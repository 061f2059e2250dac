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

type Series = readonly { readonly time: number; readonly statistics: Statistics<Readings> }[];

/** `rowsOf` calls the hook with the statistics of the recorded times. */
function estimatorOf(
  hook: Estimator['hook'],
  recorded: readonly [time: number, summary: Summary][],
  rowsOf: (series: Series) => readonly Quantity[],
): Estimator {
  const summaries = recorded.map(([, summary]) => summary);
  const readers = summaries.map((summary) => statisticsOf(summary));
  const rowsFrom = (statisticsAt: (k: number) => Statistics<Readings>): readonly Quantity[] =>
    rowsOf(recorded.map(([time], k) => ({ time, statistics: statisticsAt(k) })));
  return {
    hook,
    time: recorded[recorded.length - 1][0],
    summary: summaries.reduce((a, b) => (sampleCount(b) > sampleCount(a) ? b : a)),
    quantities: (block) => rowsFrom((k) => readers[k](block)),
    from: (replace) => rowsFrom((k) => replace(...recorded[k], readers[k]())),
  };
}

/** One for each time that had columns, and then one for all of them if the probe has that hook. */
export function* estimatorsOf(
  { probe: { definition }, setup, times }: Schedule,
  summaries: ReadonlyMap<number, Summary>,
): Generator<Estimator> {
  const measured = new Set(times);
  const recorded = [...summaries].filter(([time]) => measured.has(time)).sort(([a], [b]) => a - b);
  for (const [time, summary] of recorded) {
    const context = { ...setup, time };
    // Rows of different times must differ in their coordinates.
    const timed = (row: Quantity): Quantity =>
      row.at && 't' in row.at ? row : { ...row, at: { ...row.at, t: time } };
    yield estimatorOf('estimate', [[time, summary]], ([{ statistics }]) => {
      const found = definition.estimate
        ? listed(definition.estimate(statistics, context))
        : defaultValues(summary, statistics);
      return summaries.size > 1 ? found.map(timed) : found;
    });
  }
  if (definition.estimateOverTimes && recorded.length > 0)
    yield estimatorOf('estimateOverTimes', recorded, (series) =>
      listed(definition.estimateOverTimes?.(series, setup) as Quantity[]),
    );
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
