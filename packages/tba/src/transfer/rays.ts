import { correlation, secondCumulant } from '../currents/correlations.js';
import { DomainError, requireRange } from '../domain.js';
import { gasOf } from '../states/solitons.js';
import { modeWeight } from '../states/gas.js';
import type { GasState } from '../states/state.js';

export const MOST_SPEED = 1e6;
const MOST_SLOWER = 1e5;

/**
 * Σ_k w_k (σ_k v_k^(∞))² |v_k^(l) − speed|: the variance, per step, of the balls that cross a ray. Beyond the paper,
 * and checked only numerically.
 *
 * @example
 * rayVariance({ density: 0.3 }, 1, 3); // 0.42
 */
export function rayVariance(state: GasState, l: number, speed: number): number {
  requireRange('speed', speed, -MOST_SPEED, MOST_SPEED);
  // Without the absolute values the sum is c₂ − speed · χ. Only the slower sizes differ from that.
  const signed = secondCumulant(state, l) - speed * correlation(state, { m: 1, l: 1 });
  const gas = gasOf(state);
  if (l < Infinity && gas.velocity(l, l) <= speed) return -signed;
  let slower = 0;
  for (let k = 1; gas.velocity(k, l) < speed; k++) {
    if (k > MOST_SLOWER)
      throw new DomainError(`more than ${MOST_SLOWER} sizes are slower than this ray`);
    const charge = gas.hole(k) * gas.velocity(k, Infinity);
    slower += modeWeight(gas, k) * charge ** 2 * (speed - gas.velocity(k, l));
  }
  return signed + 2 * slower;
}
