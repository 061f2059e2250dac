/** The exact law of what crosses a link of a thermal gas in the run's time. */
import * as tba from '@boxball/tba';
import type { Setup } from '../../plugin-api.js';
import { oncePerRun, thermalGas } from './oracle.js';

export type Counted = 'balls' | 'solitons';

/** The loads at a link of independent sites are independent in time, so their long-time law holds at any t. */
const hasIndependentLoads = (gas: tba.ThermalState, counted: Counted): boolean =>
  counted === 'balls' && 'density' in gas;

/** ln⟨exp(λ · count)⟩ / t. */
export function countScgf(setup: Setup, lambda: number, counted: Counted): number {
  const { capacity: l, steps: t } = setup;
  const gas = thermalGas(setup);
  if (hasIndependentLoads(gas, counted)) return tba.scgf(gas, l, lambda);
  return counted === 'balls'
    ? tba.finiteTimeScgf(gas, l, t, lambda)
    : tba.finiteTimeScgf(gas, l, t, 0, lambda);
}

export function countLogProbability(setup: Setup, n: number, counted: Counted): number {
  const { capacity: l, steps: t } = setup;
  const gas = thermalGas(setup);
  if (hasIndependentLoads(gas, counted)) return tba.transferLogProbability(gas, l, t, n);
  // The whole law takes no longer than its last value, so it is worked out for many rows at once.
  const most = Math.min(2 ** Math.ceil(Math.log2(n + 1)), Math.max(n, l * t));
  return oncePerRun(setup, `law to ${most}`, () =>
    tba.transferLogLaw(gas, l, { t, most, of: counted }),
  )[n];
}

/** The row `probability` or `rate` that goes with ln P. */
export function fromLogProbability(quantity: string, logarithm: number, t: number): number {
  return quantity === 'rate' ? -logarithm / t : Math.exp(logarithm);
}
