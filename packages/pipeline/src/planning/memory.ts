/** How much memory a run will take. The sizes are measured; docs/configs.md gives the rule. */
import { OptionError } from '@boxball/observables';
import type { Path, Records } from '@boxball/observables/internal';
import type { Simulation } from '../config/point.js';
import { planesOf } from './effort.js';

/** Node gives a process no more than this for its objects. */
export const MOST_BYTES = 4e9;

const BYTES = {
  /** The sums of a column in 128 blocks, with its row. */
  column: 3000,
  /** What a time adds to its columns. */
  time: 1500,
  /** One point at a time is also held by a thread, sent, stored and drawn. */
  columnUnderWay: 10_000,
  /** A ring and its copies in a thread, on WebAssembly. */
  site: 64,
  /** The point's config is held as text several times over. It is large only with a long pattern. */
  character: 8,
};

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
    const { sites, schedules } = point;
    const columns = schedules.reduce((total, schedule) => total + schedule.columns, 0);
    const times = schedules.reduce((total, schedule) => total + schedule.times.length, 0);
    this.points++;
    this.kept += columns * BYTES.column + times * BYTES.time + characters * BYTES.character;
    const working = columns * BYTES.columnUnderWay + sites * planesOf(point) * BYTES.site;
    this.underWay = Math.max(this.underWay, working);
    const total = this.kept + this.underWay;
    if (total <= MOST_BYTES) return;
    const problem =
      this.points > 1
        ? `passes the limit of ${gigabytes(MOST_BYTES)} of memory for one run at its point number ${this.points}: split it, or measure less`
        : `would take about ${gigabytes(total)} of memory, and the limit for one run is ${gigabytes(MOST_BYTES)}: use fewer times, bins or sites`;
    throw new OptionError(place, problem);
  }
}
