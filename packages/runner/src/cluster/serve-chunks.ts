import { randomUUID } from 'node:crypto';
import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { OTHER_MEANING, pack } from '@boxball/pipeline/internal';
import { type Job, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import {
  exhaustMap,
  filter,
  firstValueFrom,
  interval,
  type Observable,
  pairwise,
  takeUntil,
} from 'rxjs';
import { NO_PLUGINS } from '../plugin-files.js';
import { createThreadPool, type ThreadOptions } from '../threads.js';
import { briefly, type ClusterOptions, isRefusal, repliesTo } from './connection.js';
import {
  type ChunkAnswer,
  answersKey,
  leaseKey,
  mismatch,
  type Order,
  QUEUE,
  signatureOf,
  workerKey,
  WORKERS,
} from './protocol.js';
import { isDenial } from './rights.js';

/** A worker that is silent for this long has lost its place, and its chunks go to others. */
const SILENCE_MS = 4000;
/** The answers to a run that was killed go after this long. */
const ANSWER_SECONDS = 600;
/** After a refusal a worker stands back, so that one that can compute the chunk gets it. */
const REFUSAL_MS = 1500;
const LEASE_CHECK_MS = 700;

export function serveChunks(
  redis: Redis,
  options: ClusterOptions & ThreadOptions,
): { readonly lost: AbortSignal; close(): Promise<void> } {
  const { plugins = NO_PLUGINS, workers: threads = availableParallelism(), notify } = options;
  const name = randomUUID();
  const signature = signatureOf(plugins);
  const pool = createThreadPool(options);
  let leaving: Promise<void> | undefined;

  const lost = new AbortController();
  const told = new Set<string>();

  /** Each refusal by Redis is told once. Of an outage the connection tells. Without a right the worker ends. */
  function complain(error: Error): void {
    if (isDenial(error)) {
      lost.abort(new Error(`Redis refused a right that the worker had: ${error.message}`));
      void close();
      return;
    }
    if (!isRefusal(error) || told.has(error.message)) return;
    told.add(error.message);
    notify?.(`Redis refused: ${error.message}`);
  }

  const isWanted = async ({ id = '', data }: Job<Order>): Promise<boolean> =>
    !data.leased || (await redis.exists(leaseKey(id)).catch(() => 1)) > 0;

  /** A lease that is missing once may be on its way back, after a restart of Redis. */
  const abandonment = (job: Job<Order>): Observable<unknown> =>
    interval(LEASE_CHECK_MS).pipe(
      exhaustMap(() => isWanted(job)),
      pairwise(),
      filter(([before, now]) => !before && !now),
    );

  /** There is none for a chunk that its run no longer wants. */
  async function answer(job: Job<Order>): Promise<ChunkAnswer | undefined> {
    const { id = '', data } = job;
    if (!(await isWanted(job))) return undefined;
    const refusal = mismatch(data.signature, signature);
    if (refusal) return { id, refusal };
    try {
      const computing = pool.run(data.chunk).pipe(takeUntil(abandonment(job)));
      const result = await firstValueFrom(computing, { defaultValue: undefined });
      return result && { id, ...result };
    } catch (error) {
      const { name, message, code } = error as NodeJS.ErrnoException;
      if (code === OTHER_MEANING) return { id, refusal: message };
      return { id, failure: { name, message } };
    }
  }

  async function handle(job: Job<Order>): Promise<void> {
    const reply = await answer(job);
    // A chunk cut short by this worker's leaving is no failure of the run, which will queue it again.
    if (leaving || !reply) return;
    const key = answersKey(job.data.run);
    await repliesTo(
      redis
        .multi()
        .rpush(key, Buffer.from(pack({ ...reply, worker: name })))
        .expire(key, ANSWER_SECONDS),
    ).catch(complain);
    if (!('refusal' in reply)) return;
    notify?.(`refused a chunk: ${reply.refusal}`);
    await sleep(REFUSAL_MS);
  }

  function announce(): void {
    if (redis.status !== 'ready') return;
    const presence = JSON.stringify({ ...signature, threads });
    const commands = redis
      .multi()
      .set(workerKey(name), presence, 'PX', SILENCE_MS)
      .sadd(WORKERS, name);
    repliesTo(commands).catch(complain);
  }

  announce();
  const heartbeat = setInterval(announce, SILENCE_MS / 4);
  const worker = new Worker<Order>(QUEUE, handle, {
    connection: redis,
    concurrency: threads,
    lockDuration: SILENCE_MS,
    stalledInterval: SILENCE_MS / 2,
    maxStalledCount: 100,
    runRetryDelay: 1000,
  });
  worker.on('error', complain);

  async function leave(): Promise<void> {
    clearInterval(heartbeat);
    const stopped = worker.close();
    await pool.close();
    await briefly(
      Promise.all([stopped, redis.multi().del(workerKey(name)).srem(WORKERS, name).exec()]),
    );
    void worker.disconnect().catch(() => undefined);
    redis.disconnect();
  }
  const close = (): Promise<void> => (leaving ??= leave());
  return { lost: lost.signal, close };
}
