import type { Registry } from '@boxball/observables';
import { estimateRecords } from '@boxball/observables/internal';
import {
  defer,
  EMPTY,
  expand,
  map,
  mergeMap,
  type Observable,
  range,
  startWith,
  timer,
} from 'rxjs';
import { type Chunk, type ChunkResult, computeChunk } from './chunk.js';
import { Dispatcher } from './dispatcher.js';
import { type Account, credit, emptyLedger, type Ledger } from './ledger.js';
import type { Plan } from './plan.js';
import { sizeOf } from './ranges.js';
import { createResult, type Result } from './result.js';
import { decodeRecords } from './wire.js';

/** Where chunks are computed. */
export interface Executor {
  /** How many chunks to keep under way. */
  readonly concurrency: number;
  /** Emits once. Unsubscribing abandons the chunk. */
  run(chunk: Chunk): Observable<ChunkResult>;
}

/** How far a run has come. */
export interface Progress {
  readonly samples: number;
  readonly totalSamples: number;
  /** Sites × steps × samples, so far. */
  readonly siteUpdates: number;
  /** The share of the work that is done, from 0 to 1. */
  readonly fraction: number;
  /** The result of all samples that are done when it is called. */
  result(): Result;
}

/** Drawing a ring costs about as much as this many steps. */
const SAMPLING_STEPS = 50;

/** Computes chunks on the calling thread, with a pause for the event loop before each. */
export function inThisThread(registry?: Registry): Executor {
  return {
    concurrency: 1,
    run: (chunk) => timer(0).pipe(mergeMap(() => computeChunk(chunk, registry))),
  };
}

export function progressOf(plan: Plan, ledger: Ledger): Progress {
  const sum = (term: (done: number, all: number, sites: number, steps: number) => number): number =>
    plan.points.reduce((total, { config: { samples, lattice, dynamics } }, k) => {
      return total + term(sizeOf(ledger[k].done), samples, lattice.sites, dynamics.steps);
    }, 0);
  const work = sum((done, _, sites, steps) => done * sites * (steps + SAMPLING_STEPS));
  return {
    samples: sum((done) => done),
    totalSamples: sum((_, all) => all),
    siteUpdates: sum((done, _, sites, steps) => done * sites * steps),
    fraction: work / sum((_, all, sites, steps) => all * sites * (steps + SAMPLING_STEPS)),
    result: () => createResult(plan, ledger),
  };
}

/** A fault in a plugin's `estimate` or `exact` should show after one chunk, not after the last. */
function rehearse({ point, records }: Account): void {
  estimateRecords(
    point.schedules.filter(({ probe }) => probe.definition.file),
    records,
  );
}

/** Runs a plan. It emits at the start and after each chunk; unsubscribing stops the work. */
export function execute(plan: Plan, executor: Executor = inThisThread()): Observable<Progress> {
  return defer(() => {
    const ledger = emptyLedger(plan);
    const dispatcher = new Dispatcher(plan, ledger, executor.concurrency);
    let rehearsed = false;
    function runNext(): Observable<Progress> {
      const assignment = dispatcher.next();
      if (!assignment) return EMPTY;
      const { first, samples } = assignment.chunk;
      return executor.run(assignment.chunk).pipe(
        map(({ records, seconds }) => {
          dispatcher.report(assignment, seconds);
          const account = ledger[assignment.point];
          credit(account, [[first, first + samples]], decodeRecords(records));
          if (!rehearsed) rehearse(account);
          rehearsed = true;
          return progressOf(plan, ledger);
        }),
      );
    }
    // Each chunk that ends starts the next, so none is made before a worker is free.
    return range(executor.concurrency).pipe(
      mergeMap(runNext),
      expand(runNext),
      startWith(progressOf(plan, ledger)),
    );
  });
}
