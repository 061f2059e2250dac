/** Figures as Vega-Lite. Users' text goes in as data and titles only, never into an expression. */
import type { TopLevelSpec } from 'vega-lite';
import { type Axis, type Chart, type Figure, type HeatMap, type Mark, PALETTE } from './figure.js';
import { groupBy } from '../group-by.js';
import { printable } from '../text/markup.js';

/** It has no width, and is taken out of the finished picture. */
export const NOT_A_KEY = '\u2060';

const DASHES = [
  [1, 0],
  [7, 4],
  [2, 3],
  [9, 3, 2, 3],
];
const SHAPES = [
  'circle',
  'square',
  'triangle-up',
  'diamond',
  'triangle-down',
  'cross',
  'triangle-left',
  'triangle-right',
];

const CONFIG = {
  font: 'Helvetica, Arial, sans-serif',
  background: 'white',
  padding: 14,
  view: { stroke: '#444' },
  title: {
    fontSize: 17,
    fontWeight: 500,
    anchor: 'start',
    offset: 12,
    limit: 900,
    subtitleFontSize: 13,
    subtitleColor: '#666',
  },
  axis: {
    labelFontSize: 13,
    titleFontSize: 15,
    titleFontWeight: 400,
    titlePadding: 8,
    gridColor: '#eee',
    labelAngle: 0,
    labelFlush: false,
  },
  legend: {
    labelFontSize: 14,
    titleFontSize: 14,
    titleFontWeight: 400,
    labelLimit: 320,
    rowPadding: 5,
    symbolSize: 110,
  },
};

/** Vega keeps texts as the keys of plain objects, where `constructor` and its like are taken. */
function asText(text: string): string {
  return text in Object.prototype ? `${text}${NOT_A_KEY}` : printable(text);
}

const distinct = <T>(values: readonly T[]): T[] => [...new Set(values)];

function position(field: string, axis: Axis, values: readonly (number | string)[]): object {
  const title = asText(axis.label) || null;
  if (values.some((value) => typeof value === 'string')) {
    return {
      field,
      type: 'ordinal',
      title,
      scale: { type: 'point', padding: 0.5, domain: distinct(values) },
    };
  }
  const whole = distinct(values).sort((a, b) => Number(a) - Number(b));
  const few =
    whole.length <= 12 &&
    whole.every(Number.isInteger) &&
    Number(whole.at(-1)) - Number(whole[0]) <= 12;
  const scale = {
    ...(axis.log ? { type: 'log' } : { zero: false }),
    nice: false,
    ...(axis.domain ? { domain: axis.domain } : { padding: 14 }),
  };
  const ticks = axis.log
    ? { tickCount: 5, format: Number(whole[0]) < 1e-4 ? '.0e' : '.8~g' }
    : few && field === 'x'
      ? { values: whole, format: 'd' }
      : { tickCount: 6, format: '.8~g' };
  return { field, type: 'quantitative', title, scale, axis: ticks };
}

