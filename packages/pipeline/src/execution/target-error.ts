import { InputError } from '@boxball/lattice';
import type { Row } from '@boxball/observables';
import { equalsExact, estimateRecords, FEWEST_EVENTS, sizeOf } from '@boxball/observables/internal';
import { suggest } from '@boxball/text';
import { concat, defer, EMPTY, type Observable } from 'rxjs';
import { GRAIN } from './dispatcher.js';
import { type Executor, fillLedger } from './execute.js';
import type { Account, Ledger } from './ledger.js';
import type { Plan } from '../planning/plan.js';
import type { Progress } from './progress.js';
import { describeValues, locateWarnings } from '../results/result.js';

export interface TargetError {
  readonly error: number;
  /** Whether `error` is a share of each value. */
  readonly relative: boolean;
  /** The quantity or observable whose rows count. By default all do, except those of histograms. */
  readonly only?: string;
}

/** Enough samples for their error bar to be trusted. */
const FIRST_ROUND = 2 * GRAIN;
/** A round multiplies the samples by this at most, since a first error bar may be far off. */
const LARGEST_GROWTH = 8;
/** A round aims a little past the target, so that it is likely to be the last. */
const MARGIN = 1.1;

/** A histogram always has bins that were hit once. */
const isBin = ({ quantity, at, events }: Row): boolean =>
  quantity === 'probability' || quantity === 'rate' || ('value' in at && events !== undefined);

function rowsThatCount(rows: readonly Row[], { only }: TargetError): readonly Row[] {
  const named = rows.filter(({ quantity, observable }) =>
    [undefined, quantity, observable].includes(only),
  );
  if (only !== undefined && named.length === 0) {
    const names = [...new Set(rows.flatMap(({ quantity, observable }) => [quantity, observable]))];
    throw new InputError(
      `the target error names ${only}, which no row has: ${suggest(only, names)}`,
    );
  }
  const solid = named.filter((row) => !isBin(row));
  return solid.length > 0 ? solid : named;
}

/** Whether a row's error bar can be believed. One of 0 can only where the theory says that nothing varies. */
function hasEvidence(row: Row): boolean {
  if (row.value === null || row.error === null) return false;
  if (row.error === 0) return equalsExact(row);
  return isBin(row) || (row.events ?? Infinity) >= FEWEST_EVENTS;
}

/** The row that is furthest from the target, and how many times too large its error is. */
function worstRow({ point, records }: Account, target: TargetError): { row?: Row; excess: number } {
  let worst: { row?: Row; excess: number } = { excess: 0 };
  for (const row of rowsThatCount(estimateRecords(point.schedules, records).rows, target)) {
    if (!hasEvidence(row)) return { row, excess: Infinity };
    const allowed = target.error * (target.relative ? Math.abs(row.value ?? 0) : 1);
    if (row.error && row.error / allowed > worst.excess)
      worst = { row, excess: row.error / allowed };
  }
  return worst;
}

/** How many samples a point should have next. It depends on its rows alone, so a run repeats. */
function nextGoal(account: Account, have: number, target: TargetError): number {
  const { excess } = worstRow(account, target);
  if (excess <= 1) return have;
  return GRAIN * Math.ceil((have * Math.min(LARGEST_GROWTH, MARGIN * excess ** 2)) / GRAIN);
}

/** A run that was stopped within a round ends that round first, as it would have. */
function firstGoal({ done, goal }: Account, target: string): number {
  const reached = done.at(-1)?.[1] ?? 0;
  return Math.max(FIRST_ROUND, reached, goal?.target === target ? goal.samples : 0);
}

/** Fills a ledger in rounds, until each point is as precise as wanted or has all of its samples. */
export function fillToTarget(
  plan: Plan,
  ledger: Ledger,
  executor: Executor,
  target: TargetError,
): Observable<Progress> {
  const name = `${target.only ?? ''}=${target.error}${target.relative ? ' relative' : ''}`;
  function round(goals: readonly number[]): Observable<Progress> {
    const ends = ledger.map(({ point }, k) => Math.min(point.config.samples, goals[k]));
    ledger.forEach((account, k) => {
      account.goal = { target: name, samples: goals[k] };
      account.wanted = [[0, ends[k]]];
    });
    const next = defer(() => {
      const further = ledger.map((account, k) => {
        const goal = nextGoal(account, ends[k], target);
        return ends[k] < account.point.config.samples ? goal : goals[k];
      });
      return further.some((goal, k) => goal > goals[k]) ? round(further) : EMPTY;
    });
    return concat(fillLedger(plan, ledger, executor), next);
  }
  return defer(() => round(ledger.map((account) => firstGoal(account, name))));
}

/** For each point that has all its samples and still misses the target: which row does, and why. */
export function targetWarnings(ledger: Ledger, target: TargetError): string[] {
  return ledger.flatMap((account) => {
    if (sizeOf(account.done) < account.point.config.samples) return [];
    const { row, excess } = worstRow(account, target);
    if (!row || excess <= 1) return [];
    const name = `${row.observable} ${row.quantity} ${describeValues(row.at)}`.trimEnd();
    const reason = hasEvidence(row)
      ? `the error of ${name} is still ${excess.toPrecision(2)} times as large`
      : `too few samples carry ${name} for its error to be known`;
    return locateWarnings(account.point, [`the target error was not reached: ${reason}`]);
  });
}
