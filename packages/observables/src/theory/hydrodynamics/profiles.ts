import { DomainError, type Equilibrium } from '@boxball/tba';
import { outcomeOf } from '@boxball/tba/internal';
import type { ExactValue } from '../../plugins/observable.js';
import { largestCarrier, type RingChecks } from '../ring/checks.js';

/** What a profile measures, and where. */
export interface ProfileQuestion {
  readonly t: number;
  /** The indices of an η̂^(l)_i, in place of the density. */
  readonly current?: { readonly l: number; readonly i: number };
  /** At how many times the run asks in all. The more they are, the coarser the flow is worked out. */
  readonly times?: number;
}

export interface Profiles {
  /** The mean density, or current, of the sites `from` ≤ x < `to`. */
  mean(bin: { from: number; to: number }, question: ProfileQuestion): ExactValue | undefined;
  /** Warnings that say why there will be none. */
  check(question: ProfileQuestion): string[];
}

export function uniformProfile(gas: Equilibrium, ring: RingChecks, memory: number): Profiles {
  // Independent boxes have their density on any ring. Correlated sites must be forgotten within a lap.
  return {
    mean(_, { current }) {
      if (!current) return ring.onRing(gas.density(), memory === 0 ? {} : { carrier: 1 });
      const { l, i } = current;
      return ring.onRing(gas.generalizedCurrent(l, i), { carrier: largestCarrier(l, i) });
    },
    check: () => [],
  };
}

/** `obstacle` throws the DomainError that says why a time has no values, or returns another reason. */
export interface Flow extends Pick<Profiles, 'mean'> {
  obstacle(question: ProfileQuestion): string | undefined;
}

export function unevenProfile({ mean, obstacle }: Flow): Profiles {
  function check(question: ProfileQuestion): string[] {
    if (!(question.t > 0 || question.current)) return [];
    const reason = outcomeOf(() => obstacle(question));
    if (reason instanceof DomainError)
      return [`hydrodynamics gives no values here: ${reason.message}`];
    return reason ? [reason] : [];
  }
  return { mean, check };
}
