/** Domains under a rule with one charge: the limit shapes of their walls, until two of those meet. */
import type { TabulatedRule, Traits } from '@boxball/lattice';
import { density, DomainError } from '@boxball/tba';
import { oracleOf, wallShapes, type Window } from '@boxball/tba/internal';
import { type ExactValue, limit } from '../../plugins/observable.js';
import { remembered } from '../run.js';
import { meanOver } from './spreading.js';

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
      const shape = left < right ? shapes.rising : shapes.falling;
      return { x, shape, from: x + shape.speeds[0] * t, to: x + shape.speeds[1] * t };
    });
    if (spread.every(({ to }, k) => to < (spread[k + 1]?.from ?? spread[0].from + sites)))
      return spread;
    throw new DomainError('two walls have met: use a longer ring, or fewer steps');
  });

  /** The wall whose shape holds at x is the last one that begins before it. */
  function valueAt(x: number, t: number, quantity: 'density' | 'current'): number {
    const behind = ({ from }: { from: number }): number => (((x - from) % sites) + sites) % sites;
    const wall = wallsAt(t).reduce((a, b) => (behind(a) <= behind(b) ? a : b));
    return wall.shape[quantity]((wall.from + behind(wall) - wall.x) / t);
  }

  const atFirst = (x: number): number =>
    (walls.findLast((wall) => wall.x <= x) ?? walls[walls.length - 1]).right;

  return (bin, t, current) => {
    if (t === 0) return current ? undefined : { value: meanOver(bin, 1, atFirst), is: 'exact' };
    const spacing = (bin.to - bin.from) / SAMPLED;
    const value = meanOver(bin, spacing, (x) => valueAt(x, t, current ? 'current' : 'density'));
    return limit(value, Infinity, 'compare several times');
  };
}
