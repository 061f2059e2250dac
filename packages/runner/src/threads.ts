import { availableParallelism } from 'node:os';
import { MessageChannel } from 'node:worker_threads';
import { pluginsIn } from '@boxball/observables/internal';
import type { Chunk, ChunkResult, Config, Executor } from '@boxball/pipeline';
import { WASM_WORD_BYTES } from '@boxball/pipeline/internal';
import { Piscina } from 'piscina';
import { map, Observable } from 'rxjs';
import { threadLimits, threadsThatFit } from './address-space.js';
import { type BackendChoice, requireBackend } from './backends.js';
import { memoryForThreads, MemoryGate } from './memory-gate.js';
import type { Plugins } from './plugin-files.js';
import type { Reply, Task } from './worker.js';

export interface ThreadOptions {
  /** By default one for each core. */
  readonly workers?: number;
  /** Each thread loads their files again. */
  readonly plugins?: Plugins;
  /** By default `auto`: native code where a compiler works and the point repays compiling. */
  readonly backend?: BackendChoice;
}

/** Close it when its runs are over. */
export interface ThreadPool extends Executor {
  /** How many threads can compute at the same moment. */
  readonly cores: number;
  /** Ends its threads, and whatever they are computing. */
  close(): Promise<void>;
}

export function unwrap(reply: Reply): ChunkResult {
  if ('failure' in reply) throw Object.assign(new Error(), reply.failure);
  return reply;
}

/** A thread that dies tells nothing of where it was, so this names all that ran on it. */
function explainDeath(cause: Error & { code?: string }, chunk: Chunk, plugins?: Plugins): Error {
  const exited = /^worker exited with code/.test(cause.message);
  const what =
    cause.code === 'ERR_WORKER_OUT_OF_MEMORY'
      ? 'ran out of memory'
      : exited
        ? 'was ended by process.exit'
        : `failed (${cause.message})`;
  const { state, dynamics, prepare, observables } = JSON.parse(chunk.config) as Config;
  const used = [state, dynamics, prepare, ...observables].flatMap((part) => part?.use ?? []);
  const running = (plugins ? pluginsIn(plugins.registry) : [])
    .filter(({ name, file }) => file && used.includes(name))
    .map(({ name, file }) => `${name} (${file})`);
  const subject =
    running.length > 0 ? `the plugin ${running.join(' and the plugin ')}` : used.join(', ');
  return new Error(`a thread ${what} while it ran ${subject}`, { cause });
}

/** An executor on worker threads, of which only as many compute as the memory holds. Abandoning a chunk stops its thread at once. */
export function createThreadPool({
  workers = availableParallelism(),
  plugins,
  backend = 'auto',
}: ThreadOptions = {}): ThreadPool {
  const width = requireBackend(backend) / WASM_WORD_BYTES;
  workers = Math.min(workers, threadsThatFit());
  const memory = memoryForThreads();
  const gate = new MemoryGate(memory);
  const pool = new Piscina<Task, Reply>({
    filename: new URL('worker.js', import.meta.url).href,
    minThreads: 0,
    maxThreads: workers,
    resourceLimits: threadLimits(),
    idleTimeout: 60_000,
  });
  // These are faults that belong to no task, such as the late answer to a chunk that was abandoned.
  pool.on('error', () => undefined);
  const run = (chunk: Chunk, onProgress?: (samples: number) => void): Observable<Reply> =>
    new Observable((subscriber) => {
      const controller = new AbortController();
      let running = true;
      const { port1: listener, port2: port } = new MessageChannel();
      listener.on('message', (samples: number) => onProgress?.(samples));
      const share = { samples: chunk.samples, threads: workers, bytes: memory / workers };
      const task = { chunk, files: plugins?.files ?? [], backend, share, port };
      pool.run(task, { signal: controller.signal, transferList: [port] }).then(
        (reply) => {
          running = false;
          subscriber.next(reply);
          subscriber.complete();
        },
        (error) => subscriber.error(explainDeath(error, chunk, plugins)),
      );
      return () => {
        listener.close();
        if (running) controller.abort();
      };
    });
  return {
    // One chunk waits in the queue, so that a thread need not wait for its summary to be merged.
    concurrency: workers + 1,
    cores: Math.min(workers, availableParallelism()),
    run: (chunk, onProgress) =>
      gate.admit(Math.ceil(width * (chunk.bytes ?? 0)), run(chunk, onProgress)).pipe(map(unwrap)),
    close: () => pool.destroy(),
  };
}
