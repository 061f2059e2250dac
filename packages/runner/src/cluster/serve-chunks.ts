import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { pack } from '@boxball/pipeline/internal';
import { type Job, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import { firstValueFrom } from 'rxjs';
import type { Plugins } from '../plugin-files.js';
import { createThreadPool, type ThreadOptions } from '../threads.js';
import { briefly, type ClusterOptions } from './connection.js';
import {
  type Answer,
  answersKey,
  mismatch,
  type Order,
  QUEUE,
  signatureOf,
  workerKey,
  WORKERS,
} from './protocol.js';

/** A worker that is silent for this long has lost its place, and its chunks go to others. */
const SILENCE_MS = 4000;
/** The answers to a run that was killed go after this long. */
const ANSWER_SECONDS = 600;
/** After a refusal a worker stands back, so that one that can compute the chunk gets it. */
const REFUSAL_MS = 1500;

export function serveChunks(
  redis: Redis,
  plugins: Plugins,
  threads: number,
  { notify, backend }: ClusterOptions & ThreadOptions,
): { close(): Promise<void> } {
  const [name, signature] = [randomUUID(), signatureOf(plugins)];
  const pool = createThreadPool({ workers: threads, plugins, backend });
  let closing = false;

  async function answer({ id = '', data }: Job<Order>): Promise<Answer> {
    const refusal = mismatch(data.signature, signature);
    if (refusal) return { id, refusal };
    try {
      return { id, ...(await firstValueFrom(pool.run(data.chunk))) };
    } catch (error) {
      const { name, message } = error as Error;
      return { id, failure: { name, message } };
    }
  }

  async function handle(job: Job<Order>): Promise<void> {
    const reply = await answer(job);
    // A chunk cut short by this worker's leaving is no failure of the run, which will queue it again.
    if (closing) return;
    const key = answersKey(job.data.run);
    await redis
      .multi()
      .rpush(key, Buffer.from(pack(reply)))
      .expire(key, ANSWER_SECONDS)
      .exec();
    if (!('refusal' in reply)) return;
    notify?.(`refused a chunk: ${reply.refusal}`);
    await sleep(REFUSAL_MS);
  }

  function announce(): void {
    if (redis.status !== 'ready') return;
    const presence = JSON.stringify({ ...signature, threads });
    redis
      .multi()
      .set(workerKey(name), presence, 'PX', SILENCE_MS)
      .sadd(WORKERS, name)
      .exec()
      .catch(() => undefined);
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
  // The connection tells of an outage, and the run queues again what is lost in it.
  worker.on('error', () => undefined);

  return {
    async close() {
      closing = true;
      clearInterval(heartbeat);
      const stopped = worker.close();
      await pool.close();
      await briefly(
        Promise.all([stopped, redis.multi().del(workerKey(name)).srem(WORKERS, name).exec()]),
      );
      void worker.disconnect().catch(() => undefined);
      redis.disconnect();
    },
  };
}
