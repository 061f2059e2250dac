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

/** The keys of a tally. Neighbours in a list mostly have the same, and then share this. */
interface Keys {
  readonly stored: readonly string[];
  /** The names of the sums of its kind. */
  readonly keys: readonly string[];
  readonly leavesOut: boolean;
  readonly isWeighted: boolean;
  placeOf(key: string): number;
}

function keysOf({ sums }: Tally, neighbour?: Keys): Keys {
  const stored = [...sums.keys()];
  const isSame = (key: string, k: number): boolean => key === stored[k];
  if (neighbour?.stored.length === stored.length && neighbour.stored.every(isSame))
    return neighbour;
  const places = stored.length > FEW_KEYS ? new Map(stored.map((key, k) => [key, k])) : undefined;
  return {
    stored,
    keys: stored.filter((key) => !OF_NO_KIND.includes(key)),
    leavesOut: sums.has(LEFT_OUT),
    isWeighted: sums.has(WEIGHT),
    placeOf: (key) => (places ? (places.get(key) ?? -1) : stored.indexOf(key)),
  };
}

/** The statistic of each tally. Their sums stand in one list, which is read from end to end for each block. */
function readerOf(
  tallies: readonly Tally[],
): (samples: number, withoutBlock?: number) => unknown[] {
  const ofBlocks = tallies.flatMap(({ sums }) => [...sums.values()]);
  const totals = ofBlocks.map((sums) => sums.reduce(add));
  const kinds = tallies.map(({ kind }) => kindNamed(kind));
  const layouts: Keys[] = [];
  for (const tally of tallies) layouts.push(keysOf(tally, layouts.at(-1)));
  return (samples, block) => {
    const sums =
      block === undefined ? totals : totals.map((total, k) => subtract(total, ofBlocks[k][block]));
    let next = 0;
    return layouts.map(({ stored, keys, leavesOut, isWeighted, placeOf }, k) => {
      const start = next;
      next += stored.length;
      function of(key: string): Exact {
        const place = placeOf(key);
        return place < 0 ? 0 : sums[start + place];
      }
      const count = leavesOut ? samples - ratio(of(LEFT_OUT), 1) : samples;
      if (!isWeighted) return kinds[k].statistic({ count, keys, of });
      const { weights, ...scaled } = normalized(count, of);
      return { ...kinds[k].statistic({ ...scaled, keys }), weights };
    });
  };
}

/** The statistics of all samples, or with an argument those of all but one block. */
export function statisticsOf<R extends Readings>(
  summary: Summary<R>,
): (withoutBlock?: number) => Statistics<R> {
  const blocks = [...summary.blocks];
  const all = sampleCount(summary);
  const readers = Array.from(summary.tallies, ([name, tally]) => {
    const read = readerOf([tally].flat());
    return (block?: number): [string, unknown] => {
      const statistics = read(block === undefined ? all : all - blocks[block], block);
      return [name, Array.isArray(tally) ? statistics : statistics[0]];
    };
  });
  return (block) => Object.fromEntries(readers.map((read) => read(block))) as Statistics<R>;
}

/** What each reading of a summary reports by default, given its statistics. A list's entries go by `k`. */
export function defaultValues(
  { tallies }: Summary,
  statistics: Statistics<Readings>,
): (DefaultValue & { quantity: string; samples: number })[] {
  return [...tallies].flatMap(([name, tally]) => {
    const each = [statistics[name]].flat();
    return [tally].flat().flatMap(({ kind }, k) =>
      kindNamed(kind)
        .defaults(each[k])
        .map((found) => ({
          ...found,
          quantity: name,
          at: Array.isArray(tally) ? { k, ...found.at } : found.at,
          samples: each[k].count,
        })),
    );
  });
}
