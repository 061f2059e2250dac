import type { Batch } from '@boxball/stats';
import type { Schedule } from './schedule.js';

/** What one probe read off one frame. */
export interface Measurement extends Batch {
  readonly schedule: Schedule;
  readonly time: number;
}
