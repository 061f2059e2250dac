import { type Observable, of } from 'rxjs';
import type { InitialState } from './initial-state.js';
import { requireInteger } from './input-error.js';
import { LIMITS } from './limits.js';
import type { Annealing } from './tilt/annealing.js';

export interface SamplingOptions {
  /** The length of each ring. */
  readonly sites: number;
  /** How many rings. */
  readonly samples: number;
  /** Different seeds give independent samples. */
  readonly seed: number;
  /** The number of the first sample. Default 0. */
  readonly first?: number;
  /** Different names give independent samples from one seed. */
  readonly stream?: string;
}

/** A range of samples. It is a recipe: `evolve` draws the rings, one word's worth at a time. */
export interface Ensemble extends Required<SamplingOptions> {
  /** What the rings are drawn from. */
  readonly state: InitialState;
  /** Set by `tiltRings`. */
  readonly annealing?: Annealing;
}

/**
 * Random rings. Sample s is a function of the seed, the stream, the state, the number of sites
 * and s alone.
 *
 * @example
 * sampleRings(iid(0.3), { sites: 20_000, samples: 4096, seed: 1 });
 */
export function sampleRings(state: InitialState, options: SamplingOptions): Observable<Ensemble> {
  const { sites, samples, seed, first = 0, stream = '' } = options;
  requireInteger('sites', sites, 1, LIMITS.sites);
  requireInteger('samples', samples, 1, LIMITS.samples);
  requireInteger('seed', seed, 0, Number.MAX_SAFE_INTEGER);
  requireInteger('first', first, 0, LIMITS.samples);
  return of({ state, sites, samples, seed, first, stream });
}
