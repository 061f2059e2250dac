import type { MessagePort } from 'node:worker_threads';
import type { Chunk } from '@boxball/pipeline';
import {
  computeChunk,
  type HeldResult,
  OTHER_MEANING,
  prepareSimulation,
} from '@boxball/pipeline/internal';
import { firstValueFrom } from 'rxjs';
import { type BackendChoice, onBackend } from './backends.js';
import type { Share } from './compile-budget.js';
import { loadPlugins, type PluginFile, type Plugins } from './plugin-files.js';

export interface Task {
  readonly chunk: Chunk;
  readonly files: readonly PluginFile[];
  readonly backend: BackendChoice;
  readonly share: Share;
  /** Where to tell of the chunk's progress. */
  readonly port: MessagePort;
}

/** An error loses its class on the way to another thread, so its name and code travel as data. */
export type Reply =
  HeldResult | { readonly failure: { name: string; message: string; code?: string } };

let plugins: Promise<Plugins> | undefined;

export async function loadSame(files: readonly PluginFile[]): Promise<Plugins> {
  const loaded = await loadPlugins(files.map(({ path }) => path));
  const changed = files.find(({ hash }, k) => loaded.files[k].hash !== hash);
  if (changed)
    throw new Error(`the plugin ${changed.path} was changed while the run was under way`);
  return loaded;
}

export default async function work({ chunk, files, backend, share, port }: Task): Promise<Reply> {
  try {
    const { registry } = await (plugins ??= loadSame(files));
    const point = prepareSimulation(JSON.parse(chunk.config), registry);
    const onProgress = (samples: number): void => port.postMessage(samples);
    const { value, warnings } = await onBackend(
      backend,
      point,
      (chosen) => firstValueFrom(computeChunk(chunk, { registry, backend: chosen, onProgress })),
      share,
    );
    return { ...value, warnings };
  } catch (error) {
    const { name, message, code } = error as NodeJS.ErrnoException;
    return { failure: { name, message, ...(code === OTHER_MEANING && { code }) } };
  }
}
