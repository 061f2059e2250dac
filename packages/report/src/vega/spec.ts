/** Figures as Vega-Lite. */
import type { TopLevelSpec } from 'vega-lite';
import { areHeatMaps, type Figure } from '../figures/figure.js';
import { omissions } from '../figures/omissions.js';
import { asText } from './axis.js';
import { chartSpecs } from './chart.js';
import { heatMapSpecs } from './heat-map.js';

/** It tells an editor what the file is. Nothing is fetched from it. */
const SCHEMA = 'https://vega.github.io/schema/vega-lite/v6.json';

const SIZES = { single: [560, 360], several: [350, 260], onePoint: [100, 200] };
const SPACING = 28;
/** More than these stand in three columns. */
const MANY_PANELS = 8;
/** In pixels: a letter of the lines under the title, and what an axis adds to a panel. */
const WIDTHS = { letter: 6, axis: 70 };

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
    subtitleFontSize: 12,
    subtitlePadding: 6,
    subtitleLineHeight: 16,
    subtitleColor: '#555',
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
    labelLimit: 0,
    titleLimit: 0,
    rowPadding: 5,
    symbolSize: 110,
  },
};

/** Phrases in as few lines as fit this width. */
function wrap(phrases: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const phrase of phrases) {
    const longer = `${lines.at(-1)} · ${phrase}`;
    if (lines.length > 0 && longer.length * WIDTHS.letter <= width)
      lines[lines.length - 1] = longer;
    else lines.push(phrase);
  }
  return lines;
}

export function toVegaLite(figure: Figure): TopLevelSpec {
  const { title, parameters = [], size, panels } = figure;
  const charts = areHeatMaps(panels) ? [] : panels;
  const isNarrow = charts.length > 0 && charts.every(({ points }) => points.length === 1);
  const usual = panels.length > 1 ? SIZES.several : SIZES.single;
  const [width, height] = size ?? (isNarrow ? SIZES.onePoint : usual);
  const columns = isNarrow ? 4 : panels.length > MANY_PANELS ? 3 : 2;
  const hasHollow = charts.some(({ points }) => points.some(({ hollow }) => hollow));
  const subtitle = [
    ...wrap(parameters, Math.min(columns, panels.length) * (width + WIDTHS.axis)),
    ...(hasHollow ? ['Open symbols could not be compared with their exact values.'] : []),
    ...omissions(figure),
  ];
  const specs = areHeatMaps(panels) ? heatMapSpecs(panels) : chartSpecs(panels);
  const shared = Object.fromEntries(
    ['color', 'shape', 'size', 'strokeDash', 'fill'].map((channel) => [channel, 'shared']),
  );
  return {
    $schema: SCHEMA,
    // An empty title leaves the figure bare, for a paper that has its own caption.
    ...(title !== '' && { title: { text: asText(title), subtitle: subtitle.map(asText) } }),
    config: CONFIG,
    columns,
    spacing: SPACING,
    concat: specs.map((spec) => ({ width, height, ...spec })),
    resolve: { scale: shared },
  } as TopLevelSpec;
}
