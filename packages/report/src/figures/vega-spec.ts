/** Figures as Vega-Lite. */
import type { TopLevelSpec } from 'vega-lite';
import { groupBy } from '../group-by.js';
import { type Chart, type Figure, type Mark, PALETTE } from './figure.js';
import { asText, distinct, position } from './vega-axis.js';
import { heatMapSpec } from './vega-heat-map.js';

/** It tells an editor what the file is. Nothing is fetched from it. */
const SCHEMA = 'https://vega.github.io/schema/vega-lite/v6.json';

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

function chartSpec(
  chart: Chart,
  legends: { series: string[]; kinds: string[] },
  size: object,
): object {
  const visible = (marks: readonly Mark[]): Mark[] =>
    marks
      .filter(
        ({ x, y }) =>
          Number.isFinite(y) && (!chart.y.log || y > 0) && (!chart.x.log || !(Number(x) <= 0)),
      )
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
    [...points, ...curves].map((mark) => mark.y),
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
        mark: { type: 'rule', strokeWidth: 1.6, xOffset: -14, x2Offset: 14, clip },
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

export function toVegaLite({ title, panels }: Figure): TopLevelSpec {
  const top = {
    $schema: SCHEMA,
    title: asText(title),
    config: { ...CONFIG, mark: { aria: false } },
  };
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
