/** The distances at which `density-correlation` is measured, and whether they hold all of it. */
import { type RingNeed, selectTimes, type Setup, theoryOf } from '../../plugin-api.js';
import { MOST_COLUMNS } from '../options/times.js';

export type RangedSetup = Setup<{ colour?: number; range?: number; times?: number[] | 'all' }>;

/** Each x beyond it would add only noise to the sum rules. */
export const support = (setup: Setup, t: number): { from: number; to: number } =>
  theoryOf(setup).correlations.support(t);

/** The x that are measured: the support, or up to `range`, within one lap of the ring. */
function measuredSpan(setup: RangedSetup, t: number): { first: number; last: number } {
  const { from, to } = support(setup, t);
  const { range } = setup.options;
  const leftEnd = range !== undefined && theoryOf(setup).ring.cone?.left ? 0 - range : from;
  const first = Math.max(leftEnd, 0 - Math.floor((setup.sites - 1) / 2));
  return { first, last: Math.min(range ?? to, first + setup.sites - 1) };
}

export function distances(setup: RangedSetup, t: number): number[] {
  const { first, last } = measuredSpan(setup, t);
  return Array.from({ length: last - first + 1 }, (_, n) => first + n);
}

export function coversSupport(setup: RangedSetup, t: number): boolean {
  const { from, to } = support(setup, t);
  const { first, last } = measuredSpan(setup, t);
  return first <= from && last >= to;
}

/** Each time keeps its own distances and those of time 0. The count stops once it is past the limit. */
export function countColumns(setup: RangedSetup): number {
  const width = (t: number): number => {
    const { first, last } = measuredSpan(setup, t);
    return last - first + 1;
  };
  let columns = 0;
  for (const t of selectTimes(setup.options.times, setup.steps)) {
    columns += width(t) + width(0);
    if (columns > MOST_COLUMNS) break;
  }
  return columns;
}

/** For the sum rules the ring must hold all of the support. */
export function needOfSums(setup: RangedSetup, t: number): RingNeed {
  const { from, to } = support(setup, t);
  return { carrier: setup.capacity, sites: Math.max(to - from + 1, 1 - 2 * from) };
}

export function warnOfCut(setup: RangedSetup, t: number): string[] {
  const { scales, ring } = theoryOf(setup);
  const { first, last } = measuredSpan(setup, t);
  const ends = ring.cone?.left ? `${first} or ${last}` : last;
  const speed = Math.min(ring.speedLimit(), ring.cone?.right ?? Infinity);
  if (t === 0 || (coversSupport(setup, t) && (scales || last >= speed * t))) return [];
  const warning = `c2 and drude may be too low: at t = ${t}`;
  if (!scales)
    return [`${warning} ${ring.movers} may have passed x = ${ends}, where their sums end`];
  const sites = ring.sitesNeeded({ ...needOfSums(setup, t), crossing: t });
  const needs = setup.sites >= sites ? 'a range of that, or none' : `at least ${sites} sites`;
  return [
    `${warning} their sums should run up to x = ${support(setup, t).to}, which needs ${needs}`,
  ];
}

/** A cut is believed from this many standard errors on, and this many pairs of balls. */
const EVIDENCE = { errors: 5, pairs: 25 };

/**
 * Σ_x S(x, t) is conserved, so it shows a cut that no theory has foretold. `before` and `now` are S at all measured x.
 * Each has an error of about Σ_x S / √(sites · samples), by chance meetings.
 */
export function showsCut(
  setup: Setup,
  [before, now]: readonly (readonly number[])[],
  samples: number,
): boolean {
  const { carrier, scales } = theoryOf(setup);
  if (scales || !carrier) return false;
  const [first, last] = [before, now].map((values) => values.reduce((a, b) => a + b));
  const pairs = setup.sites * samples;
  const error = first * Math.sqrt((2 * (before.length + now.length)) / pairs);
  return first - last > EVIDENCE.errors * Math.abs(error) + EVIDENCE.pairs / pairs;
}
