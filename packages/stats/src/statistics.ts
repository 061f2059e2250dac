/** From the sums of a summary to the statistics of its readings. */
import { add, type Exact, ratio, subtract } from './exact.js';
import type { DefaultValue } from './kinds/kind.js';
import { kindNamed, type Readings, type Statistics } from './reading.js';
import { sampleCount, type Summary } from './summary.js';
import { LEFT_OUT, type Tally } from './tally.js';
import { normalized, SQUARED_WEIGHT, WEIGHT } from './weights.js';

/** A short list is searched faster than a map, and a summary may have many thousands of them. */
const FEW_KEYS = 8;
const OF_NO_KIND = [LEFT_OUT, WEIGHT, SQUARED_WEIGHT];

function readerOf(
  { kind, sums }: Tally,
  blocks: readonly number[],
  samples: number,
): (withoutBlock?: number) => unknown {
  const { statistic } = kindNamed(kind);
  const keys = [...sums.keys()].filter((key) => !OF_NO_KIND.includes(key));
  const stored = [...sums.keys()];
  const values = [...sums.values()];
  const totals = values.map((ofBlocks) => ofBlocks.reduce(add));
  const places = stored.length > FEW_KEYS ? new Map(stored.map((key, k) => [key, k])) : undefined;
  const leavesOut = sums.has(LEFT_OUT);
  const isWeighted = sums.has(WEIGHT);
  return (block) => {
    function of(key: string): Exact {
      const place = places ? (places.get(key) ?? -1) : stored.indexOf(key);
      if (place < 0) return 0;
      return block === undefined ? totals[place] : subtract(totals[place], values[place][block]);
    }
    const all = block === undefined ? samples : samples - blocks[block];
    const count = leavesOut ? all - ratio(of(LEFT_OUT), 1) : all;
    if (!isWeighted) return statistic({ count, keys, of });
    const { weights, ...scaled } = normalized(count, of);
    return { ...statistic({ ...scaled, keys }), weights };
  };
}

/** The statistics of all samples, or with an argument those of all but one block. */
export function statisticsOf<R extends Readings>(
  summary: Summary<R>,
): (withoutBlock?: number) => Statistics<R> {
  const samples = sampleCount(summary);
  const readers = Array.from(summary.tallies, ([name, tally]) => {
    const each = [tally].flat().map((one) => readerOf(one, summary.blocks, samples));
    return (block?: number): [string, unknown] => {
      const statistics = each.map((read) => read(block));
      return [name, Array.isArray(tally) ? statistics : statistics[0]];
    };
  });
  return (block) => Object.fromEntries(readers.map((read) => read(block))) as Statistics<R>;
}

/** What each reading of a summary reports by default, given its statistics. A list's entries go by `k`. */
export function defaultValues(
  { tallies }: Summary,
  statistics: Statistics<Readings>,
): (DefaultValue & { name: string; samples: number })[] {
  return [...tallies].flatMap(([name, tally]) => {
    const each = [statistics[name]].flat();
    return [tally].flat().flatMap(({ kind }, k) =>
      kindNamed(kind)
        .defaults(each[k])
        .map((found) => ({
          ...found,
          name,
          at: Array.isArray(tally) ? { k, ...found.at } : found.at,
          samples: each[k].count,
        })),
    );
  });
}
