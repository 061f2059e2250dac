/** The theory of a run: one object, which built-in observables and plugins ask alike. */
import {
  attempt,
  type CarrierTheory,
  type Equilibrium,
  equilibrium,
  type GasState,
  rayVariance,
  type Scales,
  scalesOf,
} from '@boxball/tba';
import { readProfile } from '@boxball/text';
import type { Setup } from '../plugins/observable.js';
import { traitsOf } from '../plugins/traits.js';
import { type DensityPeaks, densityPeaks, staticPeaks } from './correlations/density-peaks.js';
import { domainProfile } from './hydrodynamics/domain-profile.js';
import { eulerProfile } from './hydrodynamics/euler-profile.js';
import { type Fluctuations, fluctuationsOf } from './hydrodynamics/fluctuations.js';
import { type Profiles, unevenProfile, uniformProfile } from './hydrodynamics/profiles.js';
import { type RingChecks, ringChecks } from './ring/checks.js';
import { rememberAll, remembered, type Run } from './run.js';
import { initialProfile, type Stretch, stretchesOf, stretchOf } from './hydrodynamics/stretches.js';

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
}

/** Each value is worked out when it is first read, and is missing if the oracle has none. */
function carrierOf(gas: Equilibrium, l: number, plain?: GasState): CarrierTheory {
  return {
    get density() {
      return attempt(() => gas.density());
    },
    get current() {
      return attempt(() => gas.ballCurrent(l));
    },
    get currentVariance() {
      return attempt(() => gas.currentVariance(l));
    },
    get drudeWeight() {
      return attempt(() => gas.drudeWeight(l));
    },
    transfer: (t) => gas.transfer(l, t),
    rayCumulant: (order, speed) =>
      plain && order === 2 ? rayVariance(plain, l, speed) : undefined,
  };
}

/** Under a dynamics other than T_l there is only what it has declared, which is of the balls of all colours. */
function declaredTheory(setup: Setup, colour?: number): Theory {
  const declared = setup.tilt === undefined ? setup.dynamics?.theory : undefined;
  const densities = (): Float64Array => new Float64Array();
  const ring = ringChecks({ ...setup, traits: traitsOf(setup), declared, densities });
  if (!declared) return { ring };
  const { topSpeed, forgettingLength } = declared;
  return { ring, carrier: colour === undefined ? declared : { topSpeed, forgettingLength } };
}

function unevenTheory(run: Run, ring: RingChecks, colour?: number): Theory {
  const { domains, profile } = run.traits;
  const stretches = stretchesOf(run, colour);
  const fluctuations = fluctuationsOf(run, stretches);
  if (profile !== undefined)
    return { ring, fluctuations, profiles: unevenProfile(eulerProfile(run, profile)) };
  if (!stretches) return { ring };
  const profiles = domains
    ? unevenProfile(domainProfile(run, domains, stretches))
    : initialProfile(stretches);
  return { ring, stretches, fluctuations, profiles };
}

function createTheory(setup: Setup, colour?: number): Theory {
  if (setup.dynamics) return declaredTheory(setup, colour);
  const { sites, model } = setup;
  const traits = traitsOf(setup);
  const { gas, fugacity, profile, correlationLength } = traits;
  const state = fugacity ? { fugacity, box: model?.box } : gas;
  const scales = state && scalesOf(state, { colour, correlationLength });
  const densities = remembered(() => {
    const densityAt = readProfile(profile ?? []);
    return new Float64Array(sites).map((_, x) => densityAt((x + 0.5) / sites));
  });
  const run: Run = { ...setup, traits, scales, densities };
  const ring = ringChecks(run);
  if (!state || !scales) return unevenTheory(run, ring, colour);
  const values = rememberAll(equilibrium(state, colour));
  return {
    ring,
    carrier: carrierOf(values, setup.capacity, gas),
    equilibrium: values,
    scales: scales.memory < 1 ? scales : undefined,
    peaks: gas ? densityPeaks(run, gas, scales, ring) : staticPeaks(run, values),
    fluctuations: fluctuationsOf(run, [stretchOf({ from: 0, to: sites }, values, scales)]),
    profiles: uniformProfile(values, ring, scales.memory),
  };
}

const known = new WeakMap<object, Map<string, Theory>>();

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
  const ofState = known.get(subject) ?? new Map<string, Theory>();
  known.set(subject, ofState);
  const key = `${sites} ${capacity} ${tilt} ${model?.box} ${colour}`;
  const theory = ofState.get(key) ?? createTheory(setup, colour);
  ofState.set(key, theory);
  return theory;
}
