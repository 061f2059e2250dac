/** The limit shape of a domain wall under a rule with one charge, from its current j(p). */
import { Work } from '../chain/work.js';
import { DomainError } from '../domain.js';
import { bisect } from '../numerics/elementary.js';
import type { RuleOracle } from './rule-oracle.js';

const NODES = 48;
const ANGLES = Array.from({ length: NODES }, (_, k) => (Math.PI * (k + 0.5)) / NODES);
/** How closely the curve through the nodes must meet j and j′ between them. */
const ACCURACY = 1e-7;

export interface WallShape {
  /** The density changes only between these x / t. */
  readonly speeds: readonly [number, number];
  /** At x / t = s. */
  density(s: number): number;
  current(s: number): number;
}

/** The polynomial through values at the Chebyshev nodes cos(angle), by the barycentric formula. */
function through(values: readonly number[]): (u: number) => number {
  const weights = ANGLES.map((angle, k) => (-1) ** k * Math.sin(angle));
  const nodes = ANGLES.map(Math.cos);
  return (u) => {
    let [sum, norm] = [0, 0];
    for (const [k, node] of nodes.entries()) {
      if (u === node) return values[k];
      sum += (weights[k] * values[k]) / (u - node);
      norm += weights[k] / (u - node);
    }
    return sum / norm;
  };
}

/** For walls between two densities, either way round. */
export function wallShapes(
  oracle: RuleOracle,
  low: number,
  high: number,
): Record<'rising' | 'falling', WallShape> {
  if (!oracle.hasOneCharge())
    throw new DomainError(
      'a domain wall has a limit shape only under a rule with coins and one charge',
    );
  const densityAt = (u: number): number => (low + high + u * (high - low)) / 2;
  const work = new Work();
  function valuesAt(u: number): number[] {
    const state = oracle.stateAt(densityAt(u), work);
    if (state) return [state.current(), state.soundSpeed()];
    throw new DomainError(
      'the rule has no known stationary state, so a domain wall has no limit shape',
    );
  }
  const values = ANGLES.map((angle) => valuesAt(Math.cos(angle)));
  const [j, speed] = [0, 1].map((n) => through(values.map((pair) => pair[n])));
  const isClose = (u: number): boolean =>
    valuesAt(u).every((value, n) => Math.abs(value - [j, speed][n](u)) < ACCURACY);
  if (![-0.99, 0, 0.99].every(isClose))
    throw new DomainError('the current changes too sharply with the density to give a limit shape');
  const side = Math.sign(speed(1) - speed(-1));
  const gaps = values.slice(1).map(([, lower], k) => values[k][1] - lower);
  if (gaps.some((gap) => (side || 1) * gap < -ACCURACY))
    throw new DomainError(
      'j″ changes sign between the two sides, and the usual solution of the wall is wrong there',
    );

  /** It opens into a fan, where j′(p) = s, if sound is faster on its right. Otherwise it stays a shock. */
  function shapeOf(sense: number): WallShape {
    const ofShock = (j(1) - j(-1)) / (high - low);
    const ends = sense === side ? [speed(-1), speed(1)] : [ofShock];
    const [first, last] = [Math.min(...ends), Math.max(...ends)];
    const placeOf = (s: number): number =>
      s <= first ? -sense : s >= last ? sense : bisect((u) => side * speed(u), side * s, -1, 1);
    return {
      speeds: [first, last],
      current: (s) => j(placeOf(s)),
      density: (s) => densityAt(placeOf(s)),
    };
  }
  return { rising: shapeOf(1), falling: shapeOf(-1) };
}
