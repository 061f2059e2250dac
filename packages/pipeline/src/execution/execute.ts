import { InputError } from '@boxball/lattice';
import type { Registry } from '@boxball/observables';
import { estimateRecords, type Records } from '@boxball/observables/internal';
import {
  defer,
  map,
  merge,
  mergeMap,
  NEVER,
  Observable,
  observeOn,
  of,
  queueScheduler,
  Subject,
  takeWhile,
  tap,
  timer,
} from 'rxjs';
import type { Chunk, ChunkListener, ChunkResult } from './chunk.js';
import { computeChunk } from './compute-chunk.js';
import { type Assignment, Dispatcher } from './dispatcher.js';
import { credit, emptyLedger, type Ledger, noteUnrepeatable } from './ledger.js';
import { gigabytes, measuredBytes, MOST_BYTES } from '../planning/memory.js';
import type { Plan, Point } from '../planning/plan.js';
import { pointsAreAlike } from '../results/figure-checks.js';
import { type Progress, progressOf } from './progress.js';
import { type HeldResult, requireTrial } from './terms.js';
import { witnessOf } from './witness.js';
import { decodeRecords } from './wire.js';

/** Where chunks are computed. */
export interface Executor {
  /** How many chunks to keep under way. It may change during a run. */
  readonly concurrency: number;
  /** Emits when `concurrency` has changed, so that new workers need not wait for a chunk to end. */
  readonly resized?: Observable<unknown>;
  /** Emits once. Unsubscribing abandons the chunk. It need not call `onProgress`. */
  run(chunk: Chunk, onProgress?: ChunkListener): Observable<ChunkResult>;
}

/** Computes chunks on the calling thread, with a pause for the event loop before each. */
export function inThisThread(registry?: Registry): Executor {
  return {
    concurrency: 1,
    run: (chunk, onProgress) =>
      timer(0).pipe(mergeMap(() => computeChunk(chunk, { registry, onProgress }))),
  };
}

/**
 * What is wrong with a plugin's estimates, or with its size, should show after one chunk and not after
 * the last. That chunk is not kept, so the folder can be used again once the plugin is mended.
 */
function checkPlugins(plan: Plan, { schedules }: Point, records: Records): void {
  const plugins = schedules.filter(({ probe }) => probe.definition.file);
  if (plugins.length === 0) return;
  const bytes = measuredBytes(records) * plan.points.length;
  if (bytes > MOST_BYTES) {
    throw new InputError(
      `with the columns that ${plugins.map(({ probe }) => probe.id).join(' and ')} returned, the run would take about ${gigabytes(bytes)} of memory, and the limit is ${gigabytes(MOST_BYTES)}: split its sweep, or measure less`,
    );
  }
  // The chain's work is shared out in the order of all observables, so it waits for them.
  estimateRecords(plugins, records, { derive: false });
}

/** Which coordinates and quantities there are shows only in the rows. What is computed by then is kept. */
function firstRowsCheck(plan: Plan): (progress: Progress) => void {
  let isDue = plan.checkRows !== undefined && pointsAreAlike(plan.config, plan.points);
  return (progress) => {
    if (!isDue) return;
    const { rows } = progress.result();
    isDue = rows.length === 0;
    plan.checkRows?.(rows);
  };
}

/** Computes what the ledger wants and does not have, and adds it in place. */
export function fillLedger(plan: Plan, ledger: Ledger, executor: Executor): Observable<Progress> {
  return defer(() => {
    const dispatcher = new Dispatcher(ledger, executor);
    const settled = new Subject<void>();
    let checked = false;

    function settle(assignment: Assignment, result: HeldResult): Progress {
      const { account } = assignment.queue;
      const { first, samples, terms } = assignment.chunk;
      // The first chunks of a point set out before its trial is known.
      if (result.trial) requireTrial({ ...terms, trial: account.trial }, result.trial);
      const records = decodeRecords(result.records);
      if (!checked) checkPlugins(plan, account.point, records);
      checked = true;
      account.trial ??= result.trial;
      if (terms.excerpts.length > 0) account.witness ??= witnessOf({ first, samples }, records);
      if (result.trial) noteUnrepeatable(account, result.trial);
      credit(account, [[first, first + samples]], records, [result.backend]);
      for (const warning of result.warnings ?? []) account.warnings.add(warning);
      dispatcher.report(assignment, result);
      return progressOf(plan, ledger);
    }

    function compute(assignment: Assignment): Observable<Progress> {
      const { account } = assignment.queue;
      return new Observable((subscriber) => {
        let told = 0;
        function onProgress(samples: number): void {
          if (subscriber.closed) return;
          told += samples;
          account.underWay += samples;
          subscriber.next(progressOf(plan, ledger));
        }
        const results = executor.run(assignment.chunk, onProgress).pipe(
          tap(() => (account.underWay = Math.max(0, account.underWay - told))),
          map((result) => settle(assignment, result)),
        );
        return results.subscribe(subscriber);
      });
    }

    // A chunk is made only when there is room for it. The scheduler keeps the stack flat.
    const chunks = merge(settled, executor.resized ?? NEVER, of(undefined)).pipe(
      observeOn(queueScheduler),
      takeWhile(() => !dispatcher.finished),
      mergeMap(() => dispatcher.next()),
      mergeMap((assignment) => compute(assignment).pipe(tap({ complete: () => settled.next() }))),
    );
    return merge(of(progressOf(plan, ledger)), chunks).pipe(tap(firstRowsCheck(plan)));
  });
}

/** Runs a plan. It emits at the start, after each chunk, and during the moves of a tilt; unsubscribing stops the work. */
export function execute(plan: Plan, executor: Executor = inThisThread()): Observable<Progress> {
  return defer(() => fillLedger(plan, emptyLedger(plan), executor));
}
