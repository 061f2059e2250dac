/** Runs a probe without randomness, so that its rows can be checked by hand. */
import {
  automaton,
  evolve,
  describeModel,
  givenStates,
  type InitialState,
  InputError,
  type Model,
  motionOf,
  sampleRings,
  type State,
  type StateDescription,
  type Traits,
} from '@boxball/lattice';
import { firstValueFrom } from 'rxjs';
import type { Probe } from './plugins/observable.js';
import { traitsOf } from './plugins/traits.js';
import { defineExperiment, type Experiment, type ExperimentOptions } from './stream/experiment.js';
import { measure } from './stream/measure.js';
import { addRecords, type Records } from './stream/records.js';
import type { Row } from './stream/row.js';
import { estimateRecords } from './stream/rows.js';
import { summarizeRun } from './stream/summarize.js';

const MOST_SITES = 18;
/** A state counts as so many samples that an unbiased estimate is the ensemble's own value. */
const POPULATION = 2 ** 70;

export type Dynamics = Pick<ExperimentOptions, 'capacity' | 'dynamics' | 'prepare' | 'steps'>;

function experimentOf(probe: Probe, state: InitialState, sites: number, run: Dynamics): Experiment {
  const { capacity, dynamics, prepare, steps } = run;
  const observables = [probe];
  return defineExperiment({ state, sites, capacity, dynamics, prepare, steps, observables });
}

/** The sums of an experiment whose rings are these, whatever its state says. */
async function record(experiment: Experiment, rings: readonly State[]): Promise<Records> {
  const state = { ...experiment.state, draw: givenStates(rings, experiment.state.model).draw };
  const summary = sampleRings(state, { ...experiment, samples: rings.length }).pipe(
    evolve(experiment),
    measure(experiment),
    summarizeRun(experiment),
  );
  return (await firstValueFrom(summary)).records;
}

/**
 * The rows of a probe whose samples are these rings, all of one length.
 *
 * @example
 * await runOnStates(meanCurrent(), ['110000'], { capacity: 2, steps: 0 }); // one row, of value 4/6
 */
export async function runOnStates(
  probe: Probe,
  states: readonly (State | string)[],
  dynamics: Dynamics & { readonly model?: Model },
): Promise<Row[]> {
  const { parse, box } = automaton(dynamics.model);
  const rings = states.map((state) => (typeof state === 'string' ? parse(state) : state));
  const state = givenStates(rings, dynamics.model);
  const experiment = experimentOf(probe, state, rings[0].length / box, dynamics);
  return estimateRecords(experiment.schedules, await record(experiment, rings)).rows;
}

/** The rows of a probe as exact averages over all 2^sites states of a small ring. They have no error. */
export async function runOnAllStates(
  probe: Probe,
  run: Dynamics & {
    readonly sites: number;
    readonly state: StateDescription;
    readonly traits?: Traits;
    readonly model?: Model;
  },
): Promise<Row[]> {
  const { sites } = run;
  if (!Number.isInteger(sites) || sites < 1 || sites > MOST_SITES) {
    throw new InputError(`a sum over all states needs 1 to ${MOST_SITES} sites, got ${sites}`);
  }
  if (run.model)
    throw new InputError(
      `a sum over all states is not built for ${describeModel(run.model)}: give some states`,
    );
  const traits = traitsOf({ ...run, dynamics: undefined });
  if (!traits.weight) {
    throw new InputError(
      `a sum over all states needs a state with a weight among its traits, and ${run.state.use} has none`,
    );
  }
  const byWeight = new Map<number, State[]>();
  let total = 0;
  for (let n = 0; n < 2 ** sites; n++) {
    const ring = Uint8Array.from({ length: sites }, (_, x) => (n >> x) & 1);
    const weight = traits.weight(ring);
    if (weight > 0 && !byWeight.get(weight)?.push(ring)) byWeight.set(weight, [ring]);
    total += weight;
  }
  const state = { description: run.state, traits: () => traits, draw: () => undefined };
  const experiment = experimentOf(probe, state, sites, run);
  const random = [experiment, experiment.prepare ?? experiment]
    .map(motionOf)
    .find(({ coins, hasDisorder }) => coins.length > 0 || hasDisorder);
  if (random)
    throw new InputError(
      `a sum over all states is not built for ${random.name}, which throws coins: give some states`,
    );
  const { schedules } = experiment;
  const records: Records = new Map();
  for (const [weight, rings] of byWeight) {
    addRecords(records, await record(experiment, rings), schedules, (POPULATION * weight) / total);
  }
  return estimateRecords(schedules, records).rows.map(
    ({ observable, quantity, at, value, exact, exactIs, whyNoExact }) => ({
      observable,
      quantity,
      at,
      samples: 2 ** sites,
      value,
      error: null,
      exact,
      exactIs,
      z: null,
      ...(whyNoExact && { whyNoExact }),
    }),
  );
}
