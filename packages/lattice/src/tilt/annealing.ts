import type { Field } from '../field.js';
import type { Frame } from '../frame.js';

/** How to bring rings to the ensemble whose weights are multiplied by exp(λ · score). */
export interface Annealing {
  /** Where λ ends. It starts at 0, and goes there evenly. */
  readonly lambda: number;
  /** How many times a block of each ring is drawn again on the way. */
  readonly moves: number;
  /** The length of that block. */
  readonly block: number;
  /** The sites `from` ≤ x < `to`, around the ring, that most moves go to. By default all. */
  readonly focus?: { readonly from: number; readonly to: number };
  /** The time at which the score is read. */
  readonly steps: number;
  /** The fields that the score asks `frame.flow` for. */
  readonly flows: readonly Field[];
  /** Sees the rings at time 0, before each `score`. */
  start?(frame: Frame): void;
  /** One integer for each ring. */
  score(frame: Frame): ArrayLike<number>;
  /** Told now and then how many more samples' worth of moves are made. */
  onProgress?(samples: number): void;
}
