/** The distances at which `density-correlation` is measured, and whether they hold all of it. */
import { type RingNeed, selectTimes, type Setup, theoryOf } from '../../plugin-api.js';
import { MOST_COLUMNS } from '../options/times.js';

export type RangedSetup = Setup<{
  colour?: number;
  range?: number;
  bin?: number;
  sumRules?: boolean;
  times?: number[] | 'all';
}>;

/** The sum rules need Σ |x|ⁿ S for these n. */
export const POWERS = [0, 1, 2];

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

function inSteps(first: number, last: number, step: number): number[] {
  const all: number[] = [];
  for (let x = first; x <= last; x += step) all.push(x);
  return all;
}

export function distances(setup: RangedSetup, t: number): number[] {
  const { first, last } = measuredSpan(setup, t);
  return inSteps(first, last, 1);
}

/** The first distance of each bin. One starts at 0, and those at the ends may reach past the measured distances. */
export function binStarts(setup: RangedSetup, t: number): number[] {
  const { bin = 1 } = setup.options;
  const { first, last } = measuredSpan(setup, t);
  return inSteps(bin * Math.floor(first / bin), last, bin);
}

/** The distances of the bin whose middle is x. One that has come round the ring is called as it was the first time. */
export function distancesAbout(setup: RangedSetup, x: number, t: number): number[] {
  const { first, last } = measuredSpan(setup, t);
  const half = ((setup.options.bin ?? 1) - 1) / 2;
  const isMeasured = (own: number): boolean => own >= first && own <= last;
  return inSteps(x - half, x + half, 1).map(
    (own) => [own - setup.sites, own + setup.sites].find(isMeasured) ?? own,
  );
}

export function coversSupport(setup: RangedSetup, t: number): boolean {
  const { from, to } = support(setup, t);
  const { first, last } = measuredSpan(setup, t);
  return first <= from && last >= to;
}

/** The columns that are kept, and the sums over the ring that they take. The count stops once it is past the limit. */
export function countColumns(setup: RangedSetup): { columns: number; sums: number } {
  const { bin = 1, sumRules = true } = setup.options;
  const width = (t: number): number => {
    const { first, last } = measuredSpan(setup, t);
    return last - first + 1;
  };
  const count = { columns: 0, sums: 0 };
  for (const t of selectTimes(setup.options.times, setup.steps)) {
    // Without bins, each time keeps its own distances and those of time 0.
    const singles = width(t) + width(0);
    const bins = Math.ceil(width(t) / bin) + 1;
    count.columns += bin === 1 ? singles : bins + 2 * POWERS.length;
    count.sums += bin === 1 ? singles : bins * Math.log2(2 * bin) + (sumRules ? singles : 0);
    if (count.columns > MOST_COLUMNS) break;
  }
  return count;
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
 * Σ_x S(x, t) is conserved, so it shows a cut that no theory has foretold. `first` and `last` are that sum at the times 0 and t.
 * Each term has an error of about Σ_x S / √(sites · samples), by chance meetings.
 */
export function showsCut(
  setup: RangedSetup,
  t: number,
  [first, last]: readonly number[],
  samples: number,
): boolean {
  const { carrier, scales } = theoryOf(setup);
  if (scales || !carrier) return false;
  const terms = distances(setup, 0).length + distances(setup, t).length;
  const pairs = setup.sites * samples;
  const error = first * Math.sqrt((2 * terms) / pairs);
  return first - last > EVIDENCE.errors * Math.abs(error) + EVIDENCE.pairs / pairs;
}
