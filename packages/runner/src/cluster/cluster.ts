import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Chunk, ChunkResult, Executor } from '@boxball/pipeline';
import { unpack } from '@boxball/pipeline/internal';
import { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { Observable, type Subscriber } from 'rxjs';
import type { Plugins } from '../plugin-files.js';
import { unwrap } from '../threads.js';
import { addressOf, briefly, type ClusterOptions } from './connection.js';
import {
  type Answer,
  answersKey,
  mismatch,
  type Order,
  type Presence,
  QUEUE,
  signatureOf,
  workerKey,
  WORKERS,
} from './protocol.js';

const SURVEY_MS = 1000;
/** Chunks in the queue for each worker thread: one being computed and one waiting. */
const WINDOW = 2;

interface Pending {
  readonly chunk: Chunk;
  readonly subscriber: Subscriber<ChunkResult>;
  /** Whether the last survey found its job gone. */
  missed: boolean;
}

/**
 * An executor that queues chunks for `boxball worker` processes. It trusts Redis with nothing: a job
 * that vanishes unanswered, as in a restart, is queued again, and a second answer is dropped.
 */
export class Cluster implements Executor {
  concurrency = WINDOW;
  private readonly id = randomUUID();
  private readonly pending = new Map<string, Pending>();
  private readonly queue: Queue<Order>;
  private readonly listener: Redis;
  private readonly stopping = new AbortController();
  private removals = Promise.resolve();
  private serial = 0;
  private idleSurveys = 0;

  constructor(
    private readonly redis: Redis,
    private readonly plugins: Plugins,
    private readonly options: ClusterOptions,
  ) {
    this.queue = new Queue(QUEUE, {
      connection: redis,
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
      streams: { events: { maxLen: 10 } },
    });
    this.listener = redis.duplicate();
    // The main connection tells of an outage.
    this.queue.on('error', () => undefined);
    this.listener.on('error', () => undefined);
    void this.repeat(() => this.listen(), 0);
    void this.repeat(() => this.survey(), SURVEY_MS);
  }

  run(chunk: Chunk): Observable<ChunkResult> {
    return new Observable((subscriber) => {
      const id = this.enqueue({ chunk, subscriber, missed: false });
      return () => {
        if (!this.pending.delete(id)) return;
        this.removals = Promise.allSettled([this.removals, this.queue.remove(id)]).then(
          () => undefined,
        );
      };
    });
  }

  async close(): Promise<void> {
    this.stopping.abort();
    this.listener.disconnect();
    await briefly(
      Promise.all([this.removals, this.redis.del(answersKey(this.id))]).then(() =>
        this.queue.close(),
      ),
    );
    this.redis.disconnect();
  }

  private enqueue(pending: Pending, id = `${this.id}-${this.serial++}`): string {
    this.pending.set(id, pending);
    const order = { run: this.id, signature: signatureOf(this.plugins), chunk: pending.chunk };
    this.queue.add('chunk', order, { jobId: id }).catch((error: Error) => this.complain(error));
    return id;
  }

  /** A refusal by Redis itself, such as for lack of memory, would otherwise look like a slow run. */
  private complain(error: Error): void {
    if (error.name === 'ReplyError' && !/^(LOADING|NOSCRIPT|UNBLOCKED)/.test(error.message)) {
      for (const { subscriber } of [...this.pending.values()])
        subscriber.error(new Error(`Redis refused: ${error.message}`));
    }
  }

  private async repeat(task: () => Promise<void>, pause: number): Promise<void> {
    const { signal } = this.stopping;
    while (!signal.aborted) {
      const wait = await task().then(
        () => pause,
        (error: Error) => (this.complain(error), SURVEY_MS),
      );
      if (wait > 0) await sleep(wait, undefined, { signal }).catch(() => undefined);
    }
  }

  private async listen(): Promise<void> {
    const [, bytes] = (await this.listener.blpopBuffer(answersKey(this.id), 5)) ?? [];
    const answer = bytes && (unpack(bytes) as Answer);
    const subscriber = answer && this.pending.get(answer.id)?.subscriber;
    if (!answer || !subscriber) return;
    if ('refusal' in answer) {
      // The job is gone from the queue, so the survey puts it back for a worker that can take it.
      if ((await this.countThreads()) === 0)
        subscriber.error(new Error(`a worker refused the run: ${answer.refusal}`));
      return;
    }
    this.pending.delete(answer.id);
    try {
      subscriber.next(unwrap(answer));
      subscriber.complete();
    } catch (error) {
      subscriber.error(error);
    }
  }

  /** The threads of the workers that can compute this run. */
  private async countThreads(): Promise<number> {
    const names = await this.redis.smembers(WORKERS);
    const entries = names.length > 0 ? await this.redis.mget(names.map(workerKey)) : [];
    const gone = names.filter((_, k) => entries[k] === null);
    if (gone.length > 0) await this.redis.srem(WORKERS, gone);
    const workers = entries.flatMap((entry) =>
      entry === null ? [] : [JSON.parse(entry) as Presence],
    );
    const fit = workers.filter((worker) => !mismatch(signatureOf(this.plugins), worker));
    return fit.reduce((threads, worker) => threads + worker.threads, 0);
  }

  private async survey(): Promise<void> {
    const threads = await this.countThreads();
    this.concurrency = WINDOW * Math.max(1, threads);
    this.idleSurveys = threads === 0 && this.pending.size > 0 ? this.idleSurveys + 1 : 0;
    if (this.idleSurveys === 3) {
      this.options.notify?.(
        `no worker is there; waiting for one: boxball worker --redis ${addressOf(this.options.url)}`,
      );
    }
    const jobs = [...this.pending];
    const found = await Promise.all(jobs.map(([id]) => this.redis.exists(this.queue.toKey(id))));
    jobs.forEach(([id, pending], k) => {
      // Once gone may mean that its answer is on the way.
      if (!found[k] && pending.missed && this.pending.has(id))
        this.enqueue({ ...pending, missed: false }, id);
      pending.missed = !found[k];
    });
  }
}
