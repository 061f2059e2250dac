/** A figure for any rows. Unless its style says otherwise, the coordinate with the most values runs along x. */
import type { Config, Result } from '@boxball/pipeline';
import type { AxisStyle, FigureStyle, RowFormula } from '@boxball/pipeline/internal';
import { groupBy } from '../group-by.js';
import { parametersOf } from '../text/run-description.js';
import { axisOf, type Direction, directionOf, drawable, LOG_SPAN, spansDecades } from './axes.js';
import { describer, isNumeric, varying } from './coordinates.js';
import type { Axis, Chart, Figure, HeatMap } from './figure.js';
import { formulaOf, marksOf } from './placement.js';
import { withRoom } from './room.js';
import { type DrawnRow, type Subject, subjectsOf } from './subjects.js';
import { titleOf, valueLabel } from './titles.js';

const MOST_SERIES = 8;
export const MOST_PANELS = 12;

function chart(
  rows: readonly DrawnRow[],
  x: Direction,
  y: Axis & { style?: AxisStyle },
  others: readonly string[],
): Chart {
  const describe = describer(rows, others);
  const series = (row: DrawnRow): string =>
    [row.source, describe(row)].filter(Boolean).join(', ') || 'simulation';
  const marks = marksOf(rows, x.place, series);
  const positions = [...new Set(rows.map(x.place))];
  const heights = marks.points.map((mark) => mark.y);
  return {
    x: axisOf(x.style, {
      label: x.label,
      log: typeof positions[0] === 'number' && spansDecades(positions, LOG_SPAN.x),
    }),
    y: axisOf(y.style, { label: y.label, log: spansDecades(heights, LOG_SPAN.y) }),
    ...marks,
  };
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
  return groupBy(rows, describeRest)
    .slice(0, MOST_PANELS)
    .map((group) => {
      const map: HeatMap = {
        x: axisOf(x.style, x),
        y: axisOf(y.style, y),
        bar: axisOf(ofBar, { label: valueLabel(subject, ofBar) }),
        cells: group.map((row) => ({
          x: Number(x.place(row)),
          y: Number(y.place(row)),
          value: Number(row.value),
        })),
      };
      return { which: describeRest(group[0]), rows: group, notes, panels: [map] };
    });
}

function charts(
  subject: Subject,
  config: Config,
  [along, ...others]: readonly string[],
  formula?: RowFormula,
): Drawing {
  const { style } = subject;
  const x = directionOf(subject, along, style.x, formula);
  const y = { label: valueLabel(subject, style.y), style: style.y };
  const { rows, notes } = drawable(subject, [x], formulaOf(style.y, subject.rows, config));
  if (countSeries(rows, others) > MOST_SERIES && others.length > 1) {
    const describeRest = describer(rows, others.slice(1));
    const groups = groupBy(rows, describeRest).slice(0, MOST_PANELS);
    return {
      rows,
      notes,
      panels: groups.map((group) => ({
        ...chart(group, x, y, [others[0]]),
        title: describeRest(group[0]),
      })),
    };
  }
  const whole = chart(rows, x, y, others);
  const sharesAxes = isComposed(subject) || others.some((name) => name.endsWith('.colour'));
  return { rows, notes, panels: sharesAxes ? [whole] : withRoom(whole) };
}

function countSeries(rows: readonly DrawnRow[], names: readonly string[]): number {
  return groupBy(rows, describer(rows, names)).length;
}

const hasFormula = ({ x, y }: FigureStyle): boolean => (x?.formula ?? y?.formula) !== undefined;

/** A collapse and an overlay are there to be compared in one pair of axes. */
const isComposed = ({ style, rows }: Subject): boolean =>
  hasFormula(style) || rows[0].source !== undefined;

function drawingsOf(subject: Subject, config: Config): Drawing[] {
  const { rows, style } = subject;
  const formula = formulaOf(style.x, rows, config);
  const along = style.along ?? varying(rows).find((name) => formula?.names.includes(name));
  const names = varying(rows, along);
  const hasPlane =
    names.length > 1 &&
    rows[0].source === undefined &&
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
