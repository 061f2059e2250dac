import type { Setup } from '../plugin-api.js';
import { siteChain } from './scales.js';
import { topSpeed } from './validity.js';

/**
 * A bound on (C(t) − C(∞)) / (C(0) − C(∞)) for currents of capacity `l`. It is an envelope of
 * simulations, not a theorem. Overlapping solitons part in about one step of T_l, and later under a
 * slower evolution. If they can meet again around the ring, any share may come back.
 */
export function unrelaxedShare(setup: Setup, l: number, time: number): number {
  const chain = siteChain(setup);
  if (!chain) return 1;
  const speed = topSpeed(chain, setup.capacity);
  if (speed * time > setup.sites) return 1;
  const parting = 2 * Math.max(1, topSpeed(chain, l) / speed);
  return 1 / (1 + (time / parting) ** 4);
}
