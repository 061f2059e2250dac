import { add, type Exact, subtract } from './exact.js';
import type { Readings } from './reading.js';
import { statisticOf, type Statistics } from './statistics.js';
import { sampleCount, type Summary } from './summary.js';
import type { Tally } from './tally.js';

/** A value and its standard error. Each is `null` where the samples do not determine it. */
export interface Estimate {
  readonly value: number | null;
  readonly error: number | null;
}

/** The statistics of all samples, or with an argument those of all but one block. */
export function statisticsOf<R extends Readings>(
  summary: Summary<R>,
): (withoutBlock?: number) => Statistics<R> {
  function reader({ kind, sums }: Tally): (block?: number) => unknown {
    const keys = [...sums.keys()];
    const totals = new Map(keys.map((key) => [key, (sums.get(key) as Exact[]).reduce(add)]));
    return (block) =>
      statisticOf(kind, keys, (key) => {
        const total = totals.get(key) ?? 0;
        return block === undefined ? total : subtract(total, sums.get(key)?.[block] ?? 0);
      });
  }
  const readers = Array.from(summary.tallies, ([name, tally]) => {
    const each = [tally].flat().map(reader);
    return (block?: number): [string, unknown] => {
      const statistics = each.map((read) => read(block));
      return [name, Array.isArray(tally) ? statistics : statistics[0]];
    };
  });
  return (block) => Object.fromEntries(readers.map((read) => read(block))) as Statistics<R>;
}

/**
 * The jackknife error for blocks of unequal size (Busing, Meijer and van der Leeden, 1999), from
 * the value θ of all n samples and the values θ_b without block b, which holds `sizes[b]` of them.
 */
function standardError(value: number, without: number[], sizes: number[], n: number): number {
  const shifts = without.map((other) => value - other);
  const bias = shifts.reduce((sum, shift, b) => sum + (1 - sizes[b] / n) * shift, 0);
  const scaled = shifts.map((shift, b) => {
    const rest = n / sizes[b] - 1;
    return (rest * shift - bias) / Math.sqrt(rest * sizes.length);
  });
  return Math.hypot(...scaled);
}

const finiteOrNull = (value: number): number | null => (Number.isFinite(value) ? value + 0 : null);

/** Each of the numbers that `estimator` makes of the statistics, with its jackknife error. */
export function jackknifeAll<R extends Readings>(
  summary: Summary<R>,
  estimator: (statistics: Statistics<R>) => readonly number[],
): Estimate[] {
  const statistics = statisticsOf(summary);
  const values = estimator(statistics());
  const filled = summary.blocks.flatMap((size, block) => (size > 0 ? [block] : []));
  const sizes = filled.map((block) => summary.blocks[block]);
  const replicas = filled.length > 1 ? filled.map((block) => estimator(statistics(block))) : [];
  return values.map((value, k) => {
    const without = replicas.map((replica) => replica[k]);
    const error = without.length ? standardError(value, without, sizes, sampleCount(summary)) : NaN;
    return { value: finiteOrNull(value), error: finiteOrNull(error) };
  });
}
