/** One interface to the uniform states of every model. */
import { transferLogLaw } from '../transfer/chain-law.js';
import { type ColouredGas, colouredGas } from '../coloured/coloured-gas.js';
import type { ColouredState } from '../coloured/letters.js';
import { colouredScales } from '../coloured/scales.js';
import * as correlations from '../currents/correlations.js';
import { density, generalizedCurrent } from '../currents/currents.js';
import { DomainError } from '../domain.js';
import {
  cumulant,
  finiteTimeCumulant,
  finiteTimeScgf,
  scgf,
} from '../transfer/generating-function.js';
import { plainScales, type Scales } from './scales.js';
import { solitonDensity } from './solitons.js';
import { type GasState, requireThermal, type ThermalState } from './state.js';
import { transferLogProbability } from '../transfer/transfer-law.js';

/** What crosses a link in t steps: the balls N_t, and the solitons N¹_t. */
export interface TransferLaw {
  /** ⟨N_t^order (N¹_t)^solitonOrder⟩ᶜ / t. */
  cumulant(order: number, solitonOrder?: number): number;
  /** ln⟨exp(λ N_t + μ N¹_t)⟩ / t. */
  scgf(lambda: number, mu?: number): number;
  /** ln P(N_t = n), or that of the solitons. */
  logProbability(n: number, of?: 'balls' | 'solitons'): number;
}

/**
 * The exact values of a uniform state on the infinite line. Where one is not known it throws a DomainError.
 * `cumulant` and `scgf` are those of long times, and `transfer` has the same at any time.
 */
export interface Equilibrium extends ColouredGas {
  /** The mean of η̂^(l)_i. */
  generalizedCurrent(l: number, i: number): number;
  /** c₂ at long times. */
  secondCumulant(l: number): number;
  /** The correlation of two total currents at long times under T_n. At n = the size of a box it is that of equal times. */
  correlation(pair: correlations.CurrentPair & { readonly n: number }): number;
  transfer(l: number, t: number): TransferLaw;
}

/** The loads at a link of independent sites are independent in time, so their long-time law holds at any t. */
function thermalTransfer(state: ThermalState, l: number, t: number): TransferLaw {
  const isIndependent = 'density' in state;
  const laws = { balls: [] as number[], solitons: [] as number[] };
  return {
    cumulant: (order, solitonOrder) => finiteTimeCumulant(state, l, t, order, solitonOrder),
    scgf: (lambda, mu = 0) =>
      isIndependent && mu === 0 ? scgf(state, l, lambda) : finiteTimeScgf(state, l, t, lambda, mu),
    logProbability(n, of = 'balls') {
      if (isIndependent && of === 'balls') return transferLogProbability(state, l, t, n);
      // The whole law takes no longer than its last value, so it is worked out for many at once.
      const most = Math.min(2 ** Math.ceil(Math.log2(n + 1)), Math.max(n, l * t));
      if (!(n < laws[of]?.length)) laws[of] = transferLogLaw(state, l, { t, most, of });
      return laws[of][n];
    },
  };
}

function plainEquilibrium(state: GasState): Equilibrium {
  const thermal = (): ThermalState => requireThermal(state, 'this quantity');
  return {
    density: () => density(state),
    ballCurrent: (l) => generalizedCurrent(state, l, Infinity),
    generalizedCurrent: (l, i) => generalizedCurrent(state, l, i),
    secondCumulant: (l) => correlations.secondCumulant(state, l),
    cumulant: (l, order) => cumulant(thermal(), l, order),
    scgf: (l, lambda) => scgf(thermal(), l, lambda),
    transferLogProbability: (l, t, n) => transferLogProbability(thermal(), l, t, n),
    transfer: (l, t) => thermalTransfer(thermal(), l, t),
    currentVariance: (l) => correlations.currentVariance(thermal(), l),
    drudeWeight: (l) => correlations.drudeWeight(state, l),
    correlation: (pair) => correlations.correlation(state, pair),
    solitonDensity: (k) => solitonDensity(state, k),
    energy: (k) => generalizedCurrent(state, 1, k),
    topSpeed: (l) => plainScales(state).topSpeed(l),
  };
}

function unknown(subject: string): never {
  throw new DomainError(`${subject} is not known for fugacities`);
}

/** The capacity of the carrier whose load an η̂^(l)_i is. */
function carrierOf(l: number, i = Infinity): number {
  return Math.max(l, i) === Infinity ? Math.min(l, i) : unknown('the current of an energy');
}

function colouredEquilibrium(state: ColouredState, colour?: number): Equilibrium {
  const gas = colouredGas(state, colour);
  const ofSolitons = (): never => unknown('the count of solitons');
  return {
    ...gas,
    generalizedCurrent: (l, i) => gas.ballCurrent(carrierOf(l, i)),
    secondCumulant: (l) => gas.cumulant(l, 2),
    correlation({ m, i, l, j, n }) {
      const carrier = carrierOf(l, j);
      if (carrierOf(m, i) !== carrier) return unknown('the correlation of two different currents');
      // T_J only translates, and its current adds up to the balls.
      if ([n, carrier].includes(state.box ?? 1)) return gas.currentVariance(carrier);
      return n === carrier
        ? gas.drudeWeight(n)
        : unknown('the correlation under another evolution');
    },
    transfer: (l, t) => ({
      cumulant: (order, solitonOrder) => (solitonOrder ? ofSolitons() : gas.cumulant(l, order)),
      scgf: (lambda, mu) => (mu ? ofSolitons() : gas.scgf(l, lambda)),
      logProbability: (n, of = 'balls') =>
        of === 'balls' ? gas.transferLogProbability(l, t, n) : ofSolitons(),
    }),
  };
}

/**
 * With `colour` the values are for the balls of that colour.
 *
 * @example
 * equilibrium({ density: 0.3 }).drudeWeight(5); // 7.63738…
 * equilibrium({ fugacity: [0.326], box: 2 }).drudeWeight(3); // 0.79303…
 */
export function equilibrium(state: GasState | ColouredState, colour?: number): Equilibrium {
  return 'fugacity' in state ? colouredEquilibrium(state, colour) : plainEquilibrium(state);
}

/**
 * A state that is given by `y` or `rho` needs its `correlationLength`, which is otherwise infinite.
 *
 * @example
 * scalesOf({ density: 0.3 }).topSpeed(5); // 8.93…
 */
export function scalesOf(
  state: GasState | ColouredState,
  { colour, correlationLength }: { colour?: number; correlationLength?: number } = {},
): Scales {
  return 'fugacity' in state
    ? colouredScales(state, colour)
    : plainScales(state, correlationLength);
}
