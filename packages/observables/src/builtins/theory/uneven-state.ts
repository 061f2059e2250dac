/** The theory of the two profiles in a state that is not alike at all sites. */
import { DomainError } from '@boxball/tba';
import { type ExactValue, type Setup, traitsOf } from '../../plugin-api.js';
import { domainValue, fansMeet } from './domain-profile.js';
import { type Measured, profileValue, requireFlow } from './euler-profile.js';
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

const FANS_MEET =
  "solitons get from one wall to the next, the ring's seam being one, so there is no exact profile: use more sites";

/** Says why there will be no exact profile at the last time. */
export function warnOfNoTheory(setup: Setup, last: number, measured: Measured): string[] {
  const { domains, profile } = traitsOf(setup);
  if (last === 0 && !measured.current) return [];
  try {
    if (profile !== undefined) requireFlow(setup, measured);
    const meet = domains !== undefined && fansMeet(setup, last, measured.current);
    return meet ? [`by t = ${last} ${FANS_MEET}`] : [];
  } catch (error) {
    if (!(error instanceof DomainError)) throw error;
    return [`hydrodynamics gives no values here: ${domains ? '' : 'the '}${error.message}`];
  }
}
