import { defer, map, type OperatorFunction, reduce } from 'rxjs';
import { type Estimate, jackknifeAll } from './jackknife.js';
import type { Readings, Statistics } from './reading.js';
import { addBatch, addSummary, type Batch, emptySummary, type Summary } from './summary.js';

function collect<T, R extends Readings>(
  addTo: (summary: Summary<R>, item: T) => void,
): OperatorFunction<T, Summary<R>> {
  function step(summary: Summary<R>, item: T): Summary<R> {
    addTo(summary, item);
    return summary;
  }
  return (source) => defer(() => source.pipe(reduce(step, emptySummary<R>())));
}

/** Reduces batches of readings to one summary. */
export function summarize<R extends Readings>(): OperatorFunction<Batch<R>, Summary<R>> {
  return collect(addBatch);
}

/** Reduces summaries of different samples to one. Their order and grouping never change a digit. */
export function mergeSummaries<R extends Readings>(): OperatorFunction<Summary<R>, Summary<R>> {
  return collect(addSummary);
}

/**
 * Any function of a summary's statistics, with its jackknife error.
 *
 * @example
 * of({ first: 0, size: 4, readings: { x: moments([1, 2, 3, 4]) } }).pipe(
 *   summarize(),
 *   jackknife(({ x }) => x.mean), // { value: 2.5, error: 0.645… }
 * );
 */
export function jackknife<R extends Readings>(
  estimator: (statistics: Statistics<R>) => number,
): OperatorFunction<Summary<R>, Estimate> {
  return map((summary) => jackknifeAll(summary, (statistics) => [estimator(statistics)])[0]);
}
