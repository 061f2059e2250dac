/** The theory of T_l, from the traits of the state. */
import {
  type CarrierTheory,
  type ColouredState,
  type Equilibrium,
  equilibrium,
  type GasState,
  rayVariance,
  scalesOf,
} from '@boxball/tba';
import { lazily } from '@boxball/tba/internal';
import { readProfile } from '@boxball/text';
import { densityPeaks, staticPeaks } from './correlations/density-peaks.js';
import { domainProfile } from './hydrodynamics/domain-profile.js';
import { eulerProfile } from './hydrodynamics/euler-profile.js';
import { fluctuationsOf } from './hydrodynamics/fluctuations.js';
import { unevenProfile, uniformProfile } from './hydrodynamics/profiles.js';
import { initialProfile, stretchesOf, stretchOf } from './hydrodynamics/stretches.js';
import { boxBallReach } from './ring/box-ball-reach.js';
import { type RingChecks, ringChecks } from './ring/checks.js';
import { rememberAll, remembered, type Run } from './run.js';
import type { Parts } from './parts.js';

/** Each value is worked out when it is first read, and is missing if the oracle has none. */
function carrierOf(gas: Equilibrium, l: number, plain?: GasState): CarrierTheory {
  const values = lazily({
    density: () => gas.density(),
    current: () => gas.ballCurrent(l),
    currentVariance: () => gas.currentVariance(l),
    drudeWeight: () => gas.drudeWeight(l),
  });
  return Object.assign(values, {
    transfer: (t: number) => gas.transfer(l, t),
    rayCumulant: (order: number, speed: number) =>
      plain && order === 2 ? rayVariance(plain, l, speed) : undefined,
  });
}

function unevenTheory(run: Run, ring: RingChecks, colour?: number): Parts {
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

/** A run with the scales that its state has under T_l. */
export function withScales(run: Omit<Run, 'densities'>, colour?: number): Run {
  const { sites, traits } = run;
  const state = uniformState(run);
  const scales = state && scalesOf(state, { colour, correlationLength: traits.correlationLength });
  const densities = remembered(() => {
    const densityAt = readProfile(traits.profile ?? []);
    return new Float64Array(sites).map((_, x) => densityAt((x + 0.5) / sites));
  });
  return { ...run, scales, densities };
}

function uniformState({
  traits,
  model,
}: Omit<Run, 'densities'>): GasState | ColouredState | undefined {
  return traits.fugacity ? { fugacity: traits.fugacity, box: model?.box } : traits.gas;
}

export function boxBallTheory(run: Run, colour?: number): Parts {
  const { sites, capacity, scales } = run;
  const { gas } = run.traits;
  const ring = ringChecks(run, boxBallReach(run));
  const state = uniformState(run);
  if (!state || !scales) return unevenTheory(run, ring, colour);
  const values = rememberAll(equilibrium(state, colour));
  return {
    ring,
    carrier: carrierOf(values, capacity, gas),
    equilibrium: values,
    scales: scales.memory < 1 ? scales : undefined,
    peaks: gas ? densityPeaks(run, gas, scales, ring) : staticPeaks(run, values),
    fluctuations: fluctuationsOf(run, [stretchOf({ from: 0, to: sites }, values, scales)]),
    profiles: uniformProfile(values, ring, scales.memory),
  };
}
