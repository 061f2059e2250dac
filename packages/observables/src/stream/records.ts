import { addBatch, addSummary, emptySummary, type Summary } from '@boxball/stats';
import { runHook } from '../plugins/plugin-error.js';
import type { Measurement } from './read-frames.js';
import type { Schedule } from './schedule.js';

/** The summaries of a run, by probe id and time. */
export type Records = Map<string, Map<number, Summary>>;

function summaryAt(records: Records, id: string, time: number): Summary {
  const byTime = records.get(id) ?? new Map<number, Summary>();
  const summary = byTime.get(time) ?? emptySummary();
  records.set(id, byTime.set(time, summary));
  return summary;
}

/** In place. */
export function addMeasurement(records: Records, measurement: Measurement): void {
  const { id, definition } = measurement.schedule.probe;
  const summary = summaryAt(records, id, measurement.time);
  runHook(definition, 'measure', () => {
    const { readings } = measurement;
    if (typeof readings !== 'object' || readings === null || Symbol.iterator in readings) {
      throw new TypeError('it must return named columns, such as { balls: frame.total(site()) }');
    }
    addBatch(summary, measurement);
  });
}

/** In place; `other` holds other samples of the run that has these schedules. */
export function addRecords(
  records: Records,
  other: Records,
  schedules: readonly Schedule[],
  weight = 1,
): void {
  for (const { id, definition } of schedules.map(({ probe }) => probe)) {
    for (const [time, summary] of other.get(id) ?? []) {
      runHook(definition, 'measure', () =>
        addSummary(summaryAt(records, id, time), summary, weight),
      );
    }
  }
}
