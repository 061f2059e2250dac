/** The theory of a run: one object, which built-in observables and plugins ask alike. */
import type { CarrierTheory, Equilibrium, Scales } from '@boxball/tba';
import type { Setup } from '../plugins/observable.js';
import { traitsOf } from '../plugins/traits.js';
import { boxBallTheory, withScales } from './box-ball.js';
import { type Correlations, correlationsOf } from './correlations/correlations.js';
import type { DensityPeaks } from './correlations/density-peaks.js';
import type { Fluctuations } from './hydrodynamics/fluctuations.js';
import type { Profiles } from './hydrodynamics/profiles.js';
import type { Stretch } from './hydrodynamics/stretches.js';
import type { RingChecks } from './ring/checks.js';
import { ruleTheory } from './rule.js';
import type { Run } from './run.js';
import { type Counts, countsOf } from './transfer/counts.js';

/** A part is missing where the state has not declared the traits that it needs, and in a tilted ensemble. */
export interface Theory {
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
  /** For a uniform gas, and independent sites of any densities: the balls in bins and across links, at the Euler scale. */
  readonly fluctuations?: Fluctuations;
  /** For domains: each of them, with the values of its own state. */
  readonly stretches?: readonly Stretch[];
  /** What crosses a link or a ray, from whichever of the above is there. */
  readonly counts: Counts;
  /** The same for the correlations of currents and of sites. */
  readonly correlations: Correlations;
}

/** What each kind of dynamics supplies. */
export type Parts = Omit<Theory, 'counts' | 'correlations'>;

/** A run, and what is known of it. */
export type Known = Run & Parts;

function createTheory(setup: Setup, colour?: number): Theory {
  const run = withScales({ ...setup, traits: traitsOf(setup) }, colour);
  const parts = setup.dynamics
    ? ruleTheory(run, setup.dynamics, colour)
    : boxBallTheory(run, colour);
  const known = { ...run, scales: undefined, ...parts };
  return { ...parts, counts: countsOf(known), correlations: correlationsOf(known) };
}

const theories = new WeakMap<object, Map<string, Theory>>();

/**
 * Any hook may pass its own argument. With a `colour` the values are for the balls of that colour.
 *
 * @example
 * exact(_, setup) {
 *   const { equilibrium, ring } = theoryOf(setup);
 *   return equilibrium && ring.onRing(equilibrium.ballCurrent(3), { carrier: 3 });
 * }
 */
export function theoryOf(setup: Setup, { colour }: { readonly colour?: number } = {}): Theory {
  const { traits, state, sites, capacity, tilt, model } = setup;
  const subject = setup.dynamics ?? traits ?? state;
  const ofState = theories.get(subject) ?? new Map<string, Theory>();
  theories.set(subject, ofState);
  const key = `${sites} ${capacity} ${tilt} ${model?.box} ${colour}`;
  const theory = ofState.get(key) ?? createTheory(setup, colour);
  ofState.set(key, theory);
  return theory;
}
