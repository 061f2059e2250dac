import { on } from 'node:events';
import { Worker } from 'node:worker_threads';
import { toJson } from '@boxball/pipeline';
import type { Simulation } from '@boxball/pipeline/internal';
import { threadLimits } from '@boxball/runner/address-space';
import { openOutput } from '@boxball/runner/internal';
import { stopSignal } from '../shell/stopping.js';
import { note, printBytes, warn } from '../shell/terminal.js';
import type { SampleNews, SampleTask } from './sampler.js';

/** Hands `write` each piece in turn. The signal ends it with an AbortError. */
async function produce(
  task: SampleTask,
  write: (bytes: Uint8Array) => unknown,
  signal?: AbortSignal,
): Promise<void> {
  const thread = new Worker(new URL('sampler.js', import.meta.url), {
    workerData: task,
    resourceLimits: threadLimits(),
  });
  const onEarlyExit = (): boolean =>
    thread.emit('error', new Error('a plugin called process.exit'));
  thread.on('exit', onEarlyExit);
  const told = new Set<string>();
  try {
    for await (const [news] of on(thread, 'message', { signal }) as AsyncIterable<[SampleNews]>) {
      if ('failure' in news) throw Object.assign(new Error(), news.failure);
      for (const warning of news.warnings.filter((text) => !told.has(text))) {
        told.add(warning);
        warn(warning);
      }
      if (!news.isLast) thread.postMessage('next');
      await write(news.bytes);
      if (news.isLast) return;
    }
  } finally {
    await thread.off('exit', onEarlyExit).terminate();
  }
}

/** `out` is a path, or `-` for standard output. */
export async function writeSamples(
  { config }: Simulation,
  request: Omit<SampleTask, 'config'>,
  out: string,
): Promise<void> {
  const task = { ...request, config: toJson(config) };
  if (out === '-') return produce(task, printBytes);
  const file = openOutput(out);
  // A signal may simply end the process, unless that would leave a temporary file.
  const signal = file.isStaged ? stopSignal() : undefined;
  process.on('exit', file.close);
  try {
    await produce(task, file.write, signal);
    file.commit();
    note(`Wrote ${out}.`);
  } catch (error) {
    if (!signal?.aborted) throw error;
    note(`Stopped before ${out} was written.`);
  } finally {
    file.close();
  }
}
