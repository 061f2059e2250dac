/** The thread of one run. It merges chunks, checkpoints and draws, so that the server only serves. */
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { createPlan, type Executor, type Progress, type Result, toJson } from '@boxball/pipeline';
import { reportParts } from '@boxball/report/internal';
import {
  connectCluster,
  createThreadPool,
  loadPlugins,
  runPlan,
  type ThreadOptions,
} from '@boxball/runner';
import { writeAtomically } from '@boxball/runner/internal';

export interface Computing {
  readonly workers?: number;
  readonly backend?: ThreadOptions['backend'];
  readonly redis?: string;
}

export interface DriverTask extends Computing {
  readonly folder: string;
  readonly name: string;
  readonly config: string;
  readonly plugins: readonly string[];
}

export type Command = { readonly stop: true } | { readonly watched: boolean };

export interface News {
  readonly progress?: Pick<Progress, 'samples' | 'fraction'>;
  /** New estimates, as JSON. */
  readonly result?: string;
  readonly figures?: readonly string[];
  readonly notice?: string;
  readonly complete?: boolean;
}

const PROGRESS_MS = 200;
const RECONNECT_MS = 1000;
/** Estimates wait a second, and this many times as long as the last ones took. */
const PATIENCE = 4;

const port = parentPort as MessagePort;
const { folder, name, config, plugins: files, workers, backend, redis } = workerData as DriverTask;
const tell = (news: News): void => port.postMessage(news);
const notify = (notice: string): void => tell({ notice });
const stopping = new AbortController();
let watched = false;
port.on('message', (command: Command) =>
  'stop' in command ? stopping.abort() : (watched = command.watched),
);

async function publish(result: Result, draw: boolean): Promise<void> {
  if (!draw) return tell({ result: toJson(result) });
  const figures: string[] = [];
  for await (const [file, text] of reportParts(result, { title: name, warn: notify })) {
    writeAtomically(join(folder, file), text);
    if (file.endsWith('.svg')) figures.push(file);
  }
  tell({ result: toJson(result), figures });
}

let progressDue = 0;
let estimatesDue = 0;
let publishing = Promise.resolve();

function onProgress({ samples, fraction, result }: Progress): void {
  const now = performance.now();
  if (now > progressDue || fraction === 1) {
    progressDue = now + PROGRESS_MS;
    tell({ progress: { samples, fraction } });
  }
  if (now < estimatesDue || samples === 0 || fraction === 1) return;
  estimatesDue = Infinity;
  publishing = publish(result(), watched)
    .catch((error: Error) => tell({ notice: error.message }))
    .finally(
      () =>
        (estimatesDue = performance.now() + Math.max(1000, PATIENCE * (performance.now() - now))),
    );
}

const plugins = await loadPlugins(files);
const plan = createPlan(config, { registry: plugins.registry });

/** While Redis cannot be used the run waits, as it does when Redis goes later. There is none if it is stopped first. */
async function openExecutor(): Promise<(Executor & { close(): Promise<void> }) | undefined> {
  if (redis === undefined) return createThreadPool({ workers, backend, plugins });
  while (!stopping.signal.aborted) {
    try {
      return await connectCluster({ url: redis, plugins, notify });
    } catch (error) {
      notify(`${(error as Error).message}. The run waits for it`);
      await sleep(RECONNECT_MS);
    }
  }
  return undefined;
}

const executor = await openExecutor();
const options = { plugins, out: folder, signal: stopping.signal, onProgress };
const result =
  executor && (await runPlan(plan, { ...options, executor }).finally(() => executor.close()));
await publishing;
if (result) await publish(result, true);
tell({ complete: result?.complete ?? false });
port.close();
