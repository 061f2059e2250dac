/** From the flags of `evolve` to the states that it prints or draws. */
import { type Line, motionOf } from '@boxball/lattice';
import { badInput } from '../shell/base-command.js';
import { capacityFlag, integerFlag } from '../shell/flags.js';
import { note } from '../shell/terminal.js';
import {
  chooseFormat,
  draw,
  type DrawingFlags,
  mostSitesIn,
  printLine,
  printStates,
} from './drawing.js';
import { readModel, refuseUnbuilt, steppedTrajectory } from './other-models.js';
import { readArgument, readState, readSteps, type StateFlags } from './state-input.js';
import { type Journey, lastState, type Trajectory, wholeTrajectory } from './trajectory.js';

interface EvolveFlags extends StateFlags, DrawingFlags {
  readonly capacity?: string;
  readonly steps: string;
  readonly set?: string[];
  readonly seed?: string;
  readonly last: boolean;
  readonly json: boolean;
}

/** Jumps need action-angle variables. T_l has a step on integers in every model, and the kernel takes any motion. */
async function follow(journey: Journey): Promise<Trajectory | Line> {
  const { model, last } = journey;
  const motion = motionOf(journey);
  if (motion.hasActionAngles) return last ? lastState(journey) : wholeTrajectory(journey);
  if (model && motion.conservesSolitons) return steppedTrajectory(model, journey);
  return (await import('./other-dynamics.js')).kernelTrajectory(motion, journey);
}

export async function showEvolution(argument: string, flags: EvolveFlags): Promise<void> {
  const { boundary, last, loads, json } = flags;
  const eta = await capacityFlag('eta', flags.eta);
  const given = await capacityFlag('capacity', flags.capacity);
  const namesDynamics = (flags.dynamics ?? flags.plugin ?? flags.set) !== undefined;
  if (given === undefined && !namesDynamics) throw badInput('Missing required flag capacity');
  const seed = await integerFlag('seed', flags.seed ?? '1', 0, Number.MAX_SAFE_INTEGER);
  const steps = readSteps(flags.steps);
  const model = await readModel(flags);
  if (model) refuseUnbuilt(model, { '--runs': flags.runs });
  const state = await (model ? readArgument(argument, model.parse) : readState(argument, flags));
  const ring = { state, model };
  // It loads the pipeline, which T_l can do without.
  const others = namesDynamics ? await import('./other-dynamics.js') : undefined;
  const planned = others
    ? await others.readDynamics(flags.dynamics, flags, given, ring)
    : { capacity: given as number };

  const { isTTY, columns } = process.stdout;
  const fits = isTTY && !json && !last && state.length < columns && Math.abs(Number(steps)) < 500;
  const format = chooseFormat(argument, flags, loads || eta || fits ? 'diagram' : 'digits');
  const mostSites = mostSitesIn(format);
  const journey = { ...ring, ...planned, boundary, steps, seed, last, loads, mostSites };
  const result = await follow(journey);
  if ('runs' in result) {
    if (format === 'digits') return printLine(result, json);
    throw badInput('the result is too long to draw: ask for --format digits');
  }
  if (result.start < 0n && !json) note(`The first box shown is site ${result.start}.`);
  if (format === 'digits') return printStates(result, json, model);
  return draw(result, { ...journey, eta }, format, flags);
}
