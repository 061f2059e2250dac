import { InputError } from '@boxball/lattice';
import type { EstimateOptions } from '@boxball/observables';
import type { Executor, Plan, Progress, Result } from '@boxball/pipeline';
import {
  createResult,
  emptyLedger,
  fillLedger,
  fillToTarget,
  requireFewResamples,
  type Shard,
  shardRanges,
  type TargetError,
  targetWarnings,
} from '@boxball/pipeline/internal';
import {
  concat,
  defer,
  EMPTY,
  fromEvent,
  lastValueFrom,
  merge,
  NEVER,
  type Observable,
  repeat,
  takeUntil,
  tap,
  timer,
  ignoreElements,
} from 'rxjs';
import { NO_PLUGINS, type Plugins } from './plugin-files.js';
import { shardWarnings } from './store/inspect.js';
import { openStore, type Store } from './store/store.js';

/** A checkpoint waits at least this many times as long as the last one took. */
const CHECKPOINT_PATIENCE = 60;

export interface RunOptions extends EstimateOptions {
  /** Where the chunks are computed. */
  readonly executor: Executor;
  /** Those that the plan was made with. */
  readonly plugins?: Plugins;
  /** A folder to checkpoint to. What it holds of this run is not computed again. */
  readonly out?: string;
  /** Seconds between checkpoints; by default 5. */
  readonly checkpoint?: number;
  /** Compute only part `index` of `count`, counting from 1. */
  readonly shard?: Shard;
  /** Stop each point once its errors are this small. */
  readonly targetError?: TargetError;
  /** Stops the run, which then returns what is done. */
  readonly signal?: AbortSignal;
  /** Called at the start, after each chunk, and during the moves of a tilt. */
  onProgress?(progress: Progress): void;
  /** Awaited before the rows are made. An executor that is closed here leaves its memory to them. */
  onComputed?(): Promise<void>;
}

export interface Timing {
  readonly seconds: number;
  /** Those computed now, not those that were stored. */
  readonly siteUpdates: number;
  readonly checkpointSeconds: number;
}

export interface RunResult extends Result {
  /** What this call computed, and how long that took. */
  readonly timing: Timing;
  /** With a target error: whether every point has reached it. */
  readonly reachedTarget?: boolean;
}

/** Saves a store again and again, and keeps count of the time that takes. */
class Checkpoints {
  milliseconds = 0;
  private last = 0;

  constructor(private readonly store?: Store) {}

  save(): void {
    const start = performance.now();
    this.store?.save();
    this.last = performance.now() - start;
    this.milliseconds += this.last;
  }

  /** Never ends, but fails if a checkpoint does. */
  periodically(seconds: number): Observable<never> {
    if (!this.store) return NEVER;
    const pause = defer(() => timer(Math.max(1000 * seconds, CHECKPOINT_PATIENCE * this.last)));
    return pause.pipe(
      tap(() => this.save()),
      repeat(),
      ignoreElements(),
    );
  }
}

/** Runs a plan to its end, or until it is stopped, and keeps what is done. */
export async function runPlan(plan: Plan, options: RunOptions): Promise<RunResult> {
  const { executor, plugins = NO_PLUGINS, out, shard, targetError, signal } = options;
  if (shard && targetError)
    throw new InputError('a shard cannot stop at a target error: it sees only its own samples');
  if (options.resamples) requireFewResamples(plan);
  const start = performance.now();
  const store = out === undefined ? undefined : await openStore(out, plan, plugins, shard);
  const ledger = store?.ledger ?? emptyLedger(plan);
  if (shard)
    for (const account of ledger) account.wanted = shardRanges(shard, account.point.config.samples);

  const checkpoints = new Checkpoints(store);
  const work = targetError
    ? fillToTarget(plan, ledger, executor, targetError)
    : fillLedger(plan, ledger, executor);
  let first: Progress | undefined;
  let last: Progress | undefined;
  // What the plugins compute is decided on this machine, and not by a cluster's workers.
  const { local = executor } = executor as { local?: Executor };
  const progress = concat(store?.begin(local) ?? EMPTY, signal?.aborted ? EMPTY : work).pipe(
    takeUntil(
      merge(
        signal ? fromEvent(signal, 'abort') : NEVER,
        signal?.aborted ? timer(0) : NEVER,
        // The last checkpoint then fails, and says why.
        store ? fromEvent(store.lost, 'abort') : NEVER,
        checkpoints.periodically(options.checkpoint ?? 5),
      ),
    ),
    tap((now) => {
      first ??= now;
      last = now;
      options.onProgress?.(now);
    }),
  );
  try {
    await lastValueFrom(progress, { defaultValue: undefined }).finally(() => checkpoints.save());
  } finally {
    store?.close();
  }

  await options.onComputed?.();
  const result = createResult(plan, ledger, options);
  // That the other shards are missing is no news to a shard.
  const lacking = store && !shard ? shardWarnings(store.manifest, ledger) : [];
  const missed = targetError ? targetWarnings(ledger, targetError) : [];
  const timing = {
    seconds: (performance.now() - start) / 1000,
    siteUpdates: (last?.siteUpdates ?? 0) - (first?.siteUpdates ?? 0),
    checkpointSeconds: checkpoints.milliseconds / 1000,
  };
  return {
    ...result,
    warnings: [...(store?.warnings ?? []), ...lacking, ...result.warnings, ...missed],
    timing,
    ...(targetError && { reachedTarget: !signal?.aborted && missed.length === 0 }),
  };
}
