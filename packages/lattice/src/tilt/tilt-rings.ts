import { map, type MonoTypeOperatorFunction } from 'rxjs';
import type { Annealing } from './annealing.js';
import { InputError, requireInteger } from '../input-error.js';
import { LIMITS } from '../limits.js';
import type { Ensemble } from '../sample-rings.js';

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
