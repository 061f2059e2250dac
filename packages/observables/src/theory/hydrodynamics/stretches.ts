/** A state that is made of domains, in any model, as stretches of uniform states. */
import { type Equilibrium, equilibrium, type Scales, scalesOf } from '@boxball/tba';
import { FORGETTINGS, type Window } from '@boxball/tba/internal';
import type { ExactValue } from '../../plugins/observable.js';
import type { Profiles } from './profiles.js';
import { largestCarrier } from '../ring/checks.js';
import { rememberAll, type Run } from '../run.js';

export interface Stretch extends Window {
  /** The values of its state on the infinite line. */
  readonly values: Equilibrium;
  /** How many sites a carrier must have passed in it to have forgotten the domain before. */
  sitesToForget(capacity: number): number;
}

export function stretchOf(span: Window, values: Equilibrium, scales: Scales): Stretch {
  return {
    ...span,
    values,
    sitesToForget: (capacity) => FORGETTINGS * scales.forgettingLength(capacity),
  };
}

export function stretchesOf({ traits, sites, model }: Run, colour?: number): Stretch[] | undefined {
  const domains =
    traits.domains?.map(({ from, gas }) => ({ from, state: gas })) ??
    traits.fugacityDomains?.map(({ from, fugacity }) => ({
      from,
      state: { fugacity, box: model?.box },
    }));
  return domains?.map(({ from, state }, k) => {
    const span = { from, to: domains[k + 1]?.from ?? sites };
    return stretchOf(span, rememberAll(equilibrium(state, colour)), scalesOf(state));
  });
}

/** Σ f over the sites of a span. */
export function sumOver(
  stretches: readonly Stretch[],
  { from, to }: Window,
  f: (values: Equilibrium) => number,
): number {
  return stretches.reduce((sum, stretch) => {
    const overlap = Math.min(to, stretch.to) - Math.max(from, stretch.from);
    return overlap > 0 ? sum + overlap * f(stretch.values) : sum;
  }, 0);
}

export function initialDensity(stretches: readonly Stretch[], bin: Window): ExactValue {
  return {
    value: sumOver(stretches, bin, (values) => values.density()) / (bin.to - bin.from),
    is: 'exact',
  };
}

/** With colours or larger boxes only time 0 is known. A current has its value where it has forgotten the last wall. */
export function initialProfile(stretches: readonly Stretch[]): Profiles {
  return {
    mean(bin, { t, current }) {
      if (t > 0) return undefined;
      if (!current) return initialDensity(stretches, bin);
      const carrier = largestCarrier(current.l, current.i);
      const around = stretches.find(
        ({ from, to, sitesToForget }) => bin.from >= from + sitesToForget(carrier) && bin.to <= to,
      );
      return (
        around && { value: around.values.generalizedCurrent(current.l, current.i), is: 'exact' }
      );
    },
    check: () => [],
  };
}
