import type { Target } from './target.js';
import { domainWall, onsagerCoefficient, twoTemperatures } from './targets/beyond.js';
import { boxAlternation, twoColours } from './targets/colours.js';
import {
  drudeVsDensity,
  drudeVsDynamics,
  mixedCorrelation,
  relaxation,
} from './targets/correlations.js';
import { generalizedCurrents, oneStep } from './targets/diagrams.js';
import { bump, correlationPeaks, wallSteps } from './targets/hydrodynamics.js';
import { rateFunctions, transferDistribution } from './targets/large-deviations.js';
import { longRange } from './targets/long-range.js';
import { rareEvents } from './targets/rare-events.js';
import { anomalousCharge, exclusion, kpz } from './targets/rays.js';
import { drudeDecay } from './targets/stochastic.js';
import { drudeTable, pseudoenergies, secondCumulant } from './targets/tables.js';

/** In the paper's order, then those beyond it. */
export const TARGETS: readonly Target[] = [
  oneStep,
  secondCumulant,
  pseudoenergies,
  drudeVsDensity,
  generalizedCurrents,
  drudeVsDynamics,
  mixedCorrelation,
  relaxation,
  drudeTable,
  transferDistribution,
  rateFunctions,
  twoTemperatures,
  onsagerCoefficient,
  domainWall,
  rareEvents,
  bump,
  wallSteps,
  correlationPeaks,
  twoColours,
  boxAlternation,
  drudeDecay,
  kpz,
  longRange,
  anomalousCharge,
];

/** These need the registry of their `plugins` to be planned. */
export const PLUGIN_TARGETS: readonly Target[] = [exclusion];
