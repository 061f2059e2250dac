import { sampleCount, type Summary } from '@boxball/stats';
import { resampleAll, type Resampled, withoutNegativeZero } from '@boxball/stats/internal';
import { DomainError } from '@boxball/tba';
import { runHook } from '../plugins/plugin-error.js';
import type { At, ExactValue, Quantity } from '../plugins/observable.js';
import { keyOf, quantitiesOf, requireWellFormed } from './quantities.js';
import { allowForRarity } from './rare-samples.js';
import type { Records } from './records.js';
import type { Schedule } from './schedule.js';
import { quote } from '../input/spelling.js';

/** A measurement beside its exact value. What does not exist is `null`. */
export interface Row {
  /** The id of its probe. */
  readonly observable: string;
  /** Which of the probe's quantities it is, such as `c2`. */
  readonly quantity: string;
  /** Its coordinates within that quantity, such as `{ t: 200 }`. */
  readonly at: At;
  /** How many samples it rests on. */
  readonly samples: number;
  /** The estimate. */
  readonly value: number | null;
  /** Its standard error. */
  readonly error: number | null;
  /** The value from theory. */
  readonly exact: number | null;
  /** Whether that holds at this time and size, or only in a limit. */
  readonly exactIs: ExactValue['is'] | null;
  /** (value − exact) / error. */
  readonly z: number | null;
  /** Where present: how many samples carry the value in effect. With few, z is not Gaussian. */
  readonly events?: number;
  /** Where present: how far the true value may lie from a `limit`, at this time and size. */
  readonly allowance?: number;
  /** Where it is larger than `error`: the error to expect if the exact value is the true one. */
  readonly expectedError?: number;
}

export interface Estimates {
  /** In the order of the probes, and then by time. */
  readonly rows: Row[];
  /** What may be wrong with them, in sentences for the user. */
  readonly warnings: string[];
}

function exactValue({ probe, setup }: Schedule, quantity: string, at: At): ExactValue | undefined {
  return runHook(probe.definition, 'exact', () => {
    try {
      const given = probe.definition.exact?.({ quantity, at }, setup) ?? undefined;
      const exact: ExactValue | undefined =
        typeof given === 'number' ? { value: given, is: 'exact' } : given;
      if (
        exact !== undefined &&
        (typeof exact.value !== 'number' || !['exact', 'limit'].includes(exact.is))
      ) {
        throw new TypeError(
          "it must return a number, { value, is: 'exact' or 'limit' }, or nothing",
        );
      }
      if (
        exact?.allowance !== undefined &&
        (typeof exact.allowance !== 'number' || exact.allowance < 0)
      ) {
        throw new TypeError(`an allowance is a number from 0 on, got ${quote(exact.allowance)}`);
      }
      return Number.isNaN(exact?.value) ? undefined : exact;
    } catch (error) {
      if (error instanceof DomainError) return undefined;
      throw error;
    }
  });
}

/** A limit that does not say how far off it may be could be any distance off. */
function allowanceOf({ is, allowance }: ExactValue): Pick<Row, 'allowance'> {
  if (allowance === undefined || Number.isNaN(allowance)) {
    return is === 'limit' ? { allowance: Infinity } : {};
  }
  return { allowance };
}

/**
 * A skewed estimate that has missed its rare samples is off, and has too small an error bar as well.
 * The theory may know the right one. Otherwise the blocks hint at it: towards the long tail the
 * variance grows by the share `skew` for each error bar.
 */
function expectedErrorOf(
  { value, error, skew }: Resampled,
  samples: number,
  { value: exact, allowance = 0, spread }: ExactValue,
): Pick<Row, 'expectedError'> {
  if (value === null || error === null) return {};
  const shift = Math.sign(exact - value) * Math.max(0, Math.abs(exact - value) - allowance);
  const candidates = [
    Math.sqrt(error * (error + skew * shift)),
    (spread ?? 0) / Math.sqrt(samples),
  ];
  const expectedError = Math.max(...candidates.filter(Number.isFinite));
  return expectedError > error * (1 + Number.EPSILON) ? { expectedError } : {};
}

function estimateAt(
  schedule: Schedule,
  time: number,
  summaries: Map<number, Summary>,
  into: Estimates,
): void {
  const summary = summaries.get(time);
  if (!summary) return;
  const { id, definition } = schedule.probe;
  const context = { ...schedule.setup, time };
  let quantities: readonly Quantity[] | undefined;
  const estimates = runHook(definition, 'estimate', () =>
    resampleAll(summary, (statistics) => {
      const found = quantitiesOf(schedule, summaries, statistics, context);
      if (!quantities) requireWellFormed(found);
      const values = new Map(found.map((quantity) => [keyOf(quantity), quantity.value]));
      // The first call sees all samples. Later ones leave out a block, and may miss a row.
      quantities ??= found;
      return quantities.map((quantity) => values.get(keyOf(quantity)) ?? NaN);
    }),
  );

  quantities?.forEach((found, k) => {
    const { quantity, at = {}, samples = sampleCount(summary) } = found;
    const { value, error } = estimates[k];
    const exact = exactValue(schedule, quantity, at);
    const { events, warning } = allowForRarity(found, samples, exact);
    const z = exact && value !== null && error ? (value - exact.value) / error : NaN;
    into.rows.push({
      observable: id,
      quantity,
      at,
      samples,
      value,
      error,
      exact: exact ? withoutNegativeZero(exact.value) : null,
      exactIs: exact?.is ?? null,
      z: Number.isFinite(z) ? z : null,
      ...(Number.isFinite(events) && { events }),
      ...(exact && allowanceOf(exact)),
      ...(exact && expectedErrorOf(estimates[k], samples, exact)),
    });
    if (warning) into.warnings.push(`${id}: ${warning}`);
  });
}

/** A null in a user's plugin is more often a slip than an estimate that does not exist. */
function warnOfNulls({ probe: { id, definition } }: Schedule, into: Estimates): void {
  const row = into.rows.find(
    ({ observable, value, samples }) => observable === id && value === null && samples > 4,
  );
  if (row && definition.file)
    into.warnings.push(`${id}: estimate gave no finite number for ${row.quantity}, so it is null`);
}

/** The rows of these probes, in their order and by time. Here alone measurements meet exact values. */
export function estimateRecords(schedules: readonly Schedule[], records: Records): Estimates {
  const estimates: Estimates = { rows: [], warnings: [] };
  for (const schedule of schedules) {
    const { id } = schedule.probe;
    estimates.warnings.push(...schedule.warnings.map((warning) => `${id}: ${warning}`));
    const summaries = records.get(id) ?? new Map();
    for (const time of schedule.times) estimateAt(schedule, time, summaries, estimates);
    warnOfNulls(schedule, estimates);
  }
  return estimates;
}
