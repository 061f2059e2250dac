/** A figure for any rows. Unless its style says otherwise, the coordinate with the most values runs along x. */
import type { Config, Result } from '@boxball/pipeline';
import { asksForChart, namesInLegend, type RowFormula } from '@boxball/pipeline/internal';
import { groupBy } from '../group-by.js';
import { parametersOf } from '../text/run-description.js';
import { axisOf, type Direction, directionOf, drawable, LOG_SPAN, spansDecades } from './axes.js';
import { describer, isNumeric, varying } from './coordinates.js';
import type { Chart, Figure, HeatMap } from './figure.js';
import { withOwnCurves } from './own-curves.js';
import { formulaOf, marksOf } from './placement.js';
import { withRoom } from './room.js';
import { countSeries, looksOf, seriesNamer } from './series.js';
import { type DrawnRow, type Subject, subjectsOf } from './subjects.js';
import { titleOf, valueLabel } from './titles.js';

const MOST_SERIES = 8;
const MOST_PANELS = 24;

/** As many as can be drawn, and a note if there are more. */
export function firstPanels<T>(
  all: readonly T[],
  what = 'panels',
): { panels: T[]; notes: string[] } {
  const note = `Only the first ${MOST_PANELS} of ${all.length} ${what} are drawn.`;
  return { panels: all.slice(0, MOST_PANELS), notes: all.length > MOST_PANELS ? [note] : [] };
}

/** The rows of a panel, with the names and looks that their series have in all panels. */
function chart(
  subject: Subject,
  config: Config,
  x: Direction,
  series: { name(row: DrawnRow): string; looks: ReturnType<typeof looksOf> },
): Chart {
  const { rows, style } = subject;
  const { points, curves } = marksOf(rows, x.place, series.name);
  const positions = [...new Set(rows.map(x.place))];
  const heights = points.map((mark) => mark.y);
  const plain = {
    x: axisOf(typeof positions[0] === 'number' ? x.style : { label: x.style?.label }, {
      label: x.label,
      log: typeof positions[0] === 'number' && spansDecades(positions, LOG_SPAN.x),
    }),
    y: axisOf(style.y, {
      label: valueLabel(subject, style.y),
      log: spansDecades(heights, LOG_SPAN.y),
    }),
    points: points.map((mark, k) => ({ ...mark, ...series.looks(rows[k]) })),
    curves,
  };
  return withOwnCurves({ chart: plain, rows }, style, config);
}

type Drawing = Pick<Figure, 'panels' | 'notes'> & {
  readonly which?: string;
  readonly rows: readonly DrawnRow[];
};

/** Each further coordinate makes a figure of its own. */
function heatMaps(
  subject: Subject,
  config: Config,
  [first, second, ...rest]: readonly string[],
): Drawing[] {
  const { style } = subject;
  const [across, down] = first === 't' && style.along !== 't' ? [second, first] : [first, second];
  // What the style says of y is meant for the values, unless it asks for a heat map itself.
  const [ofY, ofBar] = style.heatmap ? [style.y, style.bar] : [undefined, style.bar ?? style.y];
  const [formulaX, formulaY, ofValue] = [style.x, ofY, ofBar].map((axis) =>
    formulaOf(axis, subject.rows, config),
  );
  const x = directionOf(subject, across, style.x, formulaX);
  const y = directionOf(subject, down, ofY, formulaY);
  const { rows, notes } = drawable(subject, [x, y], ofValue);
  const describeRest = describer(rows, rest);
  const groups = firstPanels(groupBy(rows, describeRest), 'heat maps');
  return groups.panels.map((group) => {
    const map: HeatMap = {
      x: axisOf(x.style, x),
      y: axisOf(y.style, y),
      bar: axisOf(ofBar, { label: valueLabel(subject, ofBar) }),
      cells: group.map((row) => ({
        x: Number(x.place(row)),
        y: Number(y.place(row)),
        value: row.value ?? NaN,
      })),
    };
    const which = describeRest(group[0]);
    return { which, rows: group, notes: [...notes, ...groups.notes], panels: [map] };
  });
}

