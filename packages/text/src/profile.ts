import { DomainError } from './domain-error.js';
import { ROUNDING, show, withinBounds } from './numbers.js';
import { type Names, parseFormula } from './formula.js';

export type Point = readonly [u: number, density: number];

/**
 * The density p of independent sites at each u = x / L of a ring: points with straight lines between,
 * from u = 0 to 1, or a formula in u, or a function. Two points at one u make a jump.
 */
export type Profile = readonly (readonly number[])[] | string | ((u: number) => number);

export function requirePoints(points: unknown): readonly Point[] {
  if (!Array.isArray(points) || points.length < 2)
    throw new DomainError('must be a formula in u, or a list of two or more points [u, p]');
  const checked: Point[] = [];
  points.forEach((point, k) => {
    const refuse = (problem: string): Error =>
      new DomainError(`has ${show(point)} as point ${k + 1}: ${problem}`);
    if (!Array.isArray(point) || point.length !== 2 || !point.every(Number.isFinite))
      throw refuse('a point is two numbers, [u, p]');
    const [u, p] = point.map(withinBounds);
    const before = checked[k - 1]?.[0] ?? u;
    if (p < 0 || p > 1) throw refuse('p must be between 0 and 1');
    if (u < before - ROUNDING) throw refuse('u must not fall');
    checked.push([Math.max(u, before), p]);
  });
  const [from, first] = checked[0];
  const [to, last] = checked[checked.length - 1];
  if (Math.abs(from) > ROUNDING || Math.abs(to - 1) > ROUNDING)
    throw new DomainError(`must have points from u = 0 to u = 1, not from ${from} to ${to}`);
  return [[0, first], ...checked.slice(1, -1), [1, last]];
}

/** The last of the ascending values that is at most x, short of the very last. */
export function intervalOf(values: ArrayLike<number>, x: number): number {
  let low = 0;
  for (let high = values.length - 1; high - low > 1;) {
    const middle = (low + high) >>> 1;
    if (values[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}

export function interpolate(points: readonly Point[]): (u: number) => number {
  const places = points.map(([u]) => u);
  return (u) => {
    const k = intervalOf(places, u);
    const [from, first] = points[k];
    const [to, last] = points[k + 1];
    if (u <= from) return first;
    return u >= to ? last : first + ((last - first) * (u - from)) / (to - from);
  };
}

const ALONG_THE_RING: Names<number> = {
  listed: ['u'],
  termOf: (name) => (name === 'u' ? (u) => u : undefined),
};

/**
 * A profile as a function p(u), which throws a DomainError where it is no probability. The messages
 * of both continue a sentence that starts with the profile's name.
 *
 * @example
 * readProfile('0.1 + 0.4 * u^2')(0.5); // 0.2
 */
export function readProfile(profile: Profile): (u: number) => number {
  if (typeof profile === 'string') return readProfile(parseFormula(profile, ALONG_THE_RING));
  if (typeof profile !== 'function') return interpolate(requirePoints(profile));
  return (u) => {
    const density = withinBounds(profile(u));
    if (typeof density === 'number' && density >= 0 && density <= 1) return density;
    throw new DomainError(
      `must be between 0 and 1, but is ${show(density)} at u = ${Number(u.toPrecision(8))}`,
    );
  };
}
