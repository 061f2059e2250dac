import type { Axis, HeatMap } from './figure.js';
import { asText, distinct, logTicks } from './vega-axis.js';

/** Each cell reaches halfway to its neighbours, on its axis's own scale. */
function extents(values: readonly number[], { log }: Axis): Map<number, number[]> {
  const sorted = distinct(values).sort((a, b) => a - b);
  const places = log ? sorted.map(Math.log) : sorted;
  const gap = (k: number): number => places[k + 1] - places[k] || places[1] - places[0] || 1;
  return new Map(
    sorted.map((value, k) => {
      const ends = [places[k] - gap(k - 1) / 2, places[k] + gap(k) / 2];
      return [value, log ? ends.map(Math.exp) : ends];
    }),
  );
}

function scaleOf({ log, domain }: Axis): object {
  return { ...(log ? { type: 'log' } : { zero: false }), nice: false, ...(domain && { domain }) };
}

export function heatMapSpec({ x, y, bar, cells: all }: HeatMap): object {
  const fits = (value: number, { log }: Axis): boolean => !log || value > 0;
  const cells = all.filter((cell) => fits(cell.x, x) && fits(cell.y, y) && fits(cell.value, bar));
  const across = extents(
    cells.map((cell) => cell.x),
    x,
  );
  const down = extents(
    cells.map((cell) => cell.y),
    y,
  );
  const values = cells.map((cell) => {
    const [x, x2] = across.get(cell.x) ?? [];
    const [y, y2] = down.get(cell.y) ?? [];
    return { x, x2, y, y2, value: cell.value, edge: cell.value };
  });
  function ticks(field: 'x' | 'y' | 'value', { log, domain }: Axis): object {
    const isWhole = field !== 'value' && cells.every((cell) => Number.isInteger(cell[field]));
    if (!log || cells.length === 0) return { format: '.8~g', ...(isWhole && { tickMinStep: 1 }) };
    const sorted = cells.map((cell) => cell[field]).sort((a, b) => a - b);
    const [low, high] = domain ?? [sorted[0], sorted[sorted.length - 1]];
    return logTicks(low, high);
  }
  const position = (field: 'x' | 'y', axis: Axis): object => ({
    field,
    type: 'quantitative',
    title: asText(axis.label),
    axis: { grid: false, tickCount: 6, ...ticks(field, axis) },
    scale: { ...scaleOf(axis), reverse: field === 'y' },
  });
  const color = {
    field: 'value',
    type: 'quantitative',
    title: asText(bar.label),
    scale: { ...scaleOf(bar), scheme: 'viridis', clamp: true },
    legend: { type: 'gradient', ...ticks('value', bar) },
  };
  return {
    width: 560,
    height: 360,
    data: { values },
    mark: { type: 'rect', strokeWidth: 0.6, aria: false, clip: true },
    encoding: {
      x: position('x', x),
      x2: { field: 'x2' },
      y: position('y', y),
      y2: { field: 'y2' },
      fill: color,
      // A stroke hides the seams between cells. With the same field it would spoil the colour bar.
      stroke: { ...color, field: 'edge', legend: null },
    },
  };
}
