import { defer, type MonoTypeOperatorFunction, type OperatorFunction, reduce } from 'rxjs';
import { describeExperiment, type Experiment } from './experiment.js';
import type { Measurement } from './read-frames.js';
import { disjointUnion, requireOneEnsemble, requireSameRun } from './one-ensemble.js';
import { type Range, union } from './ranges.js';
import { addMeasurement, addRecords, type Records } from './records.js';

/**
 * All that is kept of some samples of an experiment. It holds no function, so `postMessage`,
 * `structuredClone` and Node's `v8.serialize` carry it to another thread or machine.
 */
export interface RunSummary {
  /** The experiment, as text. Summaries merge only if theirs are equal. */
  readonly experiment: string;
  /** The numbers of its samples, as ranges [start, end). */
  readonly samples: readonly Range[];
  /** The sums, by the observable's id and by time. */
  readonly records: Records;
}

function emptyRun(experiment: Experiment): RunSummary {
  return { experiment: describeExperiment(experiment), samples: [], records: new Map() };
}

/** Reduces the measurements of an experiment to their summary. */
export function summarizeRun(experiment: Experiment): OperatorFunction<Measurement, RunSummary> {
  function add(run: RunSummary, measurement: Measurement): RunSummary {
    const { first, size } = measurement;
    addMeasurement(run.records, measurement);
    return { ...run, samples: union(run.samples, [[first, first + size]]) };
  }
  return (measurements) =>
    defer(() => measurements.pipe(requireOneEnsemble(), reduce(add, emptyRun(experiment))));
}

/** Reduces summaries of different samples to one. Their order and grouping never change a digit. */
export function mergeRuns(experiment: Experiment): MonoTypeOperatorFunction<RunSummary> {
  function add(run: RunSummary, other: RunSummary): RunSummary {
    requireSameRun(run.experiment, other.experiment);
    const samples = disjointUnion(run.samples, other.samples);
    addRecords(run.records, other.records, experiment.schedules);
    return { ...run, samples };
  }
  return (summaries) => defer(() => summaries.pipe(reduce(add, emptyRun(experiment))));
}
