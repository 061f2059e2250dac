export {
  ballSolitonCumulant,
  correlation,
  type CurrentPair,
  currentVariance,
  drudeWeight,
  secondCumulant,
  solitonCumulant,
} from './correlations.js';
export { ballCurrent, density, generalizedCurrent, solitonCurrent } from './currents.js';
export { attempt, DomainError } from './domain.js';
export { transferLogLaw } from './chain-law.js';
export { cumulant, finiteTimeScgf, scgf } from './generating-function.js';
export { rateFunction } from './rate-function.js';
export { holeDensity, pseudoenergy, pseudoenergyVariance } from './solitons.js';
export { solitonDensity, velocity } from './solitons.js';
export {
  fugacities,
  inverseTemperatures,
  isThermal,
  type GasState,
  type ThermalState,
} from './state.js';
/** The earlier name of `GasState`. In the other packages a `State` is one configuration. */
export type { GasState as State } from './state.js';
export { transferLogProbability, transferProbability } from './transfer-law.js';
export { type Front, fronts, type Plateau, plateau } from './domain-wall.js';
export { bMatrix, covarianceMatrix, dressingMatrix, drudeMatrix } from './matrices.js';
export { fluxJacobian, type Matrix, normalModes } from './matrices.js';
export { onsager } from './onsager.js';
export type { Value } from './quantities.js';
export { type Answer, answer, exact, listQuantities, type Query, querySchema } from './query.js';
export { correlationPeaks, type Peak, solitonDiffusion } from './diffusion.js';
export { type EulerFlow, eulerFlow } from './profile/euler.js';
export { type Profile, readProfile } from '@boxball/text';
export { type Equilibrium, equilibrium, scalesOf, type TransferLaw } from './equilibrium.js';
export type { Scales } from './scales.js';
export { type ColouredGas, colouredGas } from './coloured/coloured-gas.js';
export type { ColouredState } from './coloured/letters.js';
export type { CarrierTheory } from './carrier-theory.js';
export { stochasticGas } from './stochastic.js';
export { eulerHeights, type Heights } from './profile/heights.js';
export { rayVariance } from './rays.js';
