/** Reading a store, finished or not. It takes no lock: every file is always whole. */
import { resolve } from 'node:path';
import { InputError } from '@boxball/lattice';
import type { EstimateOptions } from '@boxball/observables';
import { missing, sizeOf } from '@boxball/observables/internal';
import { type Config, createPlan, type Plan, type Result } from '@boxball/pipeline';
import {
  createResult,
  type Ledger,
  ruleFingerprint,
  shardRanges,
} from '@boxball/pipeline/internal';
import { addPlugins, hashOfPlugin, NO_PLUGINS, type Plugins } from '../plugin-files.js';
import type { Json, Manifest, PointFile } from './format.js';
import { lockHolder } from './lock.js';
import { readManifest } from './manifest.js';
import { readLedger, readPoint } from './store.js';

export interface Status {
  /** Whether every sample is in. */
  readonly complete: boolean;
  /** The process that is writing to it now. */
  readonly running: string | null;
  /** How many are done, over all points. */
  readonly samples: number;
  /** How many the config asks for. */
  readonly totalSamples: number;
  /** The progress of each point, with its swept values. */
  readonly points: readonly {
    readonly point: Json;
    readonly samples: number;
    readonly totalSamples: number;
  }[];
  /** How many shards the run was cut into, if it was. */
  readonly shards: number | null;
  /** Counting from 1; empty unless the run was cut into shards. */
  readonly missingShards: readonly number[];
  /** The version of Boxball that last opened the run. */
  readonly version: string;
  /** What is damaged or missing. */
  readonly warnings: readonly string[];
}

/** An account, or a file, for each point of a manifest. */
type Samples = readonly Pick<PointFile, 'done'>[];

function missingShards({ shards, points }: Manifest, have: Samples): number[] {
  const count = shards ?? 0;
  return Array.from({ length: count }, (_, k) => k + 1).filter((index) =>
    points.some(
      ({ config }, k) =>
        missing(shardRanges({ index, count }, config.samples), have[k].done).length > 0,
    ),
  );
}

export function shardWarnings(manifest: Manifest, have: Samples): string[] {
  const lacking = missingShards(manifest, have);
  if (lacking.length === 0) return [];
  const names = lacking.slice(0, 50).map((index) => `${index}/${manifest.shards}`);
  const more = lacking.length > names.length ? ` and ${lacking.length - names.length} more` : '';
  return [`the result is incomplete: missing or unfinished shards: ${names.join(', ')}${more}`];
}

/** How far a stored run has come. It loads no plugin. */
export function readStatus(folder: string): Status {
  const manifest = readManifest(folder);
  const warnings: string[] = [];
  const files = manifest.points.map(({ id }) => readPoint(folder, id, warnings));
  const points = manifest.points.map(({ values, config }, k) => ({
    point: values,
    samples: sizeOf(files[k].done),
    totalSamples: config.samples,
  }));
  const total = (field: 'samples' | 'totalSamples'): number =>
    points.reduce((sum, point) => sum + point[field], 0);
  return {
    complete: total('samples') === total('totalSamples'),
    running: lockHolder(folder) ?? null,
    samples: total('samples'),
    totalSamples: total('totalSamples'),
    points,
    shards: manifest.shards,
    missingShards: missingShards(manifest, files),
    version: manifest.version,
    warnings: [...warnings, ...shardWarnings(manifest, files)],
  };
}

/** Where a stored plugin is now, as it was then: among those `given`, or where it was. */
export async function findStoredPlugin(
  folder: string,
  { path, absolutePath, hash }: Manifest['plugins'][0],
  given: Plugins,
): Promise<string | undefined> {
  const candidates = [...given.files.map((file) => file.path), resolve(folder, path), absolutePath];
  const hashes = await Promise.all(candidates.map(hashOfPlugin));
  return candidates[hashes.indexOf(hash)];
}

export function planOfManifest(folder: string, manifest: Manifest, { registry }: Plugins): Plan {
  const revive = <T>(json: Json): T =>
    JSON.parse(JSON.stringify(json), (_, value) => (value === 'inf' ? Infinity : value));
  const points = manifest.points.map(({ config, values }) => ({
    ...createPlan(config, { file: folder, registry }).points[0],
    values: revive<Json>(values),
  }));
  // A label is text, even if it reads "inf".
  const { figures } = manifest.config;
  return {
    config: {
      ...revive<Config>(manifest.config),
      ...(figures ? { figures: figures as Config['figures'] } : {}),
    },
    points,
  };
}

/** The plan of a stored run. Its plugins are among those `given`, or else are run from files that still have their hashes. */
export async function storedPlan(
  folder: string,
  manifest: Manifest,
  given = NO_PLUGINS,
): Promise<{ plan: Plan; plugins: Plugins }> {
  let plugins = NO_PLUGINS;
  for (const stored of manifest.plugins) {
    const path = await findStoredPlugin(folder, stored, given);
    if (path === undefined) {
      throw new InputError(
        `the run in ${folder} needs the plugin ${stored.absolutePath} as it was then: name that version with --plugin, or give report the edited one with --plugin and --reestimate`,
      );
    }
    plugins = await addPlugins(plugins, path);
  }
  return { plan: planOfManifest(folder, manifest, plugins), plugins };
}

/** The result of a ledger that was read from a store, with the `warnings` of that reading. */
export function storedResult(
  { manifest, plan, ledger }: { manifest: Manifest; plan: Plan; ledger: Ledger },
  warnings: readonly string[],
  options?: EstimateOptions,
): Result {
  const result = createResult(plan, ledger, options);
  const lacking = shardWarnings(manifest, ledger);
  return { ...result, warnings: [...warnings, ...lacking, ...result.warnings] };
}

/** The result of the samples that a folder holds. It runs the run's plugins, as `run` did. */
export async function readResult(
  folder: string,
  given?: Plugins,
  options?: EstimateOptions,
): Promise<Result> {
  const manifest = readManifest(folder);
  const { plan } = await storedPlan(folder, manifest, given);
  const warnings: string[] = [];
  const ledger = readLedger(folder, manifest, plan, warnings);
  const lacksRule = ledger.some(
    ({ point, done }, k) =>
      done.length > 0 &&
      ruleFingerprint(point) !== undefined &&
      readPoint(folder, manifest.points[k].id, []).rule === undefined,
  );
  if (lacksRule)
    warnings.push(`${folder} has no fingerprint of its rule, so a changed table would not show`);
  return storedResult({ manifest, plan, ledger }, warnings, options);
}
