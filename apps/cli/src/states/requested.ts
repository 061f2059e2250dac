/** From the flags of `evolve` to the states that it prints or draws. */
import { type Automaton, type Boundary, type Line, motionOf } from '@boxball/lattice';
import { badInput } from '../shell/base-command.js';
import { integerFlag } from '../shell/flags.js';
import { readModel, refuseUnbuilt, steppedTrajectory } from './other-models.js';
import { readArgument, readState, readSteps } from './state-input.js';
import { lastState, type Journey, type Trajectory, wholeTrajectory } from './trajectory.js';

interface EvolveFlags {
  readonly capacity?: string;
  readonly steps: string;
  readonly boundary: Boundary;
  readonly runs: boolean;
  readonly colours?: string;
  readonly box?: string;
  readonly dynamics?: string;
  readonly plugin?: string[];
  readonly set?: string[];
  readonly seed?: string;
  readonly last: boolean;
  readonly loads: boolean;
}

export interface Requested extends Journey {
  readonly model?: Automaton;
  /** The letters of the first state. */
  readonly length: number;
  /** Its states may have that many sites in all. */
  compute(mostSites: number): Promise<Trajectory | Line>;
}

export async function readRequest(argument: string, flags: EvolveFlags): Promise<Requested> {
  const { boundary, last } = flags;
  const given =
    flags.capacity === undefined
      ? undefined
      : await integerFlag('capacity', flags.capacity, 1, Infinity);
  const namesDynamics = [flags.dynamics, flags.plugin, flags.set].some(
    (flag) => flag !== undefined,
  );
  if (given === undefined && !namesDynamics) throw badInput('Missing required flag capacity');
  const seed = await integerFlag('seed', flags.seed ?? '1', 0, Number.MAX_SAFE_INTEGER);
  const steps = readSteps(flags.steps);
  const model = await readModel(flags);
  if (model) refuseUnbuilt(model, { '--runs': flags.runs });
  const state = await (model ? readArgument(argument, model.parse) : readState(argument, flags));
  // It loads the pipeline, which T_l can do without.
  const others = namesDynamics ? await import('./other-dynamics.js') : undefined;
  const { capacity, dynamics } = (await others?.readDynamics(flags, given, { state, model })) ?? {
    capacity: given as number,
  };
  const journey = { capacity, boundary, steps };

  const motion = motionOf({ capacity, model, dynamics });

  /** Jumps need action-angle variables. T_l has a step on integers in every model, and the kernel takes any motion. */
  async function compute(mostSites: number): Promise<Trajectory | Line> {
    if (motion.hasActionAngles)
      return last ? lastState(state, journey) : wholeTrajectory(state, journey, mostSites);
    if (model && motion.conservesSolitons)
      return steppedTrajectory(model, state, journey, { last, mostSites });
    const request = { ...journey, dynamics, seed, last, withLoads: flags.loads, mostSites };
    return (await import('./other-dynamics.js')).kernelTrajectory(
      { state, model },
      motion,
      request,
    );
  }
  return { ...journey, model, length: state.length, compute };
}
