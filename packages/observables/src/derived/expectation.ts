/**
 * Which rows of an estimate have an expectation, and what it is. The estimate is called on exact statistics in
 * several presentations. A row counts only if it is a smooth function of numbers that are all known.
 */
import type { Presentation } from './statistics.js';

/** Statistics are shown with these counts too, to take off a correction in 1 / samples. */
const COUNTS = [2 ** 20, 2 ** 22];
/** Each number is moved by about this share, to see how a row answers. */
const NUDGE = 1e-5;
/** A run cannot be sure to hit a bin that it expects fewer times. */
const SURE_HITS = 25;
/** Differences below this share of the terms that make a row are rounding. */
export const ROUNDING = 1e-11;

export interface Expectation {
  readonly value: number;
  /** The size of the terms that it is made of. */
  readonly scale: number;
}

/** The value of each row by its key. */
type Evaluate = (presentation: Presentation) => ReadonlyMap<string, number>;

const NO_EXPECTATION = 'its estimate is no smooth function of means, cumulants and chances alone';

function nudged(direction: number, signs: Map<string, number>): Presentation['show'] {
  return (label, value) => {
    if (!signs.has(label))
      signs.set(label, (-1) ** signs.size * (1 + ((signs.size * Math.SQRT2) % 1)));
    return value + direction * NUDGE * (signs.get(label) as number) * (Math.abs(value) || 1);
  };
}

/** For each row: its expectation, or why it has none. */
export function expectationsOf(
  evaluate: Evaluate,
  samples: number,
): (key: string) => Expectation | string {
  let whyUnknown: string | undefined;
  const plain: Presentation = {
    count: COUNTS[1],
    show: (_, value) => value,
    instead: (_, unknown, why) => ((whyUnknown ??= why.message), unknown),
    ofBin: (chance) => chance,
  };
  const signs = new Map<string, number>();
  const rareAs = (share: number) => (chance: number) =>
    chance * (chance * samples < SURE_HITS ? share : 1);
  const variations: Partial<Presentation>[] = [
    {},
    { instead: (measured) => measured },
    { count: COUNTS[0] },
    { count: samples },
    { show: nudged(1, signs) },
    { show: nudged(-1, signs) },
    { ofBin: rareAs(ROUNDING ** 2) },
    { ofBin: rareAs(0) },
  ];
  const results = variations.map((variation) => evaluate({ ...plain, ...variation }));

  return (key) => {
    const [value, besideMeasured, fewer, asInRun, up, down, thinned, sure] = results.map(
      (rows) => rows.get(key) ?? NaN,
    );
    if (Number.isNaN(value) || value !== besideMeasured) return whyUnknown ?? NO_EXPECTATION;
    const scale = Math.max(Math.abs(value), Math.abs(up - down) / NUDGE);
    const isSmall = (gap: number, bound = 0): boolean => Math.abs(gap) <= bound + ROUNDING * scale;
    const limit = value + (value - fewer) / (COUNTS[1] / COUNTS[0] - 1);
    const correction = ((fewer - limit) * COUNTS[0]) / samples;
    const conditions = [
      // It answers to the statistics, which a median or the largest bin does not.
      !isSmall(up - down),
      // It has no kink there, as the largest of equal means has.
      isSmall(up + down - 2 * value, 0.01 * Math.abs(up - down)),
      // It depends on the samples only through a term in 1 / samples.
      isSmall(fewer - value, 100 * NUDGE * scale),
      isSmall(
        asInRun - limit - correction,
        (4 * Math.abs(correction)) / Math.min(samples, COUNTS[0]),
      ),
      // A bin that may be missed changes it only as much as that bin is likely.
      !results[7].has(key) || isSmall(thinned - sure),
    ];
    if (!conditions.every(Boolean)) return NO_EXPECTATION;
    return { value: Math.abs(limit) < (ROUNDING / 10) * scale ? 0 : limit, scale };
  };
}
