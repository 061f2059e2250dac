import { covarianceKind } from './kinds/covariance.js';
import { covariancesKind } from './kinds/covariances.js';
import { histogramKind } from './kinds/histogram.js';
import type { Kind, ReadingOf } from './kinds/kind.js';
import { meanKind } from './kinds/mean.js';
import { momentsKind } from './kinds/moments.js';
import { pooledKind } from './kinds/pooled.js';
import type { Weights } from './weights.js';

/** Every kind of reading, by the name under which it is stored. A new one is a file and a line here. */
const KINDS = {
  mean: meanKind,
  moments: momentsKind,
  covariance: covarianceKind,
  covariances: covariancesKind,
  histogram: histogramKind,
  pooled: pooledKind,
};

export type ReadingKind = keyof typeof KINDS;

export function kindNamed(name: ReadingKind): Kind<{ readonly count: number }> {
  if (Object.hasOwn(KINDS, name)) return KINDS[name];
  throw new RangeError(`${name} is no kind of reading that this version knows`);
}

/** Columns of one batch, and which statistics to keep of them. */
export type Reading<Name extends ReadingKind = ReadingKind> = ReadingOf<Name>;

/** Named readings, or lists of them. A bare column stands for its `moments`. */
export type Readings = Readonly<
  Record<string, Reading | Float64Array | readonly (Reading | Float64Array)[]>
>;

type KindOf<T> = T extends Reading<infer Name> ? Name : 'moments';
type StatisticOfOne<T> = ReturnType<(typeof KINDS)[KindOf<T>]['statistic']> & {
  /** Present if the samples have weights. */
  readonly weights?: Weights;
};
type StatisticOf<T> = T extends readonly (infer Item)[]
  ? StatisticOfOne<Item>[]
  : StatisticOfOne<T>;

/** The statistics of each reading, under the reading's name. */
export type Statistics<R extends Readings> = { readonly [Name in keyof R]: StatisticOf<R[Name]> };
