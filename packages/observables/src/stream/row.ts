import type { At, ExactValue } from '../plugins/observable.js';

/** Why the verdict leaves out a row that has an exact value. docs/trust.md explains each. */
export type Reason =
  | 'short ring'
  | 'few samples'
  | 'few events'
  | 'no estimate'
  | 'identity'
  | 'unknown allowance'
  | 'wide allowance';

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
  /** Where there is no exact value: why. */
  readonly whyNoExact?: string;
  /** Where present: it is of time 0, and so tests no step. */
  readonly atTimeZero?: true;
  /** (value − exact) / error. */
  readonly z: number | null;
  /** Where present: how many samples carry the value in effect. With few, z is not Gaussian. */
  readonly events?: number;
  /** Where present: how far the true value may lie from a `limit`, at this time and size. */
  readonly allowance?: number;
  /** Where the verdict leaves it out: why. */
  readonly reason?: Reason;
  /** What would then bring it in. */
  readonly cure?: string;
  /** Where the ring is too short for its exact value: the shortest that would do. */
  readonly sitesNeeded?: number;
  /** Where present: it is of the tilted ensemble, and not of the state itself. */
  readonly tilted?: true;
  /** Where it is larger than `error`: the error to expect if the exact value is the true one. */
  readonly expectedError?: number;
  /** If asked for: the value without each of the 128 blocks in turn, or `null` where there is none. */
  readonly resamples?: readonly (number | null)[];
}

export interface Estimates {
  /** In the order of the probes, and then by time. */
  readonly rows: Row[];
  /** What may be wrong with them, in sentences for the user. */
  readonly warnings: string[];
}

export interface EstimateOptions {
  /** Whether each row gets its `resamples`. */
  readonly resamples?: boolean;
}
