import type { Setup } from '../plugin-api.js';
import { type SiteChain, siteChain } from './scales.js';
import { topSpeed } from './validity.js';

/**
 * How long overlapping solitons take to part, as the current of capacity `l` sees them: about one step
 * of T_l. It is longer under a slower evolution, and where balls come in long blocks, of 1 / `empty` sites.
 */
export function partingTime(chain: SiteChain, dynamics: number, l: number): number {
  return Math.max(2, (2 * topSpeed(chain, l)) / topSpeed(chain, dynamics), 1.5 / chain.empty);
}

/**
 * A bound on (C(t) − C(∞)) / (C(0) − C(∞)) for currents of capacity `l`. It is an envelope of
 * simulations, not a theorem. If solitons can meet again around the ring, any share may come back.
 */
export function unrelaxedShare(setup: Setup, l: number, time: number): number {
  const chain = siteChain(setup);
  if (!chain || topSpeed(chain, setup.capacity) * time > setup.sites) return 1;
  return 1 / (1 + (time / partingTime(chain, setup.capacity, l)) ** 4);
}
