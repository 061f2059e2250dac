/** `evolve` under a dynamics other than T_l. */
import type { Motion } from '@boxball/lattice';
import {
  followRing,
  planDynamics,
  type PlannedDynamics,
  type Ring,
  sitesOf,
} from '@boxball/pipeline/internal';
import { loadPlugins } from '@boxball/runner';
import { badInput } from '../shell/base-command.js';
import { warn } from '../shell/terminal.js';
import { type Journey, requireFewSites, type Trajectory } from './trajectory.js';

/** About half a minute of work. A step costs as much as this many sites more. */
const WORK = { most: 3e9, closing: 1000 };

export async function readDynamics(
  name: string | undefined,
  flags: { plugin?: string[]; set?: string[] },
  capacity: number | undefined,
  ring: Ring,
): Promise<PlannedDynamics> {
  const { registry } = await loadPlugins(flags.plugin ?? []);
  const loaded = registry.dynamics?.filter(({ file }) => file) ?? [];
  if (name === undefined && loaded.length !== 1)
    throw badInput('--plugin and --set need --dynamics, to say which is meant');
  const use = name ?? loaded[0].name;
  const planned = planDynamics({ use, capacity }, ring, {
    file: `--dynamics ${use}`,
    settings: flags.set,
    registry,
  });
  for (const warning of planned.dynamics?.warnings ?? []) warn(warning);
  return planned;
}

export async function kernelTrajectory(
  { name: use }: Motion,
  journey: Journey,
): Promise<Trajectory> {
  const { state, model, boundary, seed, last, loads: withLoads, mostSites } = journey;
  const [steps, sites] = [Number(journey.steps), sitesOf(journey)];
  if (boundary === 'open') throw badInput(`--boundary open is not built for ${use}`);
  if (steps < 0) throw badInput(`a step back in time is not built for ${use}`);
  if (steps * (sites + WORK.closing) > WORK.most)
    throw badInput(
      `jumps are not built for ${use}, and step by step that would take too long: use fewer steps`,
    );
  if (!last) requireFewSites((steps + 1) * sites, mostSites);
  const times = last ? [steps] : Array.from({ length: steps + 1 }, (_, time) => time);
  return {
    start: 0n,
    ...(await followRing({ state, model }, journey, { times, seed, withLoads })),
  };
}
