import { requireIndices } from '../domain.js';
import { gasOf } from '../states/solitons.js';
import { modeWeight } from '../states/gas.js';
import { loadDiverges, type GasState } from '../states/state.js';

interface Scatterer {
  readonly weight: number;
  readonly hole: number;
  /** v_k^(l) and v_k^(∞). */
  readonly speed: number;
  readonly free: number;
}

/**
 * The Onsager coefficient 𝔏 = Σ_t (C(t) − D) of the ball current under T_l, over all integer t:
 * Σ_{k<q} w_k w_q (v_q^(l) − v_k^(l)) (2 σ_k v_k^(q))² (v_q^(∞) − v_k^(∞))².
 * Beyond the paper, and checked only numerically.
 *
 * @example
 * onsager({ density: 0.3 }, 5); // 1.13207…
 */
export function onsager(state: GasState, l: number): number {
  requireIndices({ l });
  if (loadDiverges(state, l)) return Infinity;
  const gas = gasOf(state);
  const modes = new Map<number, Scatterer>();
  function mode(k: number): Scatterer {
    let found = modes.get(k);
    if (!found) {
      const speed = gas.velocity(k, l);
      const free = gas.velocity(k, Infinity);
      modes.set(k, (found = { weight: modeWeight(gas, k), hole: gas.hole(k), speed, free }));
    }
    return found;
  }

  const holeLimit = gas.hole(Infinity);
  function scatterings(q: number): number {
    const fast = mode(q);
    const term = (k: number): number => {
      const slow = mode(k);
      // For k < q, v_k^(q) = v_k^(∞) σ_q / σ_∞.
      const shift = (2 * slow.hole * slow.free * fast.hole) / holeLimit;
      return slow.weight * (fast.speed - slow.speed) * (shift * (fast.free - slow.free)) ** 2;
    };
    // Solitons of size l and more all move at one speed, and never meet.
    return fast.weight * gas.sum(term, [], Math.min(q, l) - 1);
  }
  return gas.sum(scatterings, [l]);
}
