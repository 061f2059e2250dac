import type { Batch } from '@boxball/stats';
import type { Schedule } from './schedule.js';

/** What one probe read off one frame. */
export interface Measurement extends Batch {
  /** The probe, and the run that it is in. */
  readonly schedule: Schedule;
  /** The time of the frame. */
  readonly time: number;
}
