import { defer, map, type Observable, type OperatorFunction, pipe, reduce } from 'rxjs';
import type { Experiment } from './experiment.js';
import type { Measurement } from './read-frames.js';
import { requireOneEnsemble } from './one-ensemble.js';
import { addMeasurement, type Records } from './records.js';
import type { EstimateOptions, Estimates } from './row.js';
import { estimateRecords } from './rows.js';
import type { Schedule } from './schedule.js';
import { mergeRuns, type RunSummary } from './summarize.js';

function estimateMeasurements(measurements: Observable<Measurement>): Observable<Estimates> {
  return defer(() => {
    const schedules = new Map<string, Schedule>();
    function add(records: Records, measurement: Measurement): Records {
      addMeasurement(records, measurement);
      schedules.set(measurement.schedule.probe.id, measurement.schedule);
      return records;
    }
    return measurements.pipe(
      requireOneEnsemble(),
      reduce(add, new Map()),
      map((records) => estimateRecords([...schedules.values()], records)),
    );
  });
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
  if (!experiment) return estimateMeasurements;
  return pipe(
    mergeRuns(experiment),
    map(({ records }) => estimateRecords(experiment.schedules, records, options)),
  );
}
