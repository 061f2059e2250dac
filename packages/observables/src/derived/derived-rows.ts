/** Exact values for the rows of an observable that has said nothing of them. */
import type { Reading, Readings, Statistics, Summary } from '@boxball/stats';
import { DomainError } from '@boxball/tba';
import { cached } from '@boxball/tba/internal';
import { from } from 'rxjs';
import type { ExactValue, Quantity } from '../plugins/observable.js';
import { readFrames } from '../stream/read-frames.js';
import { type Estimator, keyOf } from '../stream/quantities.js';
import type { Schedule } from '../stream/schedule.js';
import { signalsOf } from '../theory/chain/columns.js';
import { onRingOf } from '../theory/chain/derive.js';
import type { History } from '../theory/chain/history.js';
import { remembered } from '../theory/run.js';
import { theoryOf } from '../theory/theory.js';
import { expectationsOf, ROUNDING } from './expectation.js';
import { columnsIn } from './intact.js';
import { Rehearsal } from './rehearsal.js';
import { exactStatistic, type Measured, type Presentation, type Understood } from './statistics.js';

const NOT_OF_A_FRAME =
  'a column is not a total, a largest value or a flow just as the frame gave it';
const NOT_A_TOTAL = 'the score is not a total just as the frame gave it';

function unknown(why = NOT_OF_A_FRAME): never {
  throw new DomainError(why);
}

/** The hooks have run on real rings. If they fail without them, that only costs the exact values. */
function withoutRings<T>(rehearse: () => T): T {
  try {
    return rehearse();
  } catch (error) {
    if (error instanceof DomainError) throw error;
    return unknown('its hooks fail on the empty frame with which its columns are traced');
  }
}

/** What the readings of one name are, and how many of their columns the frame gave. */
interface Named {
  readonly readings: readonly Understood[];
  readonly intact: number;
}

function understand(item: Readings[string], { meanings }: Rehearsal): Named {
  const lists = columnsIn(item).map((columns) => columns.map((column) => meanings.get(column)));
  const readings = [item].flat().map((reading, k): Understood => {
    const { where, logWeights, kind } = (reading ?? {}) as Partial<Reading>;
    if (where || logWeights || kind === 'pooled')
      return () => unknown('a reading is pooled, weighted or of some samples only');
    return (n) => lists[k][n]?.() ?? unknown();
  });
  return { readings, intact: lists.flat().filter(Boolean).length };
}

/** By time and name. */
function rehearse(schedule: Schedule, history: History): Map<number, Map<string, Named>> {
  const { setup, frames, flows } = schedule;
  const times = [...new Set(frames)].sort((a, b) => a - b);
  const rehearsal = new Rehearsal(history, setup, { times, flows });
  const found = new Map<number, Map<string, Named>>();
  let failure: unknown;
  from(times.map((time) => rehearsal.frameAt(time)))
    .pipe(readFrames(schedule))
    .subscribe({
      next({ time, readings }) {
        const names = Object.entries(readings).map(
          ([name, item]) => [name, understand(item, rehearsal)] as const,
        );
        found.set(time, new Map(names));
      },
      error: (error) => (failure = error),
    });
  if (failure) throw failure;
  return found;
}

const rehearsed = new WeakMap<Schedule, () => ReturnType<typeof rehearse>>();

function statisticsAt(
  schedule: Schedule,
  time: number,
  summary: Summary,
  measured: Statistics<Readings>,
  view: Presentation,
): Statistics<Readings> {
  const history = theoryOf(schedule.setup).history();
  const rehearseNow = (): ReturnType<typeof rehearse> =>
    withoutRings(() => rehearse(schedule, history));
  const rehearsal = cached(rehearsed, schedule, () => remembered(rehearseNow));
  const {
    intact = unknown('its columns were not checked when they were stored: add a few samples'),
  } = summary;
  const entries = Object.entries(measured).map(([name, item]) => {
    // Only real rings show whether a column is changed on its way.
    const named = intact.get(name) ? rehearsal().get(time)?.get(name) : undefined;
    const each = [item].flat().map((statistic, k) => {
      const reading =
        (named?.intact === intact.get(name) && named?.readings[k]) || (() => unknown());
      const show: Presentation['show'] = (label, value) =>
        view.show(`${time} ${name} ${k} ${label}`, value);
      return exactStatistic(history, reading, statistic as unknown as Measured, { ...view, show });
    });
    return [name, Array.isArray(item) ? each : each[0]];
  });
  return Object.fromEntries(entries);
}

/** The exact value of a row that has that error. It throws a DomainError that says why there is none. */
type Deriver = (row: Quantity, error: number | null) => ExactValue;

function derivedRows(schedule: Schedule, estimator: Estimator, samples: number): Deriver {
  function evaluate(view: Presentation): Map<string, number> {
    const rows = withoutRings(() =>
      estimator.from?.((...recorded) => statisticsAt(schedule, ...recorded, view)),
    );
    return new Map(rows?.map((row) => [keyOf(row), row.value]));
  }
  const { history } = theoryOf(schedule.setup);
  const found = remembered(() =>
    history().chain.withSitesNeeded(() => expectationsOf(evaluate, samples)),
  );
  return (row, error) => {
    const { value: expectationOf, sites } = found();
    const expected = expectationOf(keyOf(row));
    if (typeof expected === 'string') return unknown(expected);
    const exact = onRingOf(history(), expected.value, sites);
    // Samples that were all alike have missed what is rare, and the row's own units do not tell how rare.
    const isStill =
      (error ?? 0) <= ROUNDING * expected.scale &&
      Math.abs(row.value - exact.value) > 100 * ROUNDING * Math.abs(row.value);
    return isStill ? { ...exact, events: 0 } : exact;
  };
}

/** ln⟨exp(λ · score)⟩, where the score of that observable is the total of a field. */
function derivedLogMean(scorer: Schedule, lambda: number): ExactValue {
  const { setup, flows, probe } = scorer;
  const history = theoryOf(setup).history();
  const rehearsal = new Rehearsal(history, setup, { times: [...new Set([0, setup.steps])], flows });
  const scores = withoutRings(() => {
    const kept = probe.definition.start?.(rehearsal.frameAt(0), setup);
    return probe.definition.score?.(rehearsal.frameAt(setup.steps), { ...setup, kept }) ?? [];
  });
  const column = rehearsal.meanings.get(scores)?.();
  if (column?.kind !== 'window' || column.to - column.from < setup.sites)
    return unknown(NOT_A_TOTAL);
  if (column.formula.isCut)
    return unknown('a tilt may fill a carrier that is too large to be followed');
  const { value, sites } = history.chain.withSitesNeeded(() =>
    history.chain.growthRate(signalsOf(history, column.formula)[0], lambda),
  );
  return onRingOf(history, setup.sites * value, sites);
}

export function deriverFor(
  schedule: Schedule,
  estimator: Estimator,
  samples: number,
): Deriver | undefined {
  const { probe } = schedule.tilt?.scorer ?? schedule;
  if (probe.definition.derive === false) return undefined;
  if (!schedule.tilt) return derivedRows(schedule, estimator, samples);
  const { scorer } = schedule.tilt;
  return ({ quantity, at }) => {
    if (quantity !== 'scgf') return unknown('of a score only the generating function is derived');
    if (estimator.summary.intact?.get('score') !== 1) return unknown(NOT_A_TOTAL);
    const exact = derivedLogMean(scorer, at?.lambda ?? 0);
    return { ...exact, value: exact.value / Math.max(1, scorer.setup.steps) };
  };
}
