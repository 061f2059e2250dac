import type { Row } from '@boxball/observables';

/** How often a correct simulation may be called wrong, for all its rows together. */
const FALSE_ALARMS = 1e-3;
/** The jackknife's 128 blocks. */
const DEGREES_OF_FREEDOM = 127;
const [FEWEST_SAMPLES, FEWEST_EVENTS] = [128, 25];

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
}

/** The two-sided quantile: of the Gaussian by Mills' bound, then widened to Student's law. */
function threshold(probability: number): number {
  let z = 4;
  for (let round = 0; round < 10; round++)
    z = Math.sqrt(-2 * Math.log(probability * z * Math.sqrt(Math.PI / 2)));
  return z * (1 + (z * z + 1) / (4 * DEGREES_OF_FREEDOM));
}

/**
 * A row's distance in Gaussian standard errors, or nothing if it cannot be compared. An estimate
 * that comes out low has an error that comes out low too, the more so the fewer samples carry it.
 * For a Poisson count this correction is the usual square root.
 */
function distance({
  value,
  error,
  exact,
  samples,
  events = Infinity,
  allowance = 0,
}: Row): number | undefined {
  if (value === null || exact === null || !error || allowance === Infinity) return undefined;
  if (samples < FEWEST_SAMPLES || events < FEWEST_EVENTS) return undefined;
  const z = Math.max(0, Math.abs(value - exact) - allowance) / error;
  const skew = Math.max(1 / Math.sqrt(events), 16 / Math.sqrt(samples));
  return z === Infinity ? z : (2 * z) / (1 + Math.sqrt(1 + skew * z));
}

/** Whether rows agree with their exact values, allowing for their number and for known biases. */
export function judge(rows: readonly Row[]): Verdict {
  const distances = rows.map(distance);
  const compared = distances.filter((z) => z !== undefined);
  if (compared.length === 0)
    return { status: 'untested', compared: 0, threshold: null, largest: null, outliers: [] };
  const limit = threshold(FALSE_ALARMS / compared.length);
  const outliers = distances.flatMap((z = 0, k) => (z > limit ? [k] : []));
  return {
    status: outliers.length > 0 ? 'disagrees' : 'agrees',
    compared: compared.length,
    threshold: limit,
    largest: compared.reduce((a, b) => Math.max(a, b)),
    outliers,
  };
}