function chartSpec(
  chart: Chart,
  legends: { series: string[]; kinds: string[] },
  size: object,
): object {
  const visible = (marks: readonly Mark[]): Mark[] =>
    marks
      .filter(({ y }) => Number.isFinite(y) && (!chart.y.log || y > 0))
      .map((mark) => ({
        ...mark,
        series: asText(mark.series),
        x: typeof mark.x === 'string' ? asText(mark.x) : mark.x,
      }));
  const points = visible(chart.points);
  const curves = visible(chart.curves);
  const x = position(
    'x',
    chart.x,
    [...points, ...curves].map((mark) => mark.x),
  );
  const y = position(
    'y',
    chart.y,
    points.map((mark) => mark.y),
  );
  const { series, kinds } = legends;
  const colours = series.length <= PALETTE.length ? { range: PALETTE } : { scheme: 'viridis' };
  const color = {
    field: 'series',
    type: 'nominal',
    title: null,
    scale: { domain: series, ...colours },
  };
  const shape = { ...color, scale: { domain: series, range: SHAPES } };
  const strokeDash = {
    field: 'kind',
    type: 'nominal',
    title: null,
    scale: { domain: kinds, range: DASHES },
    legend: { symbolType: 'stroke', symbolSize: 700, symbolStrokeColor: '#222' },
  };
  const clip = Boolean(chart.x.domain ?? chart.y.domain);

  const bars = points.flatMap(({ error, ...mark }) => {
    if (!error) return [];
    // On a log scale a bar that reaches zero stops a factor 3 below its point.
    return [
      {
        ...mark,
        y: chart.y.log ? Math.max(mark.y - error, mark.y / 3) : mark.y - error,
        top: mark.y + error,
      },
    ];
  });
  const lines = groupBy(curves, (mark) => `${mark.series}\n${mark.kind}`);
  const joined = (line: Mark[]): boolean => line.length > 1 && typeof line[0].x === 'number';
  const curveLayers = [true, false].flatMap((coloured) => {
    const own = lines.filter(
      ([mark]) => (series.length > 1 && series.includes(mark.series)) === coloured,
    );
    const ink = coloured ? { color } : { color: { value: '#222' } };
    const dashed = { x, y, strokeDash, detail: { field: 'series' }, ...ink };
    return [
      {
        values: own.filter(joined).flat(),
        mark: { type: 'line', strokeWidth: 1.6, clip },
        encoding: dashed,
      },
      // A lone exact value is a short level line.
      {
        values: own.filter((line) => !joined(line)).flat(),
        mark: { type: 'rule', strokeWidth: 1.6, xOffset: -14, x2Offset: 14 },
        encoding: { ...dashed, x2: { field: 'x' } },
      },
    ];
  });
  const dot = points.length > 400 ? 9 : points.length > 150 ? 20 : 55;
  const layers = [
    {
      values: bars,
      mark: { type: 'rule', strokeWidth: points.length > 150 ? 0.8 : 1.5, clip },
      encoding: { x, y, y2: { field: 'top' }, color },
    },
    {
      values: points.filter(({ hollow }) => !hollow),
      mark: { type: 'point', filled: true, opacity: 1, size: dot, clip },
      encoding: { x, y, color, shape },
    },
    {
      values: points.filter(({ hollow }) => hollow),
      mark: { type: 'point', fill: 'white', strokeWidth: 1, opacity: 1, size: dot, clip },
      encoding: { x, y, color, shape },
    },
    ...curveLayers,
  ];
  return {
    ...size,
    ...(chart.title && {
      title: { text: asText(chart.title), fontSize: 14, anchor: 'middle', offset: 6 },
    }),
    layer: layers
      .filter(({ values }) => values.length > 0)
      .map(({ values, ...layer }) => ({ data: { values }, ...layer })),
  };
}

function heatMapSpec({ x, y, label, cells }: HeatMap): object {
  /** Each cell reaches halfway to its neighbours. */
  function extents(values: number[]): Map<number, number[]> {
    const sorted = distinct(values).sort((a, b) => a - b);
    const gap = (k: number): number => sorted[k + 1] - sorted[k] || sorted[1] - sorted[0] || 1;
    return new Map(sorted.map((value, k) => [value, [value - gap(k - 1) / 2, value + gap(k) / 2]]));
  }
  const across = extents(cells.map((cell) => cell.x));
  const down = extents(cells.map((cell) => cell.y));
  const values = cells.map((cell) => {
    const [x, x2] = across.get(cell.x) ?? [];
    const [y, y2] = down.get(cell.y) ?? [];
    return { x, x2, y, y2, value: cell.value };
  });
  const axis = (field: string, { label }: Axis): object => ({
    field,
    type: 'quantitative',
    title: asText(label),
    axis: { grid: false, format: '.8~g' },
    scale: { zero: false, nice: false, reverse: field === 'y' },
  });
  const color = {
    field: 'value',
    type: 'quantitative',
    title: asText(label),
    scale: { scheme: 'viridis' },
    legend: { type: 'gradient' },
  };
  return {
    width: 560,
    height: 360,
    data: { values },
    mark: { type: 'rect', strokeWidth: 0.6, aria: false },
    encoding: {
      x: axis('x', x),
      x2: { field: 'x2' },
      y: axis('y', y),
      y2: { field: 'y2' },
      color,
      stroke: color,
    },
  };
}

export function toVegaLite({ title, panels }: Figure): TopLevelSpec {
  const top = { title: asText(title), config: { ...CONFIG, mark: { aria: false } } };
  if ('cells' in panels) return { ...top, ...heatMapSpec(panels) } as TopLevelSpec;
  const legends = {
    series: distinct(panels.flatMap(({ points }) => points.map(({ series }) => asText(series)))),
    kinds: distinct(panels.flatMap(({ curves }) => curves.map(({ kind = '' }) => kind))),
  };
  const hasHollow = panels.some(({ points }) => points.some(({ hollow }) => hollow));
  const subtitle = 'Open symbols could not be compared with their exact values.';
  const narrow = panels.every(({ points }) => points.length === 1);
  const size = narrow
    ? { width: 100, height: 200 }
    : panels.length > 1
      ? { width: 350, height: 260 }
      : { width: 560, height: 360 };
  const concat = panels
    .filter(({ points, curves }) => points.length + curves.length > 0)
    .map((chart) => chartSpec(chart, legends, size));
  const shared = { color: 'shared', shape: 'shared', strokeDash: 'shared' };
  return {
    ...top,
    ...(hasHollow && { title: { text: top.title, subtitle } }),
    columns: narrow ? 4 : 2,
    spacing: 28,
    concat,
    resolve: { scale: shared },
  } as TopLevelSpec;
}
