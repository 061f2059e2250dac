/** One number for each sample of a batch. */
export type Column = ArrayLike<number>;

export interface ReadingOptions {
  /** Only the samples where this is not 0 count. The others may hold anything, even NaN. */
  readonly where?: Column;
}

/** Columns of one batch, and which statistics to keep of them. */
export interface Reading<Kind extends ReadingKind = ReadingKind> extends ReadingOptions {
  readonly kind: Kind;
  readonly columns: readonly Column[];
}

export type ReadingKind = 'mean' | 'moments' | 'covariance' | 'histogram';

/** Named readings, or lists of them. A bare column stands for its `moments`. */
export type Readings = Readonly<
  Record<string, Reading | Float64Array | readonly (Reading | Float64Array)[]>
>;

/** Keeps the mean only, which is the cheapest. */
export function mean(column: Column, options: ReadingOptions = {}): Reading<'mean'> {
  return { kind: 'mean', columns: [column], ...options };
}

/** Keeps the moments and cumulants up to the fourth. */
export function moments(column: Column, options: ReadingOptions = {}): Reading<'moments'> {
  return { kind: 'moments', columns: [column], ...options };
}

export function covariance(
  x: Column,
  y: Column,
  options: ReadingOptions = {},
): Reading<'covariance'> {
  return { kind: 'covariance', columns: [x, y], ...options };
}

/** Counts how often each integer occurs. To bin real numbers, scale and round them first. */
export function histogram(column: Column, options: ReadingOptions = {}): Reading<'histogram'> {
  return { kind: 'histogram', columns: [column], ...options };
}
