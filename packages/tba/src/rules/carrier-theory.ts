import type { TransferLaw } from '../states/equilibrium.js';

/** What is known of the balls that a dynamics carries, in a state that is stationary under it and alike at all sites. */
export interface CarrierTheory {
  /** The balls in a box. */
  readonly density?: number;
  /** The mean load j. */
  readonly current?: number;
  /** f = C(0), where C(t) = Σ_x ⟨j(x, t) j(0, 0)⟩ᶜ. */
  readonly currentVariance?: number;
  /** The limit D of C(t). */
  readonly drudeWeight?: number;
  /** The speed j′(p) of a small change of the density. */
  readonly soundSpeed?: number;
  /** No disturbance that matters is faster. */
  readonly topSpeed?: number;
  /** The distance over which the load, and the sites, are correlated by a factor 1/e at most. */
  readonly forgettingLength?: number;
  /** The law of the balls that cross a link in t steps. */
  transfer?(t: number): TransferLaw;
  /** What a cumulant of the balls that cross the ray of that speed in t steps tends to, over t. */
  rayCumulant?(order: number, speed: number, t: number): number | undefined;
  /** What C(t) − D tends to at long times. */
  tail?(t: number): number;
}
