import { existsSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { formatDuration, quote, suggest } from '@boxball/text';
import { type Job, planTarget, PLUGIN_TARGETS, type Scale, TARGETS } from '@boxball/paper';
import { forecast } from '@boxball/pipeline/internal';
import {
  createThreadPool,
  loadPlugins,
  type Plugins,
  readStatus,
  type ThreadOptions,
} from '@boxball/runner';
import { findManifest, holdsOtherRun } from '@boxball/runner/internal';
import { badInput } from '../shell/base-command.js';
import { note } from '../shell/terminal.js';
import { examplesFolder } from '../shell/files.js';

/** Most targets use no plugins. */
type LoadedJob = Job & { readonly plugins?: Plugins };

/** The targets with these names or labels, or all of them. */
export async function chooseJobs(names: readonly string[], scale: Scale): Promise<LoadedJob[]> {
  const all = [...TARGETS, ...PLUGIN_TARGETS];
  const valid = all.flatMap(({ name, label }) => (label ? [name, label] : [name]));
  const unknown = names.find((name) => !valid.includes(name));
  if (unknown !== undefined)
    throw badInput(`${quote(unknown)} is no target: ${suggest(unknown, valid)}`);
  const chosen = all.filter(
    ({ name, label = name }) => names.length === 0 || names.includes(name) || names.includes(label),
  );
  const folder = join(examplesFolder(), 'paper');
  return Promise.all(
    chosen.map(async (target) => {
      const plugins = target.plugins && (await loadPlugins(target.plugins, folder));
      const config = readFileSync(join(folder, `${target.name}.yaml`));
      return { ...planTarget(target, config, scale, plugins?.registry), plugins };
    }),
  );
}

/** Times a little of each job, says what all will take, and returns that in seconds by target. */
export async function announceDuration(
  jobs: readonly LoadedJob[],
  options: ThreadOptions,
): Promise<Record<string, number>> {
  note('Timing a short trial of each point on this machine…');
  const pool = createThreadPool({
    ...options,
    plugins: jobs.find(({ plugins }) => plugins)?.plugins,
  });
  const seconds: Record<string, number> = {};
  for (const { target, plan } of jobs) {
    seconds[target.name] = (await forecast(plan, pool)) / pool.cores;
    note(`  ${target.name}: about ${formatDuration(seconds[target.name])}`);
  }
  await pool.close();
  const total = Object.values(seconds).reduce((a, b) => a + b);
  note(`Expected to take about ${formatDuration(total)} on ${pool.cores} core(s).`);
  return seconds;
}

function usesLocalEstimator(config: unknown): boolean {
  const { observables = [] } = config as { observables?: { estimator?: string }[] };
  return observables.some(({ estimator }) => estimator === 'local');
}

/** A folder of `reproduce` may hold a target as an earlier release defined it. That run moves aside whole. */
export function setAsideOtherRun(folder: string, { plan }: Job): void {
  const stored = findManifest(folder);
  if (!stored || !holdsOtherRun(folder, plan)) return;
  const wasTotal = usesLocalEstimator(plan.config) && !usesLocalEstimator(stored.config);
  const aside = `${folder}-${wasTotal ? 'total' : 'earlier'}`;
  if (existsSync(aside) || readStatus(folder).running) return;
  renameSync(folder, aside);
  note(`${folder} holds the target with other sizes or estimators. It is kept as ${aside}.`);
}
