/** The thread of one run. It merges chunks, checkpoints and draws, so that the server only serves. */
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { createPlan, type Executor, type Progress, type Result } from '@boxball/pipeline';
import { reportParts } from '@boxball/report/internal';
import {
  connectCluster,
  createThreadPool,
  loadPlugins,
  readResult,
  runPlan,
  type ThreadOptions,
} from '@boxball/runner';
import { writeAtomically } from '@boxball/runner/internal';
import type { RunListing } from './run-record.js';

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
  /** After a failure: it computes nothing, and publishes what the store holds. */
  readonly hasFailed?: boolean;
}

/** `look` says that someone is following the run. */
export type Command = 'stop' | 'look';

export interface News {
  readonly progress?: Pick<Progress, 'samples' | 'fraction'>;
  /** That its files are new. */
  readonly files?: Pick<RunListing, 'estimatedFrom' | 'figures' | 'figureNotes'>;
  readonly notice?: string;
  readonly complete?: boolean;
}

const PROGRESS_MS = 200;
const RECONNECT_MS = 1000;
/** Estimates wait a second, and this many times as long as the last ones took. */
const PATIENCE = { watched: 4, unwatched: 100 };

const port = parentPort as MessagePort;
const task = workerData as DriverTask;
const { folder, name, config, workers, backend, redis } = task;
const tell = (news: News): void => port.postMessage(news);
const notify = (notice: string): void => tell({ notice });
const stopping = new AbortController();

/** The table, the figures and the downloads all come from these files, so they have the same numbers. */
async function publish(result: Result, { isLast }: { isLast: boolean }): Promise<void> {
  const parts = new Map<string, string>();
  const notes: string[] = [];
  for await (const [file, text] of reportParts(result, {
    title: name,
    warn: (note) => notes.push(note),
  })) {
    parts.set(file, text);
    // The last rows are kept before anything is drawn. Until then all files change at once.
    if (isLast) writeAtomically(join(folder, file), text);
  }
  if (!isLast) for (const [file, text] of parts) writeAtomically(join(folder, file), text);
  const figures = [...parts.keys()].filter((file) => file.endsWith('.svg'));
  tell({ files: { estimatedFrom: result.samples ?? 0, figures, figureNotes: notes } });
}

let progressDue = 0;
let latest: Progress | undefined;
let published = { samples: 0, at: -Infinity, took: 0 };
let publishing: Promise<void> | undefined;

function publishIfDue(patience: number): void {
  const now = performance.now();
  const isDue = now > published.at + Math.max(1000, patience * published.took);
  if (!isDue || publishing || !latest || latest.samples === published.samples) return;
  const { samples, result } = latest;
  publishing = Promise.resolve()
    .then(() => publish(result(), { isLast: false }))
    .catch((error: Error) => notify(error.message))
    .finally(() => {
      published = { samples, at: performance.now(), took: performance.now() - now };
      publishing = undefined;
    });
}

function onProgress(progress: Progress): void {
  const { samples, fraction } = progress;
  const now = performance.now();
  if (now > progressDue || fraction === 1) {
    progressDue = now + PROGRESS_MS;
    tell({ progress: { samples, fraction } });
  }
  latest = fraction < 1 ? progress : undefined;
  publishIfDue(PATIENCE.unwatched);
}

port.on('message', (command: Command) =>
  command === 'stop' ? stopping.abort() : publishIfDue(PATIENCE.watched),
);

const plugins = await loadPlugins(task.plugins);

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

async function compute(): Promise<Result | undefined> {
  const plan = createPlan(config, { registry: plugins.registry });
  const executor = await openExecutor();
  const options = { plugins, out: folder, signal: stopping.signal, onProgress };
  return executor && runPlan(plan, { ...options, executor }).finally(() => executor.close());
}

const result = await (task.hasFailed ? readResult(folder, plugins) : compute());
latest = undefined;
await publishing;
if (result) await publish(result, { isLast: true });
tell({ complete: result?.complete ?? false });
port.close();
