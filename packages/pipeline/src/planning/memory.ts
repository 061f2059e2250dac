/** How much memory a run will take, with one thread on WebAssembly. The sizes are measured. */
import { OptionError } from '@boxball/observables';
import type { Path, Records } from '@boxball/observables/internal';
import type { Simulation } from '../config/point.js';
import { measuredTimes } from './effort.js';

/** Node gives a process no more than this for its objects. */
export const MOST_BYTES = 4e9;

const BYTES = {
  /** The sums of a column in 128 blocks, with its row. */
  column: 3000,
  /** What a time adds to its columns. */
  time: 1500,
  /** One point at a time is also held by a thread, sent, stored and drawn. */
  columnUnderWay: 10_000,
  /** The point's config is held as text several times over. It is large only with a long pattern. */
  character: 8,
};

/** A thread holds a batch of rings about this many times, with one word of its back end for each plane of a site. */
const COPIES_OF_A_BATCH = 4;
export const WASM_WORD_BYTES = 16;

const columnsOf = ({ schedules }: Simulation): number =>
  schedules.reduce((total, { columns }) => total + columns, 0);

/** The planes of a site: the binary digits of each colour's count. */
function planesOf({ state: { model } }: Simulation): number {
  return model ? model.colours * Math.ceil(Math.log2(model.box + 1)) : 1;
}

/** What each thread that computes the point takes, on a back end with words of that size. */
export function threadBytes(point: Simulation, wordBytes = WASM_WORD_BYTES): number {
  const rules = [point.dynamics, point.prepare?.dynamics];
  const rows = rules.map((rule) => (rule ? rule.coins.length + (rule.sees?.length ?? 0) : 0));
  const planes = COPIES_OF_A_BATCH * planesOf(point) + Math.max(...rows);
  const rings = planes * point.sites * wordBytes;
  return rings + columnsOf(point) * BYTES.columnUnderWay;
}

export const gigabytes = (bytes: number): string => `${Number((bytes / 1e9).toPrecision(2))} GB`;

/** What the sums of a point take, now that a chunk has shown how many there are. A column has two, on average. */
export function measuredBytes(records: Records): number {
  const summaries = [...records.values()].flatMap((byTime) => [...byTime.values()]);
  const tallies = summaries.flatMap(({ tallies }) => [...tallies.values()].flat());
  const sums = tallies.reduce((total, { sums }) => total + sums.size, 0);
  return (sums / 2) * BYTES.column + summaries.length * BYTES.time;
}

/** Adds up the points of a run as they are planned, so that one that is far too large is refused early. */
export class MemoryBudget {
  private kept = 0;
  private underWay = 0;
  private points = 0;

  add(point: Simulation, characters: number, place: Path): void {
    const columns = columnsOf(point);
    const times = measuredTimes(point);
    this.points++;
    this.kept += columns * BYTES.column + times * BYTES.time + characters * BYTES.character;
    this.underWay = Math.max(this.underWay, threadBytes(point));
    const total = this.kept + this.underWay;
    if (total <= MOST_BYTES) return;
    const problem =
      this.points > 1
        ? `passes the limit of ${gigabytes(MOST_BYTES)} of memory for one run at its point number ${this.points}: split it, or measure less`
        : `would take about ${gigabytes(total)} of memory, and the limit for one run is ${gigabytes(MOST_BYTES)}: use fewer times, bins or sites`;
    throw new OptionError(place, problem);
  }
}
