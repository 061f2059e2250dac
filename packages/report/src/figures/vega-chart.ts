/** Points and curves in Vega-Lite. Points have colours and shapes, and curves are thin and dark, so they differ in grey too. */
import { formatMeasurement, formatNumber } from '@boxball/text';
import { groupBy } from '../group-by.js';
import { channelsOf, type Chart, type Mark, PALETTE } from './figure.js';
import { asText, distinct, panelTitle, position } from './vega-axis.js';

const SOLID: number[] = [];
const LIMIT = [7, 4];
const OTHER_DASHES = [
  [2, 3],
  [10, 3, 2, 3],
  [14, 5],
];
/** The share of its series' colour that a curve keeps. */
const DARKNESS = 0.4;
const BLACK = '#111111';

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

interface Legends {
  readonly series: readonly string[];
  readonly kinds: readonly string[];
}

const isLimit = (kind: string): boolean => kind.startsWith('limit');

/** A limit is always dashed, and an exact value always solid. Other kinds take the patterns that are left. */
function dashesOf(kinds: readonly string[]): number[][] {
  const others = kinds.filter((kind) => kind !== 'exact' && !isLimit(kind));
  const free = kinds.includes('exact') ? OTHER_DASHES : [SOLID, ...OTHER_DASHES];
  return kinds.map((kind) => {
    if (isLimit(kind)) return LIMIT;
    return kind === 'exact' ? SOLID : free[others.indexOf(kind) % free.length];
  });
}

function inkOf({ series }: Mark, legends: Legends): string {
  const colour = PALETTE[legends.series.indexOf(series)];
  if (!colour || legends.series.length === 1 || legends.series.length > PALETTE.length)
    return BLACK;
  const channels = channelsOf(colour).map((channel) => Math.round(DARKNESS * channel));
  return `rgb(${channels})`;
}

function visible(marks: readonly Mark[], { x: across, y: up }: Chart): Mark[] {
  return marks
    .filter(
      ({ x, y }) => Number.isFinite(y) && (!up.log || y > 0) && !(across.log && Number(x) <= 0),
    )
    .map((mark) => ({
      ...mark,
      series: asText(mark.series),
      x: typeof mark.x === 'string' ? asText(mark.x) : mark.x,
    }));
}

/** What a page shows under the pointer, and a screen reader says. */
function describer({ x: across, y: up }: Chart, curves: readonly Mark[]): (point: Mark) => string {
  const keyOf = ({ series, x }: Mark): string => `${series}\n${x}`;
  const theory = new Map(curves.map((mark) => [keyOf(mark), mark]));
  return (point) => {
    const { series, x, y, error = null } = point;
    const exact = theory.get(keyOf(point));
    const parts = [
      series,
      `${across.label}: ${typeof x === 'string' ? x : formatNumber(x)}`,
      `${up.label}: ${formatMeasurement(y, error)}`,
      ...(exact ? [`${exact.kind}: ${formatNumber(exact.y)}`] : []),
    ];
    return asText(parts.join('; '));
  };
}

interface Layer {
  readonly values: readonly object[];
  readonly mark: object;
  readonly encoding: object;
}

function pointLayers(
  chart: Chart,
  points: readonly Mark[],
  curves: readonly Mark[],
  { series }: Legends,
): Layer[] {
  const colours = series.length <= PALETTE.length ? { range: PALETTE } : { scheme: 'viridis' };
  const color = {
    field: 'series',
    type: 'nominal',
    title: null,
    scale: { domain: series, ...colours },
  };
  const shape = { ...color, scale: { domain: series, range: SHAPES } };
  const encoding = { color, shape, description: { field: 'text' } };
  const describe = describer(chart, curves);
  const described = points.map((point) => ({ ...point, text: describe(point) }));
  const bars = points.flatMap(({ error, ...mark }) => {
    if (!error) return [];
    // On a log scale a bar that reaches zero stops a factor 3 below its point.
    const y = chart.y.log ? Math.max(mark.y - error, mark.y / 3) : mark.y - error;
    return [{ ...mark, y, top: mark.y + error }];
  });
  const [from, to] = chart.x.domain ?? [-Infinity, Infinity];
  const isDense = points.filter(({ x }) => Number(x) >= from && Number(x) <= to).length > 150;
  const symbol = { type: 'point', opacity: 1, size: isDense ? 42 : 70 };
  return [
    {
      values: bars,
      mark: { type: 'rule', strokeWidth: isDense ? 0.8 : 1.5, aria: false },
      encoding: { y2: { field: 'top' }, color },
    },
    {
      values: described.filter(({ hollow }) => !hollow),
      // A white rim keeps neighbours from merging into a line.
      mark: { ...symbol, filled: true, stroke: 'white', strokeWidth: 0.5 },
      encoding,
    },
    {
      values: described.filter(({ hollow }) => hollow),
      mark: { ...symbol, size: 0.7 * symbol.size, fill: 'white', strokeWidth: 1.1 },
      encoding,
    },
  ];
}

function curveLayers(curves: readonly Mark[], legends: Legends): Layer[] {
  const strokeDash = {
    field: 'kind',
    type: 'nominal',
    title: null,
    scale: { domain: legends.kinds, range: dashesOf(legends.kinds) },
    legend: { symbolType: 'stroke', symbolSize: 700, symbolStrokeColor: BLACK },
  };
  const isJoined = (line: Mark[]): boolean => line.length > 1 && typeof line[0].x === 'number';
  return groupBy(curves, (mark) => inkOf(mark, legends)).flatMap((own) => {
    const lines = groupBy(own, (mark) => `${mark.series}\n${mark.kind}`);
    const pen = { stroke: inkOf(own[0], legends), strokeWidth: 1.3, aria: false };
    const encoding = { strokeDash, detail: { field: 'series' } };
    return [
      { values: lines.filter(isJoined).flat(), mark: { type: 'line', ...pen }, encoding },
      // A lone exact value is a short level line.
      {
        values: lines.filter((line) => !isJoined(line)).flat(),
        mark: { type: 'rule', xOffset: -14, x2Offset: 14, ...pen },
        encoding: { ...encoding, x2: { field: 'x' } },
      },
    ];
  });
}

function chartSpec(chart: Chart, legends: Legends): object {
  const [points, curves] = [chart.points, chart.curves].map((marks) => visible(marks, chart));
  const [x, y] = (['x', 'y'] as const).map((field) =>
    position(
      field,
      chart[field],
      [...points, ...curves].map((mark) => mark[field]),
    ),
  );
  const clip = Boolean(chart.x.domain ?? chart.y.domain);
  const layer = [...pointLayers(chart, points, curves, legends), ...curveLayers(curves, legends)]
    .filter(({ values }) => values.length > 0)
    .map(({ values, mark, encoding }) => ({
      data: { values },
      mark: { ...mark, clip },
      encoding: { x, y, ...encoding },
    }));
  return { ...panelTitle(chart.title), layer };
}

export function chartSpecs(charts: readonly Chart[]): object[] {
  const legends = {
    series: distinct(charts.flatMap(({ points }) => points.map(({ series }) => asText(series)))),
    kinds: distinct(charts.flatMap(({ curves }) => curves.map(({ kind = '' }) => kind))),
  };
  return charts
    .filter(({ points, curves }) => points.length + curves.length > 0)
    .map((chart) => chartSpec(chart, legends));
}
