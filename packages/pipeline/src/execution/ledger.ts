import { addRecords, type Range, type Records, sizeOf, union } from '@boxball/observables/internal';
import { markUnrepeatable, unrepeatableIn, type Witness } from './witness.js';
import type { Plan, Point } from '../planning/plan.js';

export interface Goal {
  /** The target error, as text. Under another the goal does not hold. */
  readonly target: string;
  readonly samples: number;
}

/** What is known of one point: which samples are done, and their summaries. */
export interface Account {
  readonly point: Point;
  readonly records: Records;
  done: readonly Range[];
  /** The back ends that computed them. */
  backends: readonly string[];
  /** The samples to compute. They are fewer than the config's in a shard, or on the way to a target error. */
  wanted: readonly Range[];
  /** How many samples' worth of work the unfinished chunks have told of. */
  underWay: number;
  /** On the way to a target error: how many samples the round under way ends with. */
  goal?: Goal;
  /** Kept where a plugin takes part. */
  witness?: Witness;
  /** A witness that is cheap enough for every thread to compute. */
  trial?: Witness;
  /** What went wrong in computing its chunks, though it changed no digit. */
  readonly warnings: Set<string>;
  /** Set while `records` and `done` disagree. If that lasts, a merge failed, and it must not be stored. */
  merging: boolean;
}

/** An account for each point of a plan. */
export type Ledger = readonly Account[];

export function emptyLedger(plan: Plan): Ledger {
  return plan.points.map((point) => ({
    point,
    records: new Map(),
    done: [],
    backends: [],
    wanted: [[0, point.config.samples]],
    underWay: 0,
    warnings: new Set(),
    merging: false,
  }));
}

/** Keeps what a trial has shown of columns that do not repeat. */
export function noteUnrepeatable(account: Account, found: Witness): void {
  const columns = unrepeatableIn(found);
  account.witness &&= markUnrepeatable(account.witness, columns);
  account.trial &&= markUnrepeatable(account.trial, columns);
}

/** Adds samples to an account, in place. None of them may be in it yet. The account may keep `records` as its own. */
export function credit(
  account: Account,
  samples: readonly Range[],
  records: Records,
  backends: readonly string[],
): void {
  const done = union(account.done, samples);
  if (sizeOf(done) !== sizeOf(account.done) + sizeOf(samples)) {
    throw new Error('some samples were about to be counted twice');
  }
  account.merging = true;
  if (account.records.size === 0) records.forEach((byTime, id) => account.records.set(id, byTime));
  else addRecords(account.records, records, account.point.schedules);
  account.done = done;
  account.backends = [...new Set([...account.backends, ...backends])];
  account.merging = false;
}
