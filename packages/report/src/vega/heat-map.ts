import { formatNumber } from '@boxball/text';
import { groupBy } from '../group-by.js';
import { type Axis, extent, fits, type HeatMap } from '../figures/figure.js';
import { asText, distinct, logTicks, panelTitle, scaleOf, tickFormat } from './axis.js';

/** The ends and the middle of Brewer's scale from blue to red. */
const DIVERGING = ['#2166ac', '#f7f7f7', '#b2182b'];

/** Each cell reaches halfway to its neighbours, on its axis's own scale. */
function edgesOf(cells: HeatMap['cells'], field: 'x' | 'y', { log }: Axis): Map<number, number[]> {
  const sorted = distinct(cells.map((cell) => cell[field])).sort((a, b) => a - b);
  const places = log ? sorted.map(Math.log) : sorted;
  const gap = (k: number): number => places[k + 1] - places[k] || places[1] - places[0] || 1;
  return new Map(
    sorted.map((value, k) => {
      const ends = [places[k] - gap(k - 1) / 2, places[k] + gap(k) / 2];
      return [value, log ? ends.map(Math.exp) : ends];
    }),
  );
}

/** Values of both signs get a diverging scale, whose white is 0. */
function coloursOf(bar: Axis, values: readonly number[]): object {
  const [low, high] = bar.domain ?? extent(values);
  if (bar.log || low >= 0 || high <= 0) return { ...scaleOf(bar), scheme: 'viridis', clamp: true };
  const largest = Math.max(-low, high);
  return {
    domain: bar.domain ?? [-largest, largest],
    domainMid: 0,
    range: DIVERGING,
    interpolate: 'lab',
    clamp: true,
  };
}

/** Each line of cells has its own edges, since a formula may place the lines differently. */
function rectangles({ x, y, bar, cells }: HeatMap): object[] {
  const placed = cells.filter((cell) => fits(cell.x, x) && fits(cell.y, y));
  const down = edgesOf(placed, 'y', y);
  return groupBy(placed, (cell) => String(cell.y)).flatMap((line) => {
    const across = edgesOf(line, 'x', x);
    return line
      .filter(({ value }) => fits(value, bar))
      .map((cell) => {
        const [left, right] = across.get(cell.x) ?? [];
        const [top, bottom] = down.get(cell.y) ?? [];
        const text = `${x.label}: ${formatNumber(cell.x)}; ${y.label}: ${formatNumber(cell.y)}; ${bar.label}: ${formatNumber(cell.value, 4)}`;
        return {
          x: left,
          x2: right,
          y: top,
          y2: bottom,
          value: cell.value,
          edge: cell.value,
          text: asText(text),
        };
      });
  });
}

function heatMapSpec(map: HeatMap, colours: object): object {
  const { x, y, bar } = map;
  const cells = map.cells.filter(
    (cell) => fits(cell.x, x) && fits(cell.y, y) && fits(cell.value, bar),
  );
  function ticks(field: 'x' | 'y' | 'value', { log, domain }: Axis): object {
    const isWhole = field !== 'value' && cells.every((cell) => Number.isInteger(cell[field]));
    const [low, high] = domain ?? extent(cells.map((cell) => cell[field]));
    if (log && cells.length > 0) return logTicks(low, high);
    return { format: tickFormat(low, high), ...(isWhole && { tickMinStep: 1 }) };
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
    scale: colours,
    legend: { type: 'gradient', titleOrient: 'right', ...ticks('value', bar) },
  };
  return {
    ...panelTitle(map.title),
    data: { values: rectangles(map) },
    mark: { type: 'rect', strokeWidth: 0.6, clip: true },
    encoding: {
      x: position('x', x),
      x2: { field: 'x2' },
      y: position('y', y),
      y2: { field: 'y2' },
      description: { field: 'text' },
      fill: color,
      // A stroke hides the seams between cells. With the same field it would spoil the colour bar.
      stroke: { ...color, field: 'edge', legend: null },
    },
  };
}

export function heatMapSpecs(maps: readonly HeatMap[]): object[] {
  const values = maps
    .flatMap(({ cells }) => cells.map(({ value }) => value))
    .filter(Number.isFinite);
  const colours = coloursOf(maps[0].bar, values);
  return maps.map((map) => heatMapSpec(map, colours));
}
