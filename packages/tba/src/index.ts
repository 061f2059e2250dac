export {
  ballSolitonCumulant,
  correlation,
  type CurrentPair,
  currentVariance,
  drudeWeight,
  secondCumulant,
  solitonCumulant,
} from './currents/correlations.js';
export { ballCurrent, density, generalizedCurrent, solitonCurrent } from './currents/currents.js';
export { attempt, DomainError } from './domain.js';
export { transferLogLaw } from './transfer/chain-law.js';
export { cumulant, finiteTimeScgf, scgf } from './transfer/generating-function.js';
export { rateFunction } from './transfer/rate-function.js';
export { holeDensity, pseudoenergy, pseudoenergyVariance } from './states/solitons.js';
export { solitonDensity, velocity } from './states/solitons.js';
export {
  fugacities,
  inverseTemperatures,
  isThermal,
  type GasState,
  type ThermalState,
} from './states/state.js';
/** The earlier name of `GasState`. In the other packages a `State` is one configuration. */
export type { GasState as State } from './states/state.js';
export { transferLogProbability, transferProbability } from './transfer/transfer-law.js';
export { type Front, fronts, type Plateau, plateau } from './hydrodynamics/domain-wall.js';
export { bMatrix, covarianceMatrix, dressingMatrix, drudeMatrix } from './currents/matrices.js';
export { fluxJacobian, type Matrix, normalModes } from './currents/matrices.js';
export { onsager } from './currents/onsager.js';
export type { Value } from './queries/quantities.js';
export {
  type Answer,
  answer,
  exact,
  listQuantities,
  type Query,
  querySchema,
} from './queries/query.js';
export { correlationPeaks, type Peak, solitonDiffusion } from './hydrodynamics/diffusion.js';
export { type EulerFlow, eulerFlow } from './hydrodynamics/euler.js';
export { type Profile, readProfile } from '@boxball/text';
export { type Equilibrium, equilibrium, scalesOf, type TransferLaw } from './states/equilibrium.js';
export type { Scales } from './states/scales.js';
export { type ColouredGas, colouredGas } from './coloured/coloured-gas.js';
export type { ColouredState } from './coloured/letters.js';
export type { CarrierTheory } from './rules/carrier-theory.js';
export { stochasticGas } from './rules/stochastic.js';
export { eulerHeights, type Heights } from './hydrodynamics/heights.js';
export { rayVariance } from './transfer/rays.js';
export {
  type RuleState,
  type RuleTheory,
  stationaryChain,
  theoryOfRule,
} from './rules/rule-theory.js';
