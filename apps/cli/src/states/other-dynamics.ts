/** `evolve` under a dynamics other than T_l. Its one ring goes through the kernel, as the samples of a run do. */
import {
  evolve,
  givenStates,
  type Model,
  type Motion,
  sampleRings,
  type State,
  type TabulatedRule,
} from '@boxball/lattice';
import { planDynamics } from '@boxball/pipeline/internal';
import { loadPlugins } from '@boxball/runner';
import { badInput } from '../shell/base-command.js';
import { warn } from '../shell/terminal.js';
import { type Journey, requireFewSites, type Trajectory } from './trajectory.js';

/** About half a minute of work. A step costs as much as this many sites more. */
const WORK = { most: 3e9, closing: 1000 };

interface Rings {
  readonly state: State;
  readonly model?: Model;
}

const sitesOf = ({ state, model }: Rings): number => state.length / (model?.box ?? 1);

/** The rule is missing where it turns out to be T_l. */
export async function readDynamics(
  flags: { dynamics?: string; plugin?: string[]; set?: string[] },
  capacity: number | undefined,
  rings: Rings,
): Promise<{ capacity: number; dynamics?: TabulatedRule }> {
  const { registry } = await loadPlugins(flags.plugin ?? []);
  const loaded = registry.dynamics?.filter(({ file }) => file) ?? [];
  if (flags.dynamics === undefined && loaded.length !== 1)
    throw badInput('--plugin and --set need --dynamics, to say which is meant');
  const use = flags.dynamics ?? loaded[0].name;
  const planned = planDynamics(
    { use, capacity },
    { state: givenStates([rings.state], rings.model), sites: sitesOf(rings) },
    { file: `--dynamics ${use}`, settings: flags.set, registry },
  );
  for (const warning of planned.dynamics?.warnings ?? []) warn(warning);
  return planned;
}

interface Request extends Journey {
  readonly dynamics?: TabulatedRule;
  readonly seed: number;
  readonly last: boolean;
  readonly withLoads: boolean;
  readonly mostSites: number;
}

function refuseUnbuilt(
  { name: use }: Motion,
  { boundary, steps, last, mostSites }: Request,
  sites: number,
): void {
  if (boundary === 'open') throw badInput(`--boundary open is not built for ${use}`);
  if (steps < 0n) throw badInput(`a step back in time is not built for ${use}`);
  if (Number(steps) * (sites + WORK.closing) > WORK.most)
    throw badInput(
      `jumps are not built for ${use}, and step by step that would take too long: use fewer steps`,
    );
  if (!last) requireFewSites((Number(steps) + 1) * sites, mostSites);
}

export async function kernelTrajectory(
  rings: Rings,
  motion: Motion,
  request: Request,
): Promise<Trajectory> {
  const { capacity, dynamics, seed, last, withLoads } = request;
  const sites = sitesOf(rings);
  refuseUnbuilt(motion, request, sites);
  const steps = Number(request.steps);
  const times = last ? [steps] : Array.from({ length: steps + 1 }, (_, time) => time);
  const states: State[] = [];
  const loads: Float64Array[] = [];
  await sampleRings(givenStates([rings.state], rings.model), { sites, samples: 1, seed })
    .pipe(evolve({ capacity, dynamics, times }))
    .forEach((frame) => {
      states.push(frame.state(0));
      if (withLoads && (frame.time < steps || times.length === 1))
        loads.push(motion.loadsOf(frame, 0));
    });
  return { start: 0n, states, loads };
}
