import { InputError } from '@boxball/lattice';
import type { Row } from '@boxball/observables';
import { estimateRecords, suggest } from '@boxball/observables/internal';
import { concat, defer, EMPTY, type Observable } from 'rxjs';
import { GRAIN } from './dispatcher.js';
import { type Executor, fillLedger } from './execute.js';
import type { Account, Ledger } from './ledger.js';
import type { Plan } from './plan.js';
import type { Progress } from './progress.js';

export interface TargetError {
  readonly error: number;
  /** Whether `error` is a share of each value. */
  readonly relative: boolean;
  /** The quantity or observable whose rows count. By default all do, except those of histograms. */
  readonly only?: string;
}

/** Enough samples for their error bar to be trusted. */
const FIRST_ROUND = 2 * GRAIN;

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
  // A histogram always has bins that were hit once.
  const solid = named.filter(({ quantity }) => quantity !== 'probability' && quantity !== 'rate');
  return solid.length > 0 ? solid : named;
}

/** How many samples a point should have next. It depends on its rows alone, so a run repeats. */
function nextGoal({ point, records }: Account, have: number, target: TargetError): number {
  const { rows } = estimateRecords(point.schedules, records);
  const excess = rowsThatCount(rows, target).reduce((worst, { value, error }) => {
    const allowed = target.error * (target.relative ? Math.abs(value ?? 0) : 1);
    return error ? Math.max(worst, error / allowed) : worst;
  }, 0);
  if (excess <= 1) return have;
  const goal = GRAIN * Math.ceil((have * Math.min(8, 1.1 * excess ** 2)) / GRAIN);
  return Math.min(point.config.samples, goal);
}

/** Fills a ledger in rounds, until each point is as precise as wanted or has all of its samples. */
export function fillToTarget(
  plan: Plan,
  ledger: Ledger,
  executor: Executor,
  target: TargetError,
): Observable<Progress> {
  function round(goals: readonly number[]): Observable<Progress> {
    ledger.forEach((account, k) => (account.wanted = [[0, goals[k]]]));
    const next = defer(() => {
      const further = ledger.map((account, k) => nextGoal(account, goals[k], target));
      return further.some((goal, k) => goal > goals[k]) ? round(further) : EMPTY;
    });
    return concat(fillLedger(plan, ledger, executor), next);
  }
  return defer(() =>
    round(
      ledger.map(({ point, done }) =>
        Math.min(point.config.samples, Math.max(FIRST_ROUND, done.at(-1)?.[1] ?? 0)),
      ),
    ),
  );
}
