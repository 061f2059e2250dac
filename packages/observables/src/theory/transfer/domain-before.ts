import type { Equilibrium } from '@boxball/tba';
import type { RingNeed } from '../ring/checks.js';
import type { Known } from '../parts.js';

/**
 * Carriers come from the left. So a link at rest has the law of the domain to its left, until the wall before that
 * is felt. That asks as much of the stretch in between as a uniform state asks of its ring.
 */
export function domainBefore(
  { stretches, ring, sites, capacity }: Known,
  link: number,
  need: RingNeed,
): { values: Equilibrium; need: RingNeed } | undefined {
  const end = link === 0 ? sites : link;
  const stretch = stretches?.find(({ from, to }) => from < end && end <= to);
  if (!stretch) return undefined;
  const inStretch = Math.max(ring.sitesNeeded(need), stretch.sitesToForget(capacity));
  const needed = (inStretch * sites) / (end - stretch.from);
  // Within a domain the flow of the walls has values of its own.
  if (needed > sites && end < stretch.to) return undefined;
  return { values: stretch.values, need: { sites: needed } };
}
