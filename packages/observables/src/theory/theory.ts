/** The theory of a run: one object, which built-in observables and plugins ask alike. */
import type { Setup } from '../plugins/observable.js';
import { traitsOf } from '../plugins/traits.js';
import { boxBallTheory, withScales } from './box-ball.js';
import { type Correlations, correlationsOf } from './correlations/correlations.js';
import type { Parts } from './parts.js';
import { ruleTheory } from './rule.js';
import { type Counts, countsOf } from './transfer/counts.js';

export interface Theory extends Parts {
  /** What crosses a link or a ray, from whichever parts are there. */
  readonly counts: Counts;
  /** The same for the correlations of currents and of sites. */
  readonly correlations: Correlations;
}

function createTheory(setup: Setup, colour?: number): Theory {
  const run = withScales({ ...setup, traits: traitsOf(setup) }, colour);
  const parts = setup.dynamics
    ? ruleTheory(run, setup.dynamics, colour)
    : boxBallTheory(run, colour);
  const known = { ...run, scales: undefined, ...parts };
  return { ...parts, counts: countsOf(known), correlations: correlationsOf(known) };
}

const theories = new WeakMap<object, Map<string, Theory>>();

/**
 * Any hook may pass its own argument. With a `colour` the values are for the balls of that colour.
 *
 * @example
 * exact(_, setup) {
 *   const { equilibrium, ring } = theoryOf(setup);
 *   return equilibrium && ring.onRing(equilibrium.ballCurrent(3), { carrier: 3 });
 * }
 */
export function theoryOf(setup: Setup, { colour }: { readonly colour?: number } = {}): Theory {
  const { traits, state, sites, capacity, tilt, model } = setup;
  const subject = setup.dynamics ?? traits ?? state;
  const ofState = theories.get(subject) ?? new Map<string, Theory>();
  theories.set(subject, ofState);
  const key = `${sites} ${capacity} ${tilt} ${model?.box} ${colour}`;
  const theory = ofState.get(key) ?? createTheory(setup, colour);
  ofState.set(key, theory);
  return theory;
}
