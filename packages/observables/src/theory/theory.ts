/** The theory of a run: one object, which built-in observables and plugins ask alike. */
import { cached } from '@boxball/tba/internal';
import type { Setup } from '../plugins/observable.js';
import { traitsOf } from '../plugins/traits.js';
import { boxBallTheory, withScales } from './box-ball.js';
import { type Derive, deriverOf, historyOf } from './chain/derive.js';
import type { History } from './chain/history.js';
import { type Correlations, correlationsOf } from './correlations/correlations.js';
import type { Parts } from './parts.js';
import { ruleTheory } from './rule.js';
import { remembered } from './run.js';
import { type Counts, countsOf } from './transfer/counts.js';

export interface Theory extends Parts {
  /** What crosses a link or a ray, from whichever parts are there. */
  readonly counts: Counts;
  /** The same for the correlations of currents and of sites. */
  readonly correlations: Correlations;
  /** The values of any fields, where the state is a Markov chain: at one time if it is stationary, and else at early times. */
  readonly derive: Derive;
  /** @internal The chain of the run. It throws a DomainError if there is none. */
  history(): History;
}

function createTheory(setup: Setup, colour?: number): Theory {
  const { dynamics } = setup;
  const run = withScales({ ...setup, traits: traitsOf(setup) }, colour);
  const parts = dynamics ? ruleTheory(run, dynamics, colour) : boxBallTheory(run, colour);
  // All colours share one chain, and so one bound on its work.
  const history = remembered(() =>
    colour === undefined ? historyOf(run, dynamics) : theoryOf(setup).history(),
  );
  const known = { ...run, scales: undefined, ...parts };
  return {
    ...parts,
    counts: countsOf(known),
    correlations: correlationsOf(known),
    derive: deriverOf(history),
    history,
  };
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
  const ofState = cached(theories, setup.dynamics ?? traits ?? state, () => new Map());
  const key = `${sites} ${capacity} ${tilt} ${model?.box} ${colour}`;
  return cached(ofState, key, () => createTheory(setup, colour));
}
