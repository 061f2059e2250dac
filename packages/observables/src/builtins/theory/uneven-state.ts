/** The theory of the two profiles in a state that is not alike at all sites. */
import { DomainError } from '@boxball/tba';
import { type ExactValue, type Setup, traitsOf } from '../../plugin-api.js';
import { type Current, domainValue, fansMeet } from './domain-profile.js';
import { flowOf, type Measured, profileValue } from './euler-profile.js';
import { attempt } from './oracle.js';
import type { Span } from './spreading.js';

export function isUneven(setup: Setup): boolean {
  const { domains, profile } = traitsOf(setup);
  return domains !== undefined || profile !== undefined;
}

export function unevenValue(
  setup: Setup,
  bin: Span,
  t: number,
  measured: Measured,
): ExactValue | undefined {
  if (traitsOf(setup).domains) return domainValue(setup, bin, t, measured.current);
  return profileValue(setup, bin, t, measured);
}

/** Says why there will be no exact profile at the last time. */
export function warnOfNoTheory(setup: Setup, last: number, current?: Current): string[] {
  const { domains, profile } = traitsOf(setup);
  if (domains && attempt(() => fansMeet(setup, last, current))) {
    return [
      `by t = ${last} solitons get from one wall to the next, the ring's seam being one, so there is no exact profile: use more sites`,
    ];
  }
  try {
    if (profile !== undefined && (last > 0 || current) && setup.tilt === undefined) flowOf(setup);
    return [];
  } catch (error) {
    if (error instanceof DomainError)
      return [`hydrodynamics gives no values here: the ${error.message}`];
    throw error;
  }
}
