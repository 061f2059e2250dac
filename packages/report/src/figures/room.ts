/** Gives a signal room, where larger values would squeeze it into a sliver of the axis. */
import { groupBy } from '../group-by.js';
import { type Chart, extent, type Mark } from './figure.js';

/** A signal is squeezed if it has less than this share of the axis. */
const SLIVER = 0.2;
/** Values that span fewer error bars than this may be noise about a constant. */
const SIGNAL_ERRORS = 10;
/** This share of the points may stand apart from the rest. */
const OUTLYING = 0.1;

function heightsOf(marks: readonly Mark[]): { low: number; high: number; size: number } {
  const [low, high] = extent(marks.map(({ y }) => y).filter(Number.isFinite));
  return { low, high, size: high - low };
}

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

function isSqueezed(part: readonly Mark[], whole: readonly Mark[]): boolean {
  const { size } = heightsOf(part);
  const isSignal = size > SIGNAL_ERRORS * median(part.map(({ error }) => error ?? 0));
  return isSignal && size < SLIVER * heightsOf(whole).size;
}

function bySeries(chart: Chart): Chart[] {
  return groupBy(chart.points, ({ series }) => series).map((points) => ({
    ...chart,
    title: [chart.title, points[0].series].filter(Boolean).join(', '),
    points,
    curves: chart.curves.filter(({ series }) => series === points[0].series),
  }));
}

/** The chart again without its few outlying points, if those squeeze the rest. */
function closeUp(chart: Chart): Chart[] {
  const points = chart.points.filter(({ y }) => Number.isFinite(y));
  const middle = median(points.map(({ y }) => y));
  const byDistance = points.toSorted((a, b) => Math.abs(b.y - middle) - Math.abs(a.y - middle));
  for (let dropped = 1; dropped <= OUTLYING * points.length; dropped *= 2) {
    const rest = byDistance.slice(dropped);
    if (!isSqueezed(rest, points)) continue;
    const { low, high, size } = heightsOf(rest);
    const title = [chart.title, 'close-up'].filter(Boolean).join(', ');
    return [{ ...chart, title, y: { ...chart.y, domain: [low - size / 10, high + size / 10] } }];
  }
  return [];
}

/** The chart, or one for each series with axes of its own, and any close-ups that they need. */
export function withRoom(chart: Chart): Chart[] {
  if (chart.y.log || chart.y.domain || chart.points.length === 0) return [chart];
  const parts = bySeries(chart);
  const isCrowded = parts.some(({ points }) => isSqueezed(points, chart.points));
  return (isCrowded ? parts : [chart]).flatMap((part) => [part, ...closeUp(part)]);
}
