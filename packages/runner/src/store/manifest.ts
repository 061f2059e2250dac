import { relative } from 'node:path';
import { InputError } from '@boxball/lattice';
import { formatPath, type Path } from '@boxball/observables/internal';
import { type Plan, toJson } from '@boxball/pipeline';
import { describeValues, SAMPLING_SCHEME, VERSION } from '@boxball/pipeline/internal';
import type { Plugins } from '../plugin-files.js';
import { type Json, type Manifest, manifestPath, readSealed, sha256 } from './format.js';

const plain = <T>(value: unknown): T => JSON.parse(toJson(value)) as T;
const hashesOf = ({ plugins }: Pick<Manifest, 'plugins'>): string[] =>
  plugins.map(({ hash }) => hash).sort();

export const listPlugins = (folder: string, { files }: Plugins): Manifest['plugins'] =>
  files.map(({ path, hash }) => ({ path: relative(folder, path), absolutePath: path, hash }));

export function createManifest(
  folder: string,
  plan: Plan,
  loaded: Plugins,
  shards: number | null,
): Manifest {
  const plugins = listPlugins(folder, loaded);
  const hashes = hashesOf({ plugins });
  const points = plan.points.map(({ config, values }) => ({
    // All that decides a point's sums. A file under this name can hold no other run's samples.
    id: sha256(toJson([SAMPLING_SCHEME, hashes, { ...config, samples: 0 }])).slice(0, 24),
    values: plain<Json>(values),
    config: plain<Manifest['points'][0]['config']>(config),
  }));
  return {
    version: VERSION,
    scheme: SAMPLING_SCHEME,
    plugins,
    config: plain(plan.config),
    points,
    shards,
  };
}

export function findManifest(folder: string): Manifest | undefined {
  const path = manifestPath(folder);
  const { value, damaged } = readSealed<Manifest>(path);
  if (value || !damaged) return value;
  throw new Error(
    `${path} is damaged. Remove it and run the same config again: the samples in points/ will be found`,
  );
}

export function readManifest(folder: string): Manifest {
  const manifest = findManifest(folder);
  if (manifest) return manifest;
  throw new InputError(`${folder} holds no run: there is no ${manifestPath(folder)}`);
}

function differences(before: unknown, now: unknown, path: Path = []): string[] {
  if (toJson(before) === toJson(now) || path[0] === 'samples') return [];
  const nested = (value: unknown): value is Json => typeof value === 'object' && value !== null;
  if (nested(before) && nested(now) && !(Array.isArray(before) && typeof before[0] !== 'object')) {
    const keys = [...new Set([...Object.keys(before), ...Object.keys(now)])];
    return keys.flatMap((key) =>
      differences(before[key], now[key], [...path, Array.isArray(before) ? Number(key) : key]),
    );
  }
  const spell = (value: unknown): string => (toJson(value) ?? 'absent').slice(0, 80);
  return [`${formatPath(path)} was ${spell(before)} and is now ${spell(now)}`];
}

/** Why `next` does not continue the run of `stored`, if it does not. It may add samples and points. */
export function incompatibility(stored: Manifest, next: Manifest): string | undefined {
  if (stored.scheme !== next.scheme) {
    return `its samples follow scheme ${stored.scheme} of Boxball ${stored.version}, and these follow scheme ${next.scheme}`;
  }
  if (hashesOf(stored).join() !== hashesOf(next).join()) {
    const changed = [...stored.plugins, ...next.plugins].find(
      ({ hash }) => !(hashesOf(stored).includes(hash) && hashesOf(next).includes(hash)),
    );
    return `the plugin ${changed?.absolutePath} was changed, added or removed`;
  }
  const ids = new Set(next.points.map(({ id }) => id));
  const lost = stored.points.find(({ id }) => !ids.has(id));
  if (!lost) return undefined;
  const [nearest] = next.points
    .map(({ config }) => differences(lost.config, config))
    .sort((a, b) => a.length - b.length);
  const where = describeValues(lost.values);
  return `${where && `its point ${where} is gone: `}${nearest.join('; ') || "an observable's options changed their order"}`;
}
