/** Points and curves in Vega-Lite. */
import { formatMeasurement, formatNumber } from '@boxball/text';
import { groupBy } from '../group-by.js';
import { chartBounds, type Ends, isPlaced, widened } from '../figures/bounds.js';
import { type Chart, extent, type Mark } from '../figures/figure.js';
import { type Legends, legendsOf } from './legends.js';
import { linesOf } from './lines.js';
import { asText, categories, distinct, panelTitle, position } from './axis.js';

/** Whatever lies further off the axes than so many of their lengths is drawn there, since a PDF has no larger numbers. */
const FAR = 300;

/** What can be drawn of a chart, with its texts as Vega needs them. */
interface Scene {
  readonly chart: Chart;
  readonly ends: { readonly x: Ends; readonly y: Ends };
  readonly points: readonly Mark[];
  readonly lines: readonly Mark[][];
}

function sceneOf(chart: Chart): Scene {
  const escape = (mark: Mark): Mark => ({
    ...mark,
    series: asText(mark.series),
    kind: mark.kind && asText(mark.kind),
    x: typeof mark.x === 'string' ? asText(mark.x) : mark.x,
  });
  const canBeDrawn = (mark: Mark): boolean => isPlaced(mark, chart);
  const ends = chartBounds(chart);
  /** resvg fails on a layer that lies wholly off the picture. */
  function isInSight(marks: readonly Mark[]): boolean {
    const places = {
      x: marks.map(({ x }) => (typeof x === 'string' ? NaN : x)),
      y: marks.flatMap(({ y, error }) => [y - (error ?? 0), y + (error ?? 0)]),
    };
    return (['x', 'y'] as const).every((field) => {
      const [low, high] = extent(places[field]);
      return !(high < ends[field][0] || low > ends[field][1]);
    });
  }
  return {
    chart,
    ends,
    points: chart.points.filter((mark) => canBeDrawn(mark) && isInSight([mark])).map(escape),
    lines: linesOf(chart.curves.map(escape), canBeDrawn).filter(isInSight),
  };
}

/** What a page shows under the pointer, and a screen reader says. */
function describer({ x: across, y: up, curves }: Chart): (point: Mark) => string {
  const keyOf = ({ series, x }: Mark): string => `${series}\n${x}`;
  const theory = new Map(
    curves.filter(({ y, isGuide }) => !isGuide && !isNaN(y)).map((mark) => [keyOf(mark), mark]),
  );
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
  readonly values: readonly (Mark & { readonly top?: number })[];
  readonly mark: object;
  readonly encoding: object;
}

function pointLayers({ chart, ends, points }: Scene, { color, shape, size }: Legends): Layer[] {
  const encoding = { color, shape, size, description: { field: 'text' } };
  const describe = describer(chart);
  const described = points
    .filter(({ y }) => y >= ends.y[0] && y <= ends.y[1])
    .map((point) => ({ ...point, text: describe(point) }));
  const bars = points.flatMap(({ error, ...mark }) =>
    error ? [{ ...mark, y: mark.y - error, top: mark.y + error }] : [],
  );
  const isDense = points.length > 150;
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

function curveLayers({ lines }: Scene, { strokeDash, inkOf }: Legends): Layer[] {
  const numbered = lines.map((marks, line) => marks.map((mark) => ({ ...mark, line })));
  return groupBy(numbered, ([first]) => inkOf(first)).flatMap((own) => {
    const pen = { stroke: inkOf(own[0][0]), strokeWidth: 1.3, aria: false };
    const encoding = { strokeDash, detail: { field: 'line' } };
    return [
      {
        values: own.filter(({ length }) => length > 1).flat(),
        mark: { type: 'line', ...pen },
        encoding,
      },
      // A lone exact value is a short level line.
      {
        values: own.filter(({ length }) => length === 1).flat(),
        mark: { type: 'rule', xOffset: -14, x2Offset: 14, ...pen },
        encoding: { ...encoding, x2: { field: 'x' } },
      },
    ];
  });
}

function chartSpec(scene: Scene, legends: Legends): object {
  const { chart, ends } = scene;
  const places = [...chart.points, ...chart.curves]
    .filter(({ isGuide }) => !isGuide)
    .map(({ x }) => x);
  const x = places.some((place) => typeof place === 'string')
    ? categories('x', chart.x, distinct(places.map((name) => asText(String(name)))))
    : position('x', chart.x, ends.x, places.every(Number.isInteger));
  const y = position('y', chart.y, ends.y);

  function nearer(value: number | string | undefined, field: 'x' | 'y'): typeof value {
    const [least, most] = widened(ends[field], chart[field], FAR);
    return typeof value === 'number' ? Math.max(least, Math.min(value, most)) : value;
  }
  const all = [...pointLayers(scene, legends), ...curveLayers(scene, legends)];
  const filled = all.filter(({ values }) => values.length > 0);
  // An empty panel still has its axes.
  const layer = (filled.length > 0 ? filled : [all[1]]).map(({ values, mark, encoding }) => ({
    data: {
      values: values.map((own) => ({
        ...own,
        looks: undefined,
        isNested: undefined,
        x: nearer(own.x, 'x'),
        y: nearer(own.y, 'y'),
        top: nearer(own.top, 'y'),
      })),
    },
    mark: { ...mark, clip: true },
    encoding: { x, y, ...encoding },
  }));
  return { ...panelTitle(chart.title), layer };
}

export function chartSpecs(charts: readonly Chart[]): object[] {
  const scenes = charts.map(sceneOf);
  const legends = legendsOf(
    scenes.flatMap(({ points }) => points),
    scenes.flatMap(({ lines }) => lines.flat()),
  );
  return scenes.map((scene) => chartSpec(scene, legends));
}
