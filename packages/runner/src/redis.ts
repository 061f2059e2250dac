/** The ways into the cluster. Its libraries are loaded only here, so that nothing else needs them. */
import type { Executor } from '@boxball/pipeline';
import { requireBackend } from './backends.js';
import type { ClusterOptions } from './cluster/connection.js';
import { NO_PLUGINS } from './plugin-files.js';
import type { ThreadOptions } from './threads.js';

interface Closable {
  close(): Promise<void>;
}

/** An executor whose chunks are computed by the workers on a Redis. Close it when its runs are over. */
export async function connectCluster(
  options: ClusterOptions & Pick<ThreadOptions, 'plugins'>,
): Promise<Executor & Closable> {
  const { Cluster } = await import('./cluster/cluster.js');
  const [redis, listener] = await (await import('./cluster/connection.js')).connect(options);
  return new Cluster(redis, listener, options.plugins ?? NO_PLUGINS, options);
}

/**
 * Computes the chunks that runs queue on a Redis, until it is closed. It loads no code but `plugins`. If Redis
 * takes away a right that it needs, it closes, and `lost` aborts with the reason.
 */
export async function startWorker(
  options: ClusterOptions & ThreadOptions,
): Promise<Closable & { readonly lost: AbortSignal }> {
  requireBackend(options.backend);
  const { serveChunks } = await import('./cluster/serve-chunks.js');
  const [redis, listener] = await (await import('./cluster/connection.js')).connect(options);
  // It has shown that there is room for the one that the queue opens by itself.
  listener.disconnect();
  return serveChunks(redis, options);
}