/** Whether a coordinate is among some names, or is a swept mapping that holds one of them. */
const isNamed = (coordinate: string, names: readonly string[] = []): boolean =>
  names.some((name) => name === coordinate || name.startsWith(`${coordinate}.`));

function charts(
  subject: Subject,
  config: Config,
  [along, ...others]: readonly string[],
  formula?: RowFormula,
): Drawing {
  const { style } = subject;
  const x = directionOf(subject, along, style.x, formula);
  const ofValue = formulaOf(style.y, subject.rows, config);
  const { rows, notes } = drawable(subject, [x], ofValue);
  // Series are scaled in order to be compared, so what a formula uses makes no panels.
  const scaled = [formula, ofValue].flatMap((own) => own?.names ?? []);
  const crowding = countSeries(rows, others) > MOST_SERIES ? others.slice(1) : [];
  const apart = style.panels
    ? varying(rows).filter((name) => isNamed(name, style.panels))
    : crowding.filter((name) => !scaled.includes(name));
  const names = others.filter((name) => !apart.includes(name));
  const series = {
    name: seriesNamer(rows, names, style.legend, config),
    looks: looksOf(rows, names, scaled),
  };
  const titleOfPanel = describer(rows, apart);
  const all = (rows.length > 0 ? groupBy(rows, titleOfPanel) : [[]]).map((own) => ({
    ...chart({ ...subject, rows: own }, config, x, series),
    title: own[0] && titleOfPanel(own[0]),
  }));
  const keepsAxes =
    all.length > 1 || isComposed(subject) || others.some((name) => name.endsWith('.colour'));
  const drawn = firstPanels(keepsAxes ? all : withRoom(all[0]));
  const needsNumbers = style.curves ?? style.x?.range ?? style.x?.log;
  if (needsNumbers && rows.some((row) => typeof x.place(row) === 'string'))
    notes.push(
      'The places along x are not all finite numbers, so it takes no curve, range or log scale.',
    );
  return { rows, notes: [...notes, ...drawn.notes], panels: drawn.panels };
}

const isOverlaid = ({ style, rows }: Subject): boolean =>
  asksForChart(style) || rows[0].source !== undefined;

/** A collapse and an overlay are there to be compared in one pair of axes. */
const isComposed = (subject: Subject): boolean =>
  isOverlaid(subject) || (subject.style.x?.formula ?? subject.style.y?.formula) !== undefined;

function drawingsOf(subject: Subject, config: Config): Drawing[] {
  const { rows, style } = subject;
  const formula = formulaOf(style.x, rows, config);
  const isFree = (name: string): boolean => !isNamed(name, style.panels);
  const free = varying(rows).filter(isFree);
  const along =
    style.along ??
    free.find((name) => formula?.names.includes(name)) ??
    free.find((name) => !isNamed(name, namesInLegend(style.legend ?? '')));
  const names = varying(rows, along).filter(isFree);
  const hasPlane =
    names.length > 1 &&
    !isOverlaid(subject) &&
    names.slice(0, 2).every((name) => isNumeric(rows, name));
  const isCrowded = names.length === 2 && countSeries(rows, names.slice(1)) > MOST_SERIES;
  return hasPlane && (style.heatmap ?? (isCrowded && !isComposed(subject)))
    ? heatMaps(subject, config, names)
    : [charts(subject, config, names, formula)];
}

export function figuresOf(subject: Subject, config: Config): Figure[] {
  const { observable, quantity, style } = subject;
  // Its title is the same for all observables of one kind.
  const isRenamed = config.observables.some(({ id, use }) => id === observable && id !== use);
  const id = isRenamed && subject.rows[0].source === undefined ? [observable] : [];
  return drawingsOf(subject, config).map(({ which, rows, ...drawing }) => ({
    name: [`${observable}-${quantity}`, which].filter(Boolean).join(' '),
    title: [titleOf(subject), which].filter(Boolean).join(', '),
    parameters: [...id, ...parametersOf(rows, config)],
    size: style.size,
    ...drawing,
  }));
}

/** One figure for each quantity that has more than a few points. */
export function autoFigures(result: Result): Figure[] {
  return subjectsOf(result).flatMap((subject) => figuresOf(subject, result.config));
}
