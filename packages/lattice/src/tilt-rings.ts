import { map, type MonoTypeOperatorFunction } from 'rxjs';
import type { Field } from './field.js';
import type { Frame } from './frame.js';
import { InputError, requireInteger } from './input-error.js';
import { LIMITS } from './limits.js';
import type { Ensemble } from './sample-rings.js';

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

/**
 * Tilts an ensemble by annealed importance sampling (Neal, 2001). `evolve` then makes the moves, with
 * its own dynamics, and its frames carry the weights. Samples stay independent.
 */
export function tiltRings(annealing: Annealing): MonoTypeOperatorFunction<Ensemble> {
  const { lambda, moves, block, steps } = annealing;
  if (!Number.isFinite(lambda)) throw new InputError(`lambda must be a number, got ${lambda}`);
  requireInteger('moves', moves, 0, LIMITS.moves);
  requireInteger('block', block, 1, LIMITS.block);
  requireInteger('steps', steps, 0, LIMITS.steps);
  return map((ensemble) => {
    const { state, sites } = ensemble;
    if (ensemble.annealing) throw new InputError('an ensemble can be tilted only once');
    if (state.traits?.(sites).redraw) return { ...ensemble, annealing };
    throw new InputError(
      `the state ${state.description.use} cannot be tilted: its traits do not say how to redraw a block`,
    );
  });
}
