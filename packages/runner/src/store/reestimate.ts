/** New formulas on the sums of a stored run. The store is not changed. */
import { InputError } from '@boxball/lattice';
import type { EstimateOptions } from '@boxball/observables';
import { pluginsIn } from '@boxball/observables/internal';
import { type Executor, type Result, toJson } from '@boxball/pipeline';
import { type Account, changedColumns, decodeRecords } from '@boxball/pipeline/internal';
import { firstValueFrom } from 'rxjs';
import { addPlugins, NO_PLUGINS, type Plugins } from '../plugin-files.js';
import { createThreadPool } from '../threads.js';
import type { Manifest } from './format.js';
import { findStoredPlugin, planOfManifest, storedResult } from './inspect.js';
import { readManifest } from './manifest.js';
import { readLedger } from './store.js';

/** Enough to see the columns of a point that has no witness. */
const TRIAL_SAMPLES = 32;

const namesIn = ({ registry }: Plugins): string[] =>
  pluginsIn(registry)
    .filter(({ file }) => file)
    .map(({ name }) => name);

/** The edited plugins, and those of the run that they do not replace. */
async function withUnedited(folder: string, manifest: Manifest, edited: Plugins): Promise<Plugins> {
  let plugins = edited;
  for (const stored of manifest.plugins) {
    const path = await findStoredPlugin(folder, stored, edited);
    if (path === undefined) continue;
    const names = namesIn(await addPlugins(NO_PLUGINS, path));
    if (!names.some((name) => namesIn(edited).includes(name)))
      plugins = await addPlugins(plugins, path);
  }
  return plugins;
}

/** Computes a few samples of a point again, and says which of their columns are not as they were. */
async function computeAgain(
  { point, records, witness }: Account,
  executor: Executor,
): Promise<string[]> {
  const { first = 0, samples = TRIAL_SAMPLES } = witness ?? {};
  const chunk = await firstValueFrom(
    executor.run({ config: toJson(point.config), first, samples }),
  );
  return changedColumns(records, decodeRecords(chunk.records), witness);
}

/**
 * The result of a stored run under edited plugins. They may estimate and compare in any new way, but
 * must measure the same columns.
 */
export async function reestimate(
  folder: string,
  edited: Plugins,
  options?: EstimateOptions,
): Promise<Result> {
  const manifest = readManifest(folder);
  const plugins = await withUnedited(folder, manifest, edited);
  const plan = planOfManifest(folder, manifest, plugins);
  const used = plan.points.flatMap(({ pluginFiles }) => pluginFiles);
  const unused = edited.files.find(({ path }) => !used.includes(path));
  if (unused)
    throw new InputError(`the run in ${folder} uses nothing of the plugin ${unused.path}`);

  const warnings: string[] = [];
  const ledger = readLedger(folder, manifest, plan, warnings);
  const begun = ledger.filter(({ done }) => done.length > 0);
  const pool = createThreadPool({ plugins });
  const checks = Promise.all(begun.map((account) => computeAgain(account, pool)));
  const changes = new Set((await checks.finally(pool.close)).flat());
  if (changes.size > 0) {
    throw new InputError(
      `the plugin now measures other columns than ${folder} holds, so it needs a new run: ${[...changes].join('; ')}`,
    );
  }

  warnings.push(
    `the stored sums were estimated again with ${edited.files.map(({ path }) => path).join(' and ')}`,
  );
  if (begun.some(({ witness }) => !witness))
    warnings.push(
      'this store can show that the columns have the same names and kinds, but not that they have the same values',
    );
  return {
    ...storedResult({ manifest, plan, ledger }, warnings, options),
    reestimated: edited.files,
  };
}
