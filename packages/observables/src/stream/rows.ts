/** From the sums of a run to its rows. */
import { sampleCount, type Summary } from '@boxball/stats';
import { resample } from '@boxball/stats/internal';
import { crystalOf, motionOf } from '@boxball/lattice';
import { deriverFor } from '../derived/derived-rows.js';
import type { Quantity } from '../plugins/observable.js';
import { runHook } from '../plugins/plugin-error.js';
import { theoryOf } from '../theory/theory.js';
import { scoreLaw } from '../tilt/score-law.js';
import { trustOf } from '../tilt/stages.js';
import { compare } from './comparison.js';
import { explain, warnOfLeftOut } from './left-out.js';
import { type Estimator, estimatorsOf, keyOf, requireWellFormed } from './quantities.js';
import type { Records } from './records.js';
import type { EstimateOptions, Estimates, Row } from './row.js';
import type { Schedule } from './schedule.js';

/** With fewer samples a null may be a cumulant that they do not determine. */
const ENOUGH_FOR_A_VALUE = 5;

function isSameRow(a: Quantity, b: Quantity | undefined): boolean {
  if (a.quantity !== b?.quantity) return false;
  if (a.at === b.at) return true;
  for (const name in a.at) if (a.at[name] !== b.at?.[name]) return false;
  return true;
}

/** The values of `wanted` among `found`. Without a block an estimate may lack a row, or have them in another order. */
function valuesOf(wanted: readonly Quantity[], found: readonly Quantity[]): Float64Array {
  const values = new Float64Array(wanted.length);
  let byKey: Map<string, number> | undefined;
  wanted.forEach((row, k) => {
    if (found.length === wanted.length && isSameRow(row, found[k])) {
      values[k] = found[k].value;
      return;
    }
    byKey ??= new Map(found.map((other) => [keyOf(other), other.value]));
    values[k] = byKey.get(keyOf(row)) ?? NaN;
  });
  return values;
}

interface RowOptions extends EstimateOptions {
  /** With `false` nothing is derived for rows that have no hook's value. */
  readonly derive?: boolean;
}

/** The rows of one probe, and its warnings. */
function estimatesOf(
  schedule: Schedule,
  estimators: Iterable<Estimator>,
  options: RowOptions,
): Estimates {
  const { definition } = schedule.probe;
  const rows: Row[] = [];
  const warnings = [...schedule.warnings];
  const keys = new Set<string>();
  for (const estimator of estimators) {
    const { hook, summary, time, quantities } = estimator;
    const whole = runHook(definition, hook, () =>
      requireWellFormed(quantities(), hook === 'estimate' ? new Set() : keys),
    );
    if (definition.estimateOverTimes) for (const found of whole) keys.add(keyOf(found));
    const estimates = runHook(definition, hook, () =>
      resample(summary.blocks, (block) =>
        valuesOf(whole, block === undefined ? whole : quantities(block)),
      ),
    );
    const all = sampleCount(summary);
    const derive = options.derive === false ? undefined : deriverFor(schedule, estimator, all);
    whole.forEach((found, k) => {
      const { row, warning } = compare(schedule, found, estimates[k], found.samples ?? all, derive);
      rows.push({
        ...row,
        ...((row.at.t ?? time) === 0 && { atTimeZero: true }),
        ...(options.resamples && { resamples: estimates[k].resamples() }),
      });
      if (warning) warnings.push(warning);
    });
  }
  // A null in a user's plugin is more often a slip than an estimate that does not exist.
  const slip = rows.find(({ value, samples }) => value === null && samples >= ENOUGH_FOR_A_VALUE);
  if (slip && definition.file)
    warnings.push(`estimate gave no finite number for ${slip.quantity}, so it is null`);
  return { rows: explain(rows), warnings };
}

/** In a tilted run no row has more events than the weights leave, and it has none if they cannot be trusted. */
function withFewerEvents(estimator: Estimator, most: number): Estimator {
  const limited = (row: Quantity): Quantity => ({
    ...row,
    events: Math.min(row.events ?? most, most),
  });
  return { ...estimator, quantities: (block) => estimator.quantities(block).map(limited) };
}

/** The estimators of each probe of a run. */
function estimatorsFor(
  schedules: readonly Schedule[],
  records: Records,
): (schedule: Schedule) => Iterable<Estimator> {
  const plain = (schedule: Schedule): Iterable<Estimator> =>
    estimatorsOf(schedule, records.get(schedule.probe.id) ?? new Map<number, Summary>());
  const stages = schedules.find(({ tilt }) => tilt);
  const summary = stages && records.get(stages.probe.id)?.get(0);
  if (!stages?.tilt || !summary) return plain;
  const trust = trustOf(summary, stages.tilt);
  const quantities = scoreLaw(summary, stages.tilt, trust);
  return (schedule) =>
    schedule.tilt
      ? [{ hook: 'estimate', summary, time: schedule.setup.steps, quantities }]
      : Array.from(plain(schedule), (estimator) => withFewerEvents(estimator, trust.events));
}

/** Under some rules a short ring may have no evolution, whatever is measured on it. */
function warnOfEvolution([first]: readonly Schedule[]): string[] {
  if (!first) return [];
  const { setup } = first;
  const { model, prepare } = setup;
  return [setup, prepare].flatMap((part) => {
    if (!part?.steps) return [];
    const need = crystalOf(model).alwaysCloses ? {} : { carrier: part.capacity };
    return [...motionOf({ ...part, model }).warnings, ...theoryOf(setup).ring.check(need)];
  });
}

/** The rows of these probes, in their order and by time. */
export function estimateRecords(
  schedules: readonly Schedule[],
  records: Records,
  options: RowOptions = {},
): Estimates {
  const ofEvolution = warnOfEvolution(schedules);
  const estimators = estimatorsFor(schedules, records);
  const each = schedules.map((schedule) => estimatesOf(schedule, estimators(schedule), options));
  const named = (warnings: readonly string[], k: number): string[] =>
    warnings.map((warning) => `${schedules[k].probe.id}: ${warning}`);
  const ofProbes = each.flatMap(({ warnings }, k) => named(warnings, k));
  const ofLeftOut = each.flatMap(({ rows }, k) => named(warnOfLeftOut(rows, schedules[k]), k));
  return {
    rows: each.flatMap(({ rows }) => rows),
    warnings: [...ofEvolution, ...ofProbes, ...ofLeftOut],
  };
}
