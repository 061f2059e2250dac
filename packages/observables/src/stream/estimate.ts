import { defer, map, type OperatorFunction, pipe, reduce } from 'rxjs';
import type { Experiment } from './experiment.js';
import type { Measurement } from './measurement.js';
import { requireOneEnsemble } from './one-ensemble.js';
import { addMeasurement, type Records } from './records.js';
import type { EstimateOptions, Estimates } from './row.js';
import { estimateRecords } from './rows.js';
import type { Schedule } from './schedule.js';
import { mergeRuns, type RunSummary } from './summarize.js';

interface Collected {
  readonly records: Records;
  readonly schedules: Map<string, Schedule>;
}

function collect(collected: Collected, measurement: Measurement): Collected {
  addMeasurement(collected.records, measurement);
  collected.schedules.set(measurement.schedule.probe.id, measurement.schedule);
  return collected;
}

function estimateMeasurements(): OperatorFunction<Measurement, Estimates> {
  return (measurements) =>
    defer(() =>
      measurements.pipe(
        requireOneEnsemble(),
        reduce(collect, { records: new Map(), schedules: new Map() }),
        map(({ schedules, records }) => estimateRecords([...schedules.values()], records)),
      ),
    );
}

/** Merges summaries of an experiment into rows with error bars and exact values, emitted once at the end. */
export function estimate(
  experiment: Experiment,
  options?: EstimateOptions,
): OperatorFunction<RunSummary, Estimates>;
/** Estimates straight from measurements, which know their probes. */
export function estimate(): OperatorFunction<Measurement, Estimates>;
export function estimate(
  experiment?: Experiment,
  options?: EstimateOptions,
): OperatorFunction<RunSummary, Estimates> | OperatorFunction<Measurement, Estimates> {
  if (!experiment) return estimateMeasurements();
  return pipe(
    mergeRuns(experiment),
    map(({ records }) => estimateRecords(experiment.schedules, records, options)),
  );
}
