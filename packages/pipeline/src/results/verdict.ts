/** Whether a run agrees with its exact values. docs/trust.md explains the test, and measures it. */
import type { Row } from '@boxball/observables';
import { allowanceOf, equalsExact, reasonsOf } from '@boxball/observables/internal';
import jStat from 'jstat';

/** How often a correct simulation may be called wrong, for all its rows together. */
const FALSE_ALARMS = 1e-3;
/** One less than the jackknife's 128 blocks. */
const DEGREES_OF_FREEDOM = 127;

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
  /** Where present: some rows are of later times, but all that were compared are of time 0. */
  readonly onlyTimeZero?: true;
  /** The positions of the rows that have an exact value, but could not be compared with it. */
  readonly leftOut?: readonly number[];
  /** For each of those, why. */
  readonly reasons?: readonly NonNullable<Row['reason']>[];
}

/** The distance in standard errors of a row that can be compared from its exact value. */
function distance(row: Row, allowance: number): number {
  const { events = Infinity, expectedError = 0 } = row;
  const [value, error, exact] = [row.value, row.error, row.exact].map(Number);
  const gap = Math.abs(value - exact) - allowance;
  if (gap <= 0 || equalsExact(row)) return 0;
  if (gap === Infinity) return gap;
  // The variance of a count changes by the share 1 / √events for each error bar that it is off.
  const counting = Math.sqrt(error) * Math.sqrt(error + gap / Math.sqrt(events));
  return gap / Math.max(counting, expectedError);
}

/** Whether rows agree with their exact values, allowing for their number and for known biases. */
export function judge(rows: readonly Row[]): Verdict {
  const reasons = reasonsOf(rows);
  const positions = [...rows.keys()];
  const omitted = {
    leftOut: positions.filter((k) => reasons[k]),
    reasons: reasons.filter((reason) => reason !== undefined),
  };
  const compared = positions.filter((k) => rows[k].exact !== null && !reasons[k]);
  if (compared.length === 0) {
    const nothing = { threshold: null, largest: null, outliers: [], onAllowance: [] };
    return { status: 'untested', compared: 0, ...nothing, ...omitted };
  }

  const threshold = -jStat.studentt.inv(FALSE_ALARMS / (2 * compared.length), DEGREES_OF_FREEDOM);
  const distanceOf = (k: number): number => distance(rows[k], allowanceOf(rows[k]));
  const outliers = compared.filter((k) => distanceOf(k) > threshold);
  const isLater = ({ atTimeZero }: Row): boolean => !atTimeZero;
  const missesSteps = rows.some(isLater) && !compared.some((k) => isLater(rows[k]));
  return {
    status: outliers.length > 0 ? 'disagrees' : 'agrees',
    compared: compared.length,
    threshold,
    largest: compared.reduce((most, k) => Math.max(most, distanceOf(k)), 0),
    outliers,
    onAllowance: compared.filter(
      (k) => distanceOf(k) <= threshold && distance(rows[k], 0) > threshold,
    ),
    ...(missesSteps && { onlyTimeZero: true }),
    ...omitted,
  };
}
