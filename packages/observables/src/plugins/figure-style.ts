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
  /** The width and height of each panel within its axes, in pixels. */
  readonly size?: readonly number[];
}

const text = option.text().optional();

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

export const figureStyleOption: z.ZodType<FigureStyle> = option.group({
  title: z.union([option.text(), z.literal('')], { error: 'must be text' }).optional(),
  label: text,
  coordinates: namedOption(option.text()).optional(),
  along: text,
  heatmap: option.flag().optional(),
  x: axis,
  y: axis,
  bar: axis,
  with: option.list(option.text(), { max: 20 }).optional(),
  size: option
    .list(option.integer({ min: 50, max: 2000 }))
    .refine((sides) => sides.length === 2, 'must be two numbers, the width and the height')
    .optional(),
});
