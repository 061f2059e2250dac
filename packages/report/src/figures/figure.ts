/** Okabe and Ito's colours, which stay distinct for colour-blind readers. */
export const PALETTE = [
  '#0072b2',
  '#d55e00',
  '#009e73',
  '#cc79a7',
  '#e69f00',
  '#56b4e9',
  '#882255',
  '#999999',
];

/** The red, green and blue of a colour such as `#0072b2`. */
export const channelsOf = (colour: string): number[] =>
  [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));

/** The least and the greatest. There may be too many values to spread into `Math.min`. */
export function extent(values: readonly number[]): [low: number, high: number] {
  const low = values.reduce((a, b) => Math.min(a, b), Infinity);
  return [low, values.reduce((a, b) => Math.max(a, b), -Infinity)];
}

export interface Mark {
  readonly series: string;
  /** Where two things tell the series apart: the one that gives the colour, and the one that gives the shape. */
  readonly looks?: readonly [colour: string, shape: string];
  /** For a point: that those of other colours may lie at its very place, as in a collapse. */
  readonly isNested?: boolean;
  /** Text makes the axis one of categories. */
  readonly x: number | string;
  /** NaN makes a gap in a curve. */
  readonly y: number;
  readonly error?: number | null;
  /** For a point: that the verdict could not compare it with its exact value. */
  readonly hollow?: boolean;
  /** For a curve, what it is: `exact`, `limit`, `Gaussian`. Each kind has its own dashes, and those that start with `limit` share theirs. */
  readonly kind?: string;
  /** For a curve of a formula: that it may run off the axes, and not squeeze the points. */
  readonly isGuide?: boolean;
}

export interface Axis {
  readonly label: string;
  readonly log?: boolean;
  readonly domain?: readonly [number, number];
}

/** Measured points with error bars, over curves. A curve in no series of the points is black. */
export interface Chart {
  readonly title?: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly points: readonly Mark[];
  readonly curves: readonly Mark[];
}

/** A value over two coordinates. */
export interface HeatMap {
  readonly title?: string;
  readonly x: Axis;
  readonly y: Axis;
  /** The scale of the colours. */
  readonly bar: Axis;
  /** One whose value is NaN stays blank. */
  readonly cells: readonly { readonly x: number; readonly y: number; readonly value: number }[];
}

export interface Figure {
  /** For its file. */
  readonly name: string;
  readonly title: string;
  /** What was run, in phrases. They make the line under the title. */
  readonly parameters?: readonly string[];
  /** Sentences on what is left out. */
  readonly notes?: readonly string[];
  /** The width and height of each panel. */
  readonly size?: readonly number[];
  /** Heat maps share their scale of colours. */
  readonly panels: readonly Chart[] | readonly HeatMap[];
}

export function areHeatMaps(panels: Figure['panels']): panels is readonly HeatMap[] {
  return panels.length > 0 && 'cells' in panels[0];
}

/** Whether an axis has a place for a value. */
export function fits(value: number | string, { log }: Axis): boolean {
  return typeof value === 'string' || (Number.isFinite(value) && (!log || value > 0));
}
