/** The ends of a chart's axes. */
import { type Axis, type Chart, extent, fits, type Mark } from './figure.js';

export type Ends = readonly [low: number, high: number];

/** On a log axis, a bar that falls below this share of its value may leave by the edge. It gets that much room. */
const LONG_BAR = { below: 0.1, room: 1 / 3 };

export const isPlaced = ({ x, y }: Mark, chart: Chart): boolean =>
  fits(x, chart.x) && fits(y, chart.y);

/** The ends, each moved out by so many lengths of the axis. */
export function widened([low, high]: Ends, { log }: Axis, lengths: number): Ends {
  if (log) {
    const factor = (high / low > 1 ? high / low : 2) ** lengths;
    return [Math.max(low / factor, 1e-300), Math.min(high * factor, 1e300)];
  }
  const more = lengths * (high - low || Math.abs(high) || 1);
  return [low - more, high + more];
}

function heightsOf({ y, error }: Mark, { log }: Axis): number[] {
  if (!error) return [y];
  return [log && y - error < LONG_BAR.below * y ? LONG_BAR.room * y : y - error, y + error];
}

const endsOf = (values: readonly number[]): Ends => (values.length > 0 ? extent(values) : [1, 10]);

/** Those that were asked for, or else those that hold all marks. A guide may add half of the height, each way. */
export function chartBounds(chart: Chart): { x: Ends; y: Ends } {
  const marks = [...chart.points, ...chart.curves].filter((mark) => isPlaced(mark, chart));
  const x = chart.x.domain ?? endsOf(marks.map((mark) => Number(mark.x)));
  if (chart.y.domain) return { x, y: chart.y.domain };
  const heights = marks
    .filter(({ isGuide }) => !isGuide)
    .flatMap((mark) => heightsOf(mark, chart.y));
  const [least, most] = widened(endsOf(heights), chart.y, 0.5);
  const near = marks.filter(({ isGuide, y }) => isGuide && y >= least && y <= most);
  return { x, y: endsOf([...heights, ...near.map(({ y }) => y)]) };
}
