import type { Registry } from '@boxball/observables';
import { estimateRecords } from '@boxball/observables/internal';
import { defer, expand, from, map, mergeMap, type Observable, of, timer } from 'rxjs';
import { type Chunk, type ChunkResult, computeChunk } from './chunk.js';
import { type Assignment, Dispatcher } from './dispatcher.js';
import { type Account, credit, emptyLedger, type Ledger } from './ledger.js';
import type { Plan } from './plan.js';
import { type Progress, progressOf } from './progress.js';
import { decodeRecords } from './wire.js';

/** Where chunks are computed. */
export interface Executor {
  /** How many chunks to keep under way. It may change during a run. */
  readonly concurrency: number;
  /** Emits once. Unsubscribing abandons the chunk. */
  run(chunk: Chunk): Observable<ChunkResult>;
}

/** Computes chunks on the calling thread, with a pause for the event loop before each. */
export function inThisThread(registry?: Registry): Executor {
  return {
    concurrency: 1,
    run: (chunk) => timer(0).pipe(mergeMap(() => computeChunk(chunk, registry))),
  };
}

/** A fault in a plugin's `estimate` or `exact` should show after one chunk, not after the last. */
function rehearse({ point, records }: Account): void {
  estimateRecords(
    point.schedules.filter(({ probe }) => probe.definition.file),
    records,
  );
}

/** Computes what the ledger wants and does not have, and adds it in place. */
export function fillLedger(plan: Plan, ledger: Ledger, executor: Executor): Observable<Progress> {
  return defer(() => {
    const dispatcher = new Dispatcher(ledger, executor);
    let rehearsed = false;

    function settle(assignment: Assignment, result: ChunkResult): Progress {
      const { records, backend } = result;
      const { account, chunk } = assignment;
      dispatcher.report(assignment, result);
      credit(account, [[chunk.first, chunk.first + chunk.samples]], decodeRecords(records), [
        backend,
      ]);
      if (!rehearsed) rehearse(account);
      rehearsed = true;
      return progressOf(plan, ledger);
    }

    // Each chunk that ends starts the next ones, so none is made before there is room for it.
    const startMore = (): Observable<Progress> =>
      from(dispatcher.next()).pipe(
        mergeMap((assignment) =>
          executor.run(assignment.chunk).pipe(map((result) => settle(assignment, result))),
        ),
      );
    return of(progressOf(plan, ledger)).pipe(expand(startMore));
  });
}

/** Runs a plan. It emits at the start and after each chunk; unsubscribing stops the work. */
export function execute(plan: Plan, executor: Executor = inThisThread()): Observable<Progress> {
  return defer(() => fillLedger(plan, emptyLedger(plan), executor));
}
