/** The exact statistics of what a frame makes of a field. Each throws a DomainError where there are none. */
import { DomainError } from '@boxball/tba';
import {
  covarianceOver,
  type Law,
  listedCumulant,
  meanOver,
  type Signal,
  type Term,
  tooMuchWork,
  type Window,
} from '@boxball/tba/internal';
import type { Formula } from './formula.js';
import type { History } from './history.js';

/** No law is listed of a sum of more terms. */
const MOST_TERMS = 1000;

/** A multiple of a formula, summed over some sites. With `steps` it is summed over as many times, up to its own. */
export interface Summed extends Window {
  readonly formula: Formula;
  readonly factor: number;
  readonly steps?: number;
}

export type Column =
  | ({ readonly kind: 'window'; readonly formula: Formula } & Window)
  | { readonly kind: 'largest'; readonly formula: Formula }
  | { readonly kind: 'count'; readonly parts: readonly Summed[] };

/** In a stationary state time is counted from the earliest that is read, which takes no copy of the step. */
export function signalsOf(history: History, ...formulas: Formula[]): Signal[] {
  const earliest = Math.min(...formulas.map(({ from }) => from));
  const origin = earliest < Infinity && history.isAsAtFirst(earliest) ? earliest : 0;
  return formulas.map(({ at }) => at(origin));
}

function termsOf(parts: readonly Summed[]): Term[] {
  if (parts.some(({ from, to, steps = 1 }) => (to - from) * steps > MOST_TERMS))
    throw tooMuchWork();
  return parts.flatMap(({ formula, factor, from, to, steps = 1 }) =>
    Array.from({ length: steps }, (_, back) => formula.at(steps - 1 - back)).flatMap((signal) =>
      Array.from({ length: to - from }, (_, k) => ({ signal, x: from + k, factor })),
    ),
  );
}

function meanOfPart(history: History, { formula, factor, steps = 1, ...window }: Summed): number {
  const meanOf = (signal: Signal): number => factor * meanOver(history.chain.means(signal), window);
  if (steps === 1 || history.isAsAtFirst(steps - 1))
    return steps * meanOf(signalsOf(history, formula)[0]);
  let sum = 0;
  // The latest time comes first, since it is the one that may be too much work.
  for (let back = 0; back < steps; back++) sum += meanOf(formula.at(back));
  return sum;
}

export function lawOf(history: History, column: Column): Law {
  const { chain, run } = history;
  if (column.kind === 'count') return chain.lawOfSum(termsOf(column.parts));
  if (column.kind === 'largest')
    return chain.lawOfLargest(signalsOf(history, column.formula)[0], run.sites);
  throw new DomainError('the whole law of a total is not derived');
}

export function covarianceOf(history: History, x: Column, y: Column): number {
  if (x.kind === 'window' && y.kind === 'window') {
    const [f, g] = signalsOf(history, x.formula, y.formula);
    return covarianceOver(history.chain.correlation(f, g), x, y, history.run.sites);
  }
  if (x === y) return cumulantOf(history, x, 2);
  throw new DomainError('covariances are derived only among totals');
}

export function cumulantOf(history: History, column: Column, order: number): number {
  if (column.kind === 'count' && order === 1)
    return column.parts.reduce((sum, part) => sum + meanOfPart(history, part), 0);
  if (column.kind !== 'window') return listedCumulant(lawOf(history, column), order);
  if (order === 1) return meanOfPart(history, { ...column, factor: 1 });
  if (order === 2) return covarianceOf(history, column, column);
  const [signal] = signalsOf(history, column.formula);
  return history.chain.cumulant(signal, order, column, history.run.sites);
}
