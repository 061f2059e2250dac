/** Loads plugins from files and packages. A plugin is code, and runs with the user's rights. */
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '@boxball/lattice';
import { builtIns, register, type Registry } from '@boxball/observables';
import { placeOfError } from '@boxball/observables/internal';
import { decodeText } from '@boxball/text';
import type { Jiti } from 'jiti';
import { cacheFolder } from './cache-folder.js';

export interface PluginFile {
  readonly path: string;
  /** SHA-256 of its text and of all that it imports by relative paths. */
  readonly hash: string;
}

/** A registry, and the files that another thread must load to have the same one. */
export interface Plugins {
  /** The built-in plugins and the loaded ones. */
  readonly registry: Registry;
  /** The path and the hash of each file that was loaded. */
  readonly files: readonly PluginFile[];
}

export const NO_PLUGINS: Plugins = { registry: builtIns, files: [] };

const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*['"](\.\.?\/[^'"\n]*)['"]/g;

/** A plugin gets these from the running Boxball, so it needs no install beside it. Each is named in its import, so that a bundle lends its own copy. */
const LENT = {
  '@boxball/observables': () => import('@boxball/observables'),
  '@boxball/lattice': () => import('@boxball/lattice'),
  '@boxball/crystal': () => import('@boxball/crystal'),
  '@boxball/circuit': () => import('@boxball/circuit'),
  '@boxball/stats': () => import('@boxball/stats'),
  '@boxball/tba': () => import('@boxball/tba'),
  rxjs: () => import('rxjs'),
  zod: () => import('zod'),
};

export const LENT_PACKAGES = Object.keys(LENT);

async function createLoader(folder: string, { cached = true } = {}): Promise<Jiti> {
  const { createJiti } = await import('jiti');
  const virtualModules = Object.fromEntries(
    await Promise.all(Object.entries(LENT).map(async ([name, load]) => [name, await load()])),
  );
  // With interopDefault every imported name goes through a proxy, which slows a hot loop many times.
  return createJiti(join(folder, 'config'), {
    virtualModules,
    interopDefault: false,
    fsCache: cached && cacheFolder('plugins'),
  });
}

function locate(loader: Jiti, specifier: string, folder: string): string {
  const isPath =
    specifier.startsWith('.') || isAbsolute(specifier) || /\.[cm]?[jt]s$/.test(specifier);
  const path = resolve(folder, specifier);
  const url = loader.esmResolve(isPath && existsSync(path) ? path : specifier, { try: true });
  if (url?.startsWith('file:')) return fileURLToPath(url);
  throw new InputError(
    isPath ? `there is no file ${path}` : `no package of that name is installed for ${folder}`,
  );
}

/** A plugin's file and all that it imports by relative paths, with one hash of their texts. */
function readSources(loader: Jiti, entry: string): { paths: string[]; hash: string } {
  const hash = createHash('sha256');
  const paths = new Set([entry]);
  for (const path of paths) {
    const text = decodeText(readFileSync(path));
    hash.update(`${text.length}\n${text}`);
    for (const [, specifier] of text.matchAll(RELATIVE_IMPORT)) {
      const url = loader.esmResolve(specifier, { parentURL: path, try: true });
      if (url?.startsWith('file:')) paths.add(fileURLToPath(url));
    }
  }
  return { paths: [...paths], hash: hash.digest('hex') };
}

/** The hash that loading this file would give it, or nothing if it cannot be read. None of it is run. */
export async function hashOfPlugin(path: string): Promise<string | undefined> {
  const loader = await createLoader(process.cwd());
  try {
    return statSync(path).isFile() ? readSources(loader, path).hash : undefined;
  } catch {
    return undefined;
  }
}

/** The loader's cache only saves time, so a failure to write it is no fault of a plugin. */
const CACHE_FAULTS = ['ENOSPC', 'EDQUOT', 'EFBIG', 'EROFS', 'EACCES'];

async function evaluate(loader: Jiti, paths: readonly string[]): Promise<Record<string, unknown>> {
  const [path] = paths;
  try {
    const source = decodeText(readFileSync(path));
    // Left to Node, a plugin would get the packages installed beside it instead of the lent ones.
    return (await loader.evalModule(source, {
      filename: path,
      async: true,
      forceTranspile: true,
    })) as Record<string, unknown>;
  } catch (error) {
    if (loader.options.fsCache && CACHE_FAULTS.includes((error as { code: string })?.code))
      return evaluate(await createLoader(dirname(path), { cached: false }), paths);
    const [reason] = String(error instanceof Error ? error.message : error).split('\n');
    const place =
      /ParseError[^]*?\n\s*(.+:\d+):\d+/.exec(String(error))?.[1] ?? placeOfError(paths, error);
    throw new InputError(`${place}: ${reason.trim()}`);
  }
}

/** The default export, which may be a list. Without one, every export that looks like a plugin. */
function exportedPlugins(module: Record<string, unknown>): object[] {
  const isObject = (value: unknown): value is object => Object(value) === value;
  const isPlugin = (value: unknown): value is object =>
    isObject(value) &&
    ['definition', 'measure', 'operator', 'draw', 'create'].some((key) => key in value);
  if (module.default !== undefined) return [module.default].flat().filter(isObject);
  return isPlugin(module) && 'name' in module
    ? [module]
    : Object.values(module).flat().filter(isPlugin);
}

/** `plugins` with those of one more file or package. A path counts from `folder`. */
export async function addPlugins(
  plugins: Plugins,
  specifier: string,
  folder = process.cwd(),
): Promise<Plugins> {
  const loader = await createLoader(resolve(folder));
  const path = locate(loader, specifier, resolve(folder));
  if (plugins.files.some((file) => file.path === path)) return plugins;
  const { paths, hash } = readSources(loader, path);
  const found = exportedPlugins(await evaluate(loader, paths));
  if (found.length === 0)
    throw new InputError(`${path} exports no plugin: end it with "export default"`);
  return {
    registry: found.reduce(
      (registry: Registry, plugin) => register(registry, plugin, path, paths.slice(1)),
      plugins.registry,
    ),
    files: [...plugins.files, { path, hash }],
  };
}

/** The built-in plugins and those of these files or packages. */
export async function loadPlugins(
  specifiers: readonly string[],
  folder?: string,
): Promise<Plugins> {
  let plugins = NO_PLUGINS;
  for (const specifier of specifiers) {
    plugins = await addPlugins(plugins, specifier, folder).catch((error: Error) => {
      throw new InputError(`cannot load the plugin ${specifier}: ${error.message}`);
    });
  }
  return plugins;
}
