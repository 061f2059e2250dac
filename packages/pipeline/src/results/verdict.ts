/** Whether a run agrees with its exact values. docs/results.md explains the test, and measures it. */
import type { Row } from '@boxball/observables';
import jStat from 'jstat';

/** How often a correct simulation may be called wrong, for all its rows together. */
const FALSE_ALARMS = 1e-3;
/** One less than the jackknife's 128 blocks. */
const DEGREES_OF_FREEDOM = 127;
const FEWEST_SAMPLES = 128;
/** With fewer samples that carry a value, neither it nor its error bar is evidence. */
export const FEWEST_EVENTS = 25;
/** The relative accuracy of the oracle. Smaller differences are rounding. */
const ACCURACY = 1e-9;

export interface Verdict {
  /** `untested` if no row could be compared. */
  readonly status: 'agrees' | 'disagrees' | 'untested';
  /** How many rows were compared with an exact value. */
  readonly compared: number;
  /** How many standard errors a row may be off, for that many rows. */
  readonly threshold: number | null;
  /** The largest distance from an exact value, after allowances, in standard errors. */
  readonly largest: number | null;
  /** The positions in `rows` of those that are too far. */
  readonly outliers: readonly number[];
  /** The positions of the rows that would be too far without their allowance. */
  readonly onAllowance?: readonly number[];
  /** The positions of the rows that have an exact value, but could not be compared with it. */
  readonly leftOut?: readonly number[];
}

export function equalsExact({ value, exact }: Row): boolean {
  if (value === null || exact === null) return false;
  return Math.abs(value - exact) <= ACCURACY * Math.abs(value);
}

/** A row's distance from its exact value in standard errors, or nothing if it cannot be compared. */
function distance(row: Row, allowance: number): number | undefined {
  const { value, error, exact, samples, events = Infinity, expectedError = 0 } = row;
  if (value === null || exact === null || error === null || allowance === Infinity)
    return undefined;
  if (samples < FEWEST_SAMPLES || events < FEWEST_EVENTS) return undefined;
  const gap = Math.abs(value - exact) - allowance;
  if (gap <= 0 || equalsExact(row)) return 0;
  // All samples gave the same. If a few, each one unit off, could close the gap, they may just be rare.
  if (error === 0 && gap * samples < FEWEST_EVENTS) return undefined;
  if (gap === Infinity) return gap;
  // The variance of a count changes by the share 1 / √events for each error bar that it is off.
  const counting = Math.sqrt(error) * Math.sqrt(error + gap / Math.sqrt(events));
  return gap / Math.max(counting, expectedError);
}

const allowanceOf = ({ allowance, exactIs }: Row): number =>
  allowance ?? (exactIs === 'limit' ? Infinity : 0);

/** Whether a row has an exact value, but cannot be compared with it. */
export function isLeftOut(row: Row): boolean {
  return row.exact !== null && distance(row, allowanceOf(row)) === undefined;
}

/** Whether rows agree with their exact values, allowing for their number and for known biases. */
export function judge(rows: readonly Row[]): Verdict {
  const distances = rows.map((row) => distance(row, allowanceOf(row)));
  const positions = (holds: (row: Row, distance?: number) => boolean): number[] =>
    rows.flatMap((row, k) => (holds(row, distances[k]) ? [k] : []));
  const leftOut = positions(isLeftOut);
  const compared = distances.filter((found) => found !== undefined);
  if (compared.length === 0) {
    const nothing = { threshold: null, largest: null, outliers: [], onAllowance: [] };
    return { status: 'untested', compared: 0, ...nothing, leftOut };
  }

  const threshold = -jStat.studentt.inv(FALSE_ALARMS / (2 * compared.length), DEGREES_OF_FREEDOM);
  const outliers = positions((_, found = 0) => found > threshold);
  return {
    status: outliers.length > 0 ? 'disagrees' : 'agrees',
    compared: compared.length,
    threshold,
    largest: compared.reduce((a, b) => Math.max(a, b)),
    outliers,
    onAllowance: positions(
      (row, found = Infinity) => found <= threshold && (distance(row, 0) ?? Infinity) > threshold,
    ),
    leftOut,
  };
}
