import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { pluginsIn } from '@boxball/observables/internal';
import { ConfigError, type Plan } from '@boxball/pipeline';
import { openConfig, planSource, pluginsOf } from '@boxball/pipeline/internal';
import { fileFault } from '@boxball/text';
import { addPlugins, NO_PLUGINS, type Plugins } from './plugin-files.js';

const MOST_FILE_BYTES = 64 * 2 ** 20;

export interface LoadOptions {
  /** The config's path, from which its plugins and files are found. */
  readonly file: string;
  /** Changes of the form `path=value`, as `--set` makes them. */
  readonly settings?: readonly string[];
}

interface LoadedConfig {
  readonly plan: Plan;
  readonly plugins: Plugins;
  /** The paths of the files that it named and that were read: those of its states, and its plugins with their imports. */
  readonly inputs: readonly string[];
}

function readStateFile(path: string): Uint8Array {
  try {
    const stats = statSync(path);
    if (!stats.isFile() || stats.size > MOST_FILE_BYTES)
      throw new Error('it is not a file of at most 64 MB');
    return readFileSync(path);
  } catch (error) {
    throw new Error(`cannot read ${path}: ${fileFault(error)}`, { cause: error });
  }
}

/** Like `createPlan`, for a trusted config: its plugins are loaded and its files read. */
export async function loadConfig(
  content: Uint8Array | string,
  options: LoadOptions,
): Promise<LoadedConfig> {
  const source = openConfig(content, options);
  const folder = dirname(options.file);
  let plugins = NO_PLUGINS;
  for (const [k, specifier] of pluginsOf(source).entries()) {
    plugins = await addPlugins(plugins, specifier, folder).catch((error: Error) => {
      throw new ConfigError(
        source.locate(['plugins', k]),
        `cannot load the plugin ${specifier}: ${error.message}`,
      );
    });
  }
  const { registry } = plugins;
  const inputs = pluginsIn(registry).flatMap(({ file, imports = [] }) =>
    file === undefined ? [] : [file, ...imports],
  );
  function readFile(name: string): Uint8Array {
    const path = resolve(folder, name);
    inputs.push(path);
    return readStateFile(path);
  }
  return { plan: planSource(source, { registry, readFile }), plugins, inputs };
}
