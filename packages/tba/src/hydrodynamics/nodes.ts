/** A profile as points that lie close enough for the tables of its Euler flow. */
import { DomainError, LIMITS } from '../domain.js';
import { type Point, type Profile, readProfile, requirePoints, ROUNDING } from '@boxball/text';

/** A function is first looked at in this many cells. A narrower feature may be missed. */
const FIRST_CELLS = 2048;
/** A cell is halved until a straight line is this near to the function, or it is as narrow as a jump. */
const STRAIGHT = 1e-7;
const NARROWEST = 1e-10;
/** A wave may fit the cells and their middles. None fits this share of each cell too, where the line may be ten times as far. */
const ODD_SHARE = (Math.sqrt(5) - 1) / 2;
/** The ends of the ring are taken from just inside it, where its sites are. */
const INSIDE = 1e-12;
const BESIDE = 1e-9;
const MOST_NODES = 200_000;
/** Between nodes p changes by this share of its distance from half filling. The error goes as its fourth power. */
const LARGEST_CHANGE = 0.03;

function requireFew(nodes: readonly Point[]): void {
  if (nodes.length <= MOST_NODES) return;
  throw new DomainError(`varies so quickly that it passes the limit of ${MOST_NODES} nodes`);
}

function straighten(density: (u: number) => number): Point[] {
  function pointAt(u: number): Point {
    const inside = Math.min(1 - INSIDE, Math.max(INSIDE, u));
    try {
      return [u, density(inside)];
    } catch {
      // A single place may have no value, as 0 has none in sin(u) / u.
      return [u, density(inside + (u < 1 ? BESIDE : -BESIDE))];
    }
  }
  function sagAt(share: number, [from, first]: Point, [to, last]: Point): number {
    return Math.abs(pointAt(from + share * (to - from))[1] - first - share * (last - first));
  }
  const points = [pointAt(0)];
  function reach(end: Point): void {
    const start = points[points.length - 1];
    const isStraight =
      sagAt(0.5, start, end) < STRAIGHT && sagAt(ODD_SHARE, start, end) < 10 * STRAIGHT;
    if (isStraight || end[0] - start[0] < NARROWEST) points.push(end);
    else [pointAt((start[0] + end[0]) / 2), end].forEach(reach);
    requireFew(points);
  }
  for (let cell = 1; cell <= FIRST_CELLS; cell++) reach(pointAt(cell / FIRST_CELLS));
  return points;
}

export function nodesOf(profile: Profile): Point[] {
  const isListed = typeof profile === 'object';
  const points = isListed ? requirePoints(profile) : straighten(readProfile(profile));
  const [where, highest] = points.reduce((a, b) => (b[1] > a[1] ? b : a));
  if (highest > LIMITS.profileDensity + ROUNDING) {
    throw new DomainError(
      `reaches ${highest} at u = ${where}, too near half filling or past it: the limit is ${LIMITS.profileDensity}`,
    );
  }
  const nodes = [points[0]];
  for (const [to, last] of points.slice(1)) {
    const [from, first] = nodes[nodes.length - 1];
    const step = LARGEST_CHANGE * (0.5 - Math.max(first, last));
    const cells = to - from < NARROWEST ? 1 : Math.ceil(Math.abs(last - first) / step);
    for (let k = 1; k < cells; k++)
      nodes.push([from + ((to - from) * k) / cells, first + ((last - first) * k) / cells]);
    nodes.push([to, last]);
    requireFew(nodes);
  }
  return nodes;
}
