/** The theory of a run: one object, which built-in observables and plugins ask alike. */
import type { Setup } from '../plugins/observable.js';
import { traitsOf } from '../plugins/traits.js';
import { boxBallTheory, withScales } from './box-ball.js';
import { type Derive, deriverOf, historyOf } from './chain/derive.js';
import { boxBallStepping, type History, ruleStepping } from './chain/history.js';
import { type Correlations, correlationsOf } from './correlations/correlations.js';
import type { Parts } from './parts.js';
import { ruleTheory } from './rule.js';
import { type Counts, countsOf } from './transfer/counts.js';

export interface Theory extends Parts {
  /** What crosses a link or a ray, from whichever parts are there. */
  readonly counts: Counts;
  /** The same for the correlations of currents and of sites. */
  readonly correlations: Correlations;
  /** The values of any fields, where the state is a Markov chain: at one time if it is stationary, and else at early times. */
  readonly derive: Derive;
}

const histories = new WeakMap<Theory, () => History>();

/** The chain of a run. It throws a DomainError if the run has none. */
export const historyIn = (setup: Setup): History =>
  (histories.get(theoryOf(setup)) as () => History)();

function createTheory(setup: Setup, colour?: number): Theory {
  const { dynamics } = setup;
  const run = withScales({ ...setup, traits: traitsOf(setup) }, colour);
  const [parts, stepping] = dynamics
    ? [ruleTheory(run, dynamics, colour), ruleStepping(dynamics)]
    : [boxBallTheory(run, colour), boxBallStepping];
  // All colours share one chain, and so one bound on its work.
  const history =
    colour === undefined
      ? historyOf(run, dynamics?.stateTraits ?? run.traits, stepping)
      : (): History => historyIn(setup);
  const known = { ...run, scales: undefined, ...parts };
  const theory = {
    ...parts,
    counts: countsOf(known),
    correlations: correlationsOf(known),
    derive: deriverOf(history),
  };
  histories.set(theory, history);
  return theory;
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
