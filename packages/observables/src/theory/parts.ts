/** What each kind of dynamics supplies to the theory of a run. */
import type { CarrierTheory, Equilibrium, Scales } from '@boxball/tba';
import type { DensityPeaks } from './correlations/density-peaks.js';
import type { Fluctuations } from './hydrodynamics/fluctuations.js';
import type { Profiles } from './hydrodynamics/profiles.js';
import type { Walls } from './hydrodynamics/rule-walls.js';
import type { Stretch } from './hydrodynamics/stretches.js';
import type { RingChecks } from './ring/checks.js';
import type { Run } from './run.js';

/** A part is missing where the state has not declared the traits that it needs, and in a tilted ensemble. */
export interface Parts {
  /** How long the ring must be. */
  readonly ring: RingChecks;
  /** For a state that is stationary and alike at all sites, under any dynamics: the values of the balls that it carries. */
  readonly carrier?: CarrierTheory;
  /** For such a state under T_l: all its values on the infinite line. Each is computed once. */
  readonly equilibrium?: Equilibrium;
  /** Its lengths, speeds and times. */
  readonly scales?: Scales;
  /** For a uniform state: the correlation of its sites in space and time. */
  readonly peaks?: DensityPeaks;
  /** For a uniform state, domains or a profile: its hydrodynamics. */
  readonly profiles?: Profiles;
  /** For domains under a rule: the limit shapes of their walls. */
  readonly walls?: Walls;
  /** For a uniform gas, and independent sites of any densities: the balls in bins and across links, at the Euler scale. */
  readonly fluctuations?: Fluctuations;
  /** For domains: each of them, with the values of its own state. */
  readonly stretches?: readonly Stretch[];
}

/** A run, and what is known of it. */
export type Known = Run & Parts;
