/** `evolve` and `solitons` with colours or larger boxes. These models have no jumps, so they go step by step. */
import { type Automaton, automaton, describeModel, InputError, LIMITS } from '@boxball/lattice';
import { badInput } from '../shell/base-command.js';
import { integerFlag } from '../shell/flags.js';
import { type Journey, requireFewSites, type Trajectory } from './trajectory.js';

/** About half a minute of work. */
const MOST_UPDATES = 5e7;

/** Nothing for the plain model. */
export async function readModel(flags: {
  colours?: string;
  box?: string;
}): Promise<Automaton | undefined> {
  const colours = await integerFlag('colours', flags.colours ?? '1', 1, LIMITS.colours);
  const box = await integerFlag('box', flags.box ?? '1', 1, LIMITS.box);
  return colours > 1 || box > 1 ? automaton({ colours, box }) : undefined;
}

/** `asked` says for each feature, by its name, whether it was asked for. */
export function refuseUnbuilt(model: Automaton, asked: Record<string, unknown>): void {
  const name = Object.keys(asked).find((feature) => asked[feature]);
  if (name) throw badInput(`${name} is not built for ${describeModel(model)}`);
}

/** All states are made before any is printed, so that a ring without an evolution prints none. */
export function steppedTrajectory(model: Automaton, journey: Journey): Trajectory {
  const { state, capacity, boundary, last, mostSites } = journey;
  refuseUnbuilt(model, { 'a step back in time': journey.steps < 0n });
  const steps = Number(journey.steps);
  const growth = boundary === 'open' ? Math.min(capacity, state.length) * steps : 0;
  const updates = steps * (state.length + growth);
  if (updates > MOST_UPDATES) {
    throw badInput(
      `jumps are not built for ${describeModel(model)}, and step by step that passes the limit of ${MOST_UPDATES} site updates: use fewer steps`,
    );
  }
  if (!last) requireFewSites(updates, mostSites);
  const states = [state];
  for (let time = 0; time < steps; time++) {
    try {
      states[last ? 0 : time + 1] = model.step(states[states.length - 1], capacity, boundary);
    } catch (error) {
      throw error instanceof InputError ? badInput(`at t = ${time}, ${error.message}`) : error;
    }
  }
  return { start: 0n, states };
}
