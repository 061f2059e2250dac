import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ChunkResult, Executor } from '@boxball/pipeline';
import { type HeldChunk, runTrial, unpack, type Witness } from '@boxball/pipeline/internal';
import { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { mergeMap, Observable, of, share, Subject, type Subscriber } from 'rxjs';
import type { Plugins } from '../plugin-files.js';
import { createThreadPool, type ThreadPool, unwrap } from '../threads.js';
import { addressOf, briefly, type ClusterOptions, isRefusal, repliesTo } from './connection.js';
import {
  type ChunkAnswer,
  answersKey,
  leaseKey,
  mismatch,
  type Order,
  type Presence,
  QUEUE,
  signatureOf,
  workerKey,
  WORKERS,
} from './protocol.js';

const SURVEY_MS = 1000;
/** The chunks of a run that was killed are dropped after this long. */
const LEASE_MS = 5000;
/** A run without workers says so after this many surveys. */
const PATIENCE = 3;
/** Chunks in the queue for each worker thread: one being computed and one waiting. */
const WINDOW = 2;
/** A run shares its own machine with others, and has little to compute there. */
const LOCAL_THREADS = 2;

interface Pending {
  readonly chunk: HeldChunk;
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
  readonly resized = new Subject<void>();
  /** Computes what the workers are held to. */
  readonly local: ThreadPool;
  private readonly id = randomUUID();
  private readonly pending = new Map<string, Pending>();
  private readonly queue: Queue<Order>;
  /** By the config of a point: its trial, while that is being computed. */
  private readonly trials = new Map<string, Observable<Witness>>();
  /** The workers that were ever seen with the run's signature, and those that have refused a chunk. */
  private readonly candidates = new Set<string>();
  private readonly refusers = new Set<string | undefined>();
  private readonly stopping = new AbortController();
  private removals = Promise.resolve();
  private serial = 0;
  private idleSurveys = 0;
  private hasHadAnswer = false;

  constructor(
    private readonly redis: Redis,
    private readonly listener: Redis,
    private readonly plugins: Plugins,
    private readonly options: ClusterOptions,
  ) {
    this.queue = new Queue(QUEUE, {
      connection: redis,
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
      streams: { events: { maxLen: 10 } },
    });
    this.local = createThreadPool({ workers: LOCAL_THREADS, plugins });
    // Of an outage the main connection tells.
    this.queue.on('error', (error) => this.complain(error));
    void this.repeat(() => this.listen(), 0);
    void this.repeat(() => this.survey(), SURVEY_MS);
  }

  run(chunk: HeldChunk): Observable<ChunkResult> {
    const { config, terms } = chunk;
    if (!terms?.excerpts.length) return this.order(chunk);
    const own = this.trials.get(config) ?? runTrial(config, terms, this.local.run).pipe(share());
    this.trials.set(config, own);
    return (terms.trial ? of(terms.trial) : own).pipe(
      mergeMap((trial) => this.order({ ...chunk, terms: { ...terms, trial } })),
    );
  }

  private order(chunk: HeldChunk): Observable<ChunkResult> {
    return new Observable((subscriber) => {
      const id = this.enqueue({ chunk, subscriber, missed: false });
      return () => {
        if (!this.pending.delete(id)) return;
        const removal = [this.redis.del(leaseKey(id)), this.queue.remove(id)];
        this.removals = Promise.allSettled([this.removals, ...removal]).then(() => undefined);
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
    await this.local.close();
  }

  private enqueue(pending: Pending, id = `${this.id}-${this.serial++}`): string {
    this.pending.set(id, pending);
    const order = {
      run: this.id,
      signature: signatureOf(this.plugins),
      chunk: pending.chunk,
      leased: true,
    };
    Promise.all([this.renewLease(id), this.queue.add('chunk', order, { jobId: id })]).catch(
      (error: Error) => this.complain(error),
    );
    return id;
  }

  private renewLease(id: string): Promise<unknown> {
    return this.redis.set(leaseKey(id), '', 'PX', LEASE_MS);
  }

  /** A refusal by Redis itself, such as for lack of memory, would otherwise look like a slow run. */
  private complain(error: Error): void {
    if (!isRefusal(error)) return;
    for (const { subscriber } of [...this.pending.values()])
      subscriber.error(new Error(`Redis refused: ${error.message}`));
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
    const answer = bytes && (unpack(bytes) as ChunkAnswer);
    const pending = answer && this.pending.get(answer.id);
    if (!answer || !pending) return;
    const { chunk, subscriber } = pending;
    if ('refusal' in answer) return this.noteRefusal(subscriber, answer.refusal, answer.worker);
    if ('records' in answer && chunk.terms?.trial && !answer.trial)
      return this.noteRefusal(subscriber, 'its Boxball is too old to check what plugins compute');
    this.pending.delete(answer.id);
    this.hasHadAnswer = true;
    this.redis.del(leaseKey(answer.id)).catch((error: Error) => this.complain(error));
    try {
      subscriber.next(unwrap(answer));
      subscriber.complete();
    } catch (error) {
      subscriber.error(error);
    }
  }

  /**
   * The job is gone from the queue, so the survey puts it back for a worker that can take it.
   * One that could may be restarting. If there never was one, the refusal is the likely reason.
   */
  private async noteRefusal(
    subscriber: Pending['subscriber'],
    reason: string,
    worker?: string,
  ): Promise<void> {
    const isNews = !this.refusers.has(worker);
    this.refusers.add(worker);
    await this.countThreads();
    const message = `a worker refused the run: ${reason}`;
    if (!this.hasHadAnswer && [...this.candidates].every((name) => this.refusers.has(name)))
      subscriber.error(new Error(message));
    else if (isNews) this.options.notify?.(message);
  }

  /** The threads of the workers that can compute this run. */
  private async countThreads(): Promise<number> {
    const names = await this.redis.smembers(WORKERS);
    const entries = names.length > 0 ? await this.redis.mget(names.map(workerKey)) : [];
    const gone = names.filter((_, k) => entries[k] === null);
    if (gone.length > 0) await this.redis.srem(WORKERS, gone);
    const workers = entries.flatMap((entry, k) =>
      entry === null ? [] : [{ ...(JSON.parse(entry) as Presence), name: names[k] }],
    );
    const fit = workers.filter(
      (worker) => !mismatch(signatureOf(this.plugins), worker) && !this.refusers.has(worker.name),
    );
    for (const { name } of fit) this.candidates.add(name);
    return fit.reduce((threads, worker) => threads + worker.threads, 0);
  }

  private async survey(): Promise<void> {
    await Promise.all([...this.pending.keys()].map((id) => this.renewLease(id)));
    await this.followWorkers();
    await this.requeueLost();
  }

  private async followWorkers(): Promise<void> {
    const threads = await this.countThreads();
    const concurrency = WINDOW * Math.max(1, threads);
    if (concurrency !== this.concurrency) {
      this.concurrency = concurrency;
      this.resized.next();
    }
    this.idleSurveys = threads === 0 && this.pending.size > 0 ? this.idleSurveys + 1 : 0;
    if (this.idleSurveys !== PATIENCE) return;
    this.options.notify?.(
      `no worker is there that can compute this run; waiting for one: boxball worker --redis ${addressOf(this.options.url)}`,
    );
  }

  /** A job is lost unless it has its data, and is on the list of the waiting or of the active ones. */
  private async requeueLost(): Promise<void> {
    const jobs = [...this.pending];
    if (jobs.length === 0) return;
    const questions = this.redis.multi();
    for (const list of ['wait', 'active']) questions.lrange(this.queue.toKey(list), 0, -1);
    for (const [id] of jobs) questions.exists(this.queue.toKey(id));
    const [waiting, active, ...exists] = await repliesTo(questions);
    const listed = new Set([waiting, active].flat());
    for (const [k, [id, pending]] of jobs.entries()) {
      const gone = !exists[k] || !listed.has(id);
      // Once gone may mean that its answer is on the way.
      if (gone && pending.missed) {
        await this.redis.del(this.queue.toKey(id));
        if (this.pending.has(id)) this.enqueue({ ...pending, missed: false }, id);
      }
      pending.missed = gone;
    }
  }
}
