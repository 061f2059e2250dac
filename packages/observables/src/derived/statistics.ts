/** The statistics that a reading would have with exact sums, in the form that `estimate` takes. */
import { DomainError } from '@boxball/tba';
import { lazily, outcomeOf } from '@boxball/tba/internal';
import { type Column, covarianceOf, cumulantOf, lawOf } from '../theory/chain/columns.js';
import type { History } from '../theory/chain/history.js';

/** What each column of a reading is. It throws a DomainError if that is not known. */
export type Understood = (k: number) => Column;

/** How the statistics are presented to one call of an estimate. */
export interface Presentation {
  /** The samples that they are said to rest on. */
  readonly count: number;
  /** An exact number as it is shown. Each has a label of its own. */
  show(label: string, value: number): number;
  /** What stands for a number that is not known, beside the one that was measured. */
  instead<T>(measured: T, unknown: T, why: DomainError): T;
  /** The chance that a bin is shown with. One of 0 is left out. */
  ofBin(chance: number): number;
}

/** Any statistic as it was measured. */
export type Measured = Record<string, never>;

/** The moment of that order, from the cumulants up to it. */
function momentOf(cumulant: (order: number) => number, order: number): number {
  let [sum, binomial] = [0, 1];
  for (let k = 1; k <= order; binomial *= (order - k) / k, k++)
    sum += binomial * cumulant(k) * momentOf(cumulant, order - k);
  return order === 0 ? 1 : sum;
}

/** Each number is worked out when it is read. */
export function exactStatistic(
  history: History,
  column: Understood,
  measured: Measured,
  view: Presentation,
): object {
  function read<T>(exact: () => T, asMeasured: T, unknown = NaN as T): T {
    const found = outcomeOf(exact);
    return found instanceof DomainError ? view.instead(asMeasured, unknown, found) : found;
  }
  const kappa = (k: number, order: number): number =>
    view.show(`${k} ${order}`, cumulantOf(history, column(k), order));
  const mean = (k: number, asMeasured: number): number => read(() => kappa(k, 1), asMeasured);
  const pair = (i: number, j: number): number =>
    view.show(`${i} with ${j}`, covarianceOf(history, column(i), column(j)));
  const ofOrder = (name: string, exact: (order: number) => number) => (order: number) =>
    read(() => exact(order), (measured[name] as typeof exact)(order));
  const bins = (): unknown =>
    lawOf(history, column(0))
      .map(([value, chance]) => ({
        value,
        count: view.count * view.show(`${value}`, view.ofBin(chance)),
      }))
      .filter(({ count }) => count > 0);

  const cumulant = ofOrder('cumulant', (order) => kappa(0, order));
  const derived: Record<string, () => unknown> = {
    count: () => read(() => (column(0), view.count), measured.count),
    mean: () => mean(0, measured.mean),
    variance: () => cumulant(2),
    cumulant: () => cumulant,
    moment: () => ofOrder('moment', (order) => momentOf((k) => kappa(0, k), order)),
    meanX: () => mean(0, measured.meanX),
    meanY: () => mean(1, measured.meanY),
    covariance: () => read(() => pair(0, 1), measured.covariance),
    means: () => (measured.means as number[]).map((value, k) => mean(k, value)),
    matrix: () =>
      (measured.matrix as number[][]).map((row, i) =>
        row.map((value, j) => read(() => pair(Math.min(i, j), Math.max(i, j)), value)),
      ),
    bins: () => read(bins, measured.bins, [{ value: NaN, count: NaN }]),
  };
  const other = (name: string) => () =>
    view.instead(measured[name], NaN, new DomainError(`${name} is not derived`));
  const names = Object.keys(measured);
  return lazily(Object.fromEntries(names.map((name) => [name, derived[name] ?? other(name)])));
}
