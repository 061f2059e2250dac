import { z } from 'zod';
import { namedOption, option } from '../input/option.js';

export interface AxisStyle {
  /** Its title. */
  readonly label?: string;
  /** What it shows, in the row's coordinates, such as `x / t`. The axis of the values may use `value` too. */
  readonly formula?: string;
  /** Whether it is logarithmic. By default it is if its values span decades. */
  readonly log?: boolean;
  /** Its two ends. By default they are those of its values. */
  readonly range?: readonly number[];
}

/** A line of the user's own, in the units of the axes. It has a `formula`, `points` or a `file`. */
export interface CurveStyle {
  /** Its name in the legend. */
  readonly label?: string;
  /** In x, which is the value on the axis, and in the rows' coordinates. */
  readonly formula?: string;
  /** Each is [x, y], and they are joined from left to right. As [x, y, error] they are drawn as symbols with error bars. */
  readonly points?: readonly (readonly number[])[];
  /** A table of those, which a config may name. It is read into `points`. */
  readonly file?: string;
}

/** How the figure of one quantity is drawn. Whatever is left out is chosen from its rows. */
export interface FigureStyle {
  /** What stands above it. If it is empty, nothing does. */
  readonly title?: string;
  /** The name of the quantity, on the y axis or on the colour bar. */
  readonly label?: string;
  /** The name of each coordinate on an axis, such as `{ k: 'wave number k' }`. */
  readonly coordinates?: Readonly<Record<string, string>>;
  /** The coordinate or swept path that runs along x. */
  readonly along?: string;
  /** Whether values over two coordinates are drawn as colours. */
  readonly heatmap?: boolean;
  /** The horizontal axis. */
  readonly x?: AxisStyle;
  /** The vertical axis. In a heat map that is the second coordinate. */
  readonly y?: AxisStyle;
  /** The colour bar of a heat map. */
  readonly bar?: AxisStyle;
  /** Other quantities to draw in the same axes, each as ID.QUANTITY. */
  readonly with?: readonly string[];
  /** The coordinates and swept paths that make panels. All others make series. */
  readonly panels?: readonly string[];
  /** The name of each series, with coordinates and paths in braces, as in `k = {k}`. */
  readonly legend?: string;
  /** Formulas and tables to draw beside the rows. */
  readonly curves?: readonly CurveStyle[];
  /** The width and height of each panel within its axes, in pixels. */
  readonly size?: readonly number[];
}

const text = option.text().optional();

const textOrNone = z.union([option.text(), z.literal('')], { error: 'must be text' }).optional();

const axis = option
  .group({
    label: text,
    formula: text,
    log: option.flag().optional(),
    range: option
      .list(option.real())
      .refine(
        (ends) => ends.length === 2 && ends[0] < ends[1],
        'must be two numbers, the smaller first',
      )
      .optional(),
  })
  .refine(
    ({ log, range }) => !log || !range || range[0] > 0,
    'is logarithmic, so its range must be above 0',
  )
  .optional();

const point = option
  .list(option.real())
  .refine(
    ({ length, 2: error = 0 }) => (length === 2 || length === 3) && error >= 0,
    'must be [x, y], or [x, y, error] with an error of 0 or more',
  );

const curve = option
  .group({ label: text, formula: text, points: option.list(point).optional(), file: text })
  .refine(
    ({ formula, points, file }) => [formula, points, file].filter(Boolean).length === 1,
    'must have one of formula, points and file',
  );

export const figureStyleOption: z.ZodType<FigureStyle> = option.group({
  title: textOrNone,
  label: text,
  coordinates: namedOption(option.text()).optional(),
  along: text,
  heatmap: option.flag().optional(),
  x: axis,
  y: axis,
  bar: axis,
  with: option.list(option.text(), { max: 20 }).optional(),
  panels: z.preprocess(
    (names) => (typeof names === 'string' ? [names] : names),
    z.array(option.text(), { error: 'must be a list' }).optional(),
  ),
  legend: textOrNone,
  curves: option.list(curve, { max: 8 }).optional(),
  size: option
    .list(option.integer({ min: 50, max: 2000 }))
    .refine((sides) => sides.length === 2, 'must be two numbers, the width and the height')
    .optional(),
});
