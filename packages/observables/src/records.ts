import { addBatch, addSummary, emptySummary, type Summary } from '@boxball/stats';
import { blame } from './errors.js';
import type { Measurement } from './measure.js';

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
  blame(definition, 'measure', () => addBatch(summary, measurement));
}

/** In place; `other` holds other samples of the same run. */
export function addRecords(records: Records, other: Records): void {
  for (const [id, byTime] of other) {
    for (const [time, summary] of byTime) {
      blame({ name: id }, 'measure', () => addSummary(summaryAt(records, id, time), summary));
    }
  }
}
