/** The thread of one run. It merges chunks, checkpoints and draws, so that the server only serves. */
import { join } from 'node:path';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { createPlan, type Progress, type Result, toJson } from '@boxball/pipeline';
import { reportFiles } from '@boxball/report';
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

export interface Assignment extends Computing {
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
/** Estimates wait a second, and this many times as long as the last ones took. */
const PATIENCE = 4;

const port = parentPort as MessagePort;
const { folder, name, config, plugins: files, workers, backend, redis } = workerData as Assignment;
const tell = (news: News): void => port.postMessage(news);
const stopping = new AbortController();
let watched = false;
port.on('message', (command: Command) =>
  'stop' in command ? stopping.abort() : (watched = command.watched),
);

async function publish(result: Result, draw: boolean): Promise<void> {
  const written = draw ? await reportFiles(result, { title: name }) : new Map<string, string>();
  for (const [file, text] of written) writeAtomically(join(folder, file), text);
  const figures = draw ? [...written.keys()].filter((file) => file.endsWith('.svg')) : undefined;
  tell({ result: toJson(result), figures });
}

let [progressDue, estimatesDue] = [0, 0];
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
const executor =
  redis === undefined
    ? createThreadPool({ workers, backend, plugins })
    : await connectCluster({ url: redis, plugins, notify: (notice) => tell({ notice }) });
const result = await runPlan(plan, {
  executor,
  plugins,
  out: folder,
  signal: stopping.signal,
  onProgress,
}).finally(() => executor.close());
await publishing;
await publish(result, true);
tell({ complete: result.complete });
port.close();
