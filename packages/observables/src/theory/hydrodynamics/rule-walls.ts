/** Domains under a rule with one charge: the limit shapes of their walls, until two of those meet. */
import type { TabulatedRule, Traits } from '@boxball/lattice';
import { density, DomainError } from '@boxball/tba';
import { oracleOf, type WallShape, wallShapes, type Window } from '@boxball/tba/internal';
import { type ExactValue, limit } from '../../plugins/observable.js';
import { remembered } from '../run.js';

/** The mean density of some sites at a time, or the mean of the rule's own current. */
export type Walls = (bin: Window, t: number, ofCurrent: boolean) => ExactValue | undefined;

/** A wide bin is sampled at this many sites. */
const SAMPLED = 16;

export function ruleWalls(
  rule: TabulatedRule,
  domains: NonNullable<Traits['domains']>,
  sites: number,
): Walls | undefined {
  const walls = domains
    .map(({ from, gas }, k) => ({
      x: from,
      left: density((domains.at(k - 1) ?? domains[0]).gas),
      right: density(gas),
    }))
    .filter(({ left, right }) => left !== right);
  if (walls.length === 0) return undefined;
  const shapesOf = remembered((low: number, high: number) => wallShapes(oracleOf(rule), low, high));

  /** Each wall with its shape, and the sites between which it has spread. */
  const wallsAt = remembered((t: number) => {
    const spread = walls.map(({ x, left, right }) => {
      const shapes = shapesOf(Math.min(left, right), Math.max(left, right));
      const shape: WallShape = left < right ? shapes.rising : shapes.falling;
      return { x, shape, from: x + shape.speeds[0] * t, to: x + shape.speeds[1] * t };
    });
    if (spread.every(({ to }, k) => to < (spread[k + 1]?.from ?? spread[0].from + sites)))
      return spread;
    throw new DomainError('two walls have met: use a longer ring, or fewer steps');
  });

  /** The wall whose shape holds at x, which is the last one that begins before it, and x / t from there. */
  function placeOf(x: number, t: number): { shape: WallShape; s: number } {
    const behind = ({ from }: { from: number }): number => (((x - from) % sites) + sites) % sites;
    const wall = wallsAt(t).reduce((a, b) => (behind(a) <= behind(b) ? a : b));
    return { shape: wall.shape, s: (wall.from + behind(wall) - wall.x) / t };
  }

  return ({ from, to }, t, current) => {
    if (current && t === 0) return undefined;
    const count = Math.min(to - from, t === 0 ? Infinity : SAMPLED);
    let sum = 0;
    for (let k = 0; k < count; k++) {
      const x = from + ((k + 0.5) * (to - from)) / count;
      if (t === 0) {
        sum += (walls.findLast((wall) => wall.x <= x) ?? walls[walls.length - 1]).right;
        continue;
      }
      const { shape, s } = placeOf(x, t);
      sum += current ? shape.current(s) : shape.density(s);
    }
    if (t === 0) return { value: sum / count, is: 'exact' };
    return limit(sum / count, Infinity, 'compare several times');
  };
}
