/** The exact values of `transfer` at a link that stays in place, in a uniform state on the infinite line. */
import { attempt, type Equilibrium, isThermal, rateFunction, type TransferLaw } from '@boxball/tba';
import { type At, type ExactValue, limit } from '../../plugins/observable.js';
import type { Known } from '../parts.js';

export interface Asked {
  readonly quantity: string;
  readonly at: At;
}

/** How often each cumulant takes the balls, and how often the solitons. */
export const ORDERS: Record<string, readonly [balls: number, solitons: number]> = {
  c1: [1, 0],
  c2: [2, 0],
  c3: [3, 0],
  c4: [4, 0],
  'soliton-c1': [0, 1],
  'soliton-c2': [0, 2],
  'ball-soliton-c2': [1, 1],
};

/** √samples times the error of a cumulant over t, by Fisher's variances of the k-statistics. */
function spreadOf(order: number, cumulant: (order: number) => number, steps: number): number {
  const [k2, k3, k4, k5, k6, k8] = [2, 3, 4, 5, 6, 8].map((n) => steps * cumulant(n));
  const variances = [
    k2,
    k4 + 2 * k2 ** 2,
    k6 + 9 * k4 * k2 + 9 * k3 ** 2 + 6 * k2 ** 3,
    k8 +
      16 * k6 * k2 +
      48 * k5 * k3 +
      34 * k4 ** 2 +
      72 * k4 * k2 ** 2 +
      144 * k3 ** 2 * k2 +
      24 * k2 ** 4,
  ];
  return Math.sqrt(variances[order - 1]) / steps;
}

/**
 * Where only the long-time variances are known. A variance at time t has a term that does not grow, from the
 * correlations across the link at time 0, which reach over the correlation length.
 */
function longTimeVariance(solitons: number, gas: Equilibrium, run: Known, t: number): ExactValue {
  const memory = run.scales?.memory ?? 0;
  const offset = (solitons > 0 ? 1 / 4 : 2 * memory) / (1 - memory) ** 2;
  const [i, j] = [solitons > 0 ? 1 : Infinity, solitons > 1 ? 1 : Infinity];
  return limit(gas.correlation({ m: 1, i, l: run.capacity, j, n: Infinity }), offset / t);
}

function cumulantRow(quantity: string, gas: Equilibrium, run: Known, t: number): ExactValue {
  const l = run.capacity;
  const [balls, solitons] = ORDERS[quantity];
  const atTime = (): number => gas.transfer(l, t).cumulant(balls, solitons);
  const order = balls + solitons;
  if (order === 2 && attempt(atTime) === undefined) return longTimeVariance(solitons, gas, run, t);
  const value = order === 1 ? gas.generalizedCurrent(l, balls ? Infinity : 1) : atTime();
  const spread =
    solitons > 0 ? undefined : attempt(() => spreadOf(balls, (n) => gas.cumulant(l, n), t));
  return { value, is: 'exact', spread };
}

function scgfRow(lambda: number, law: TransferLaw, { capacity }: Known, t: number): ExactValue {
  // An unbounded carrier has no F from λ = β∞ on.
  const orInfinite = (x: number): number => attempt(() => law.scgf(x)) ?? Infinity;
  const value = capacity === Infinity ? orInfinite(lambda) : law.scgf(lambda);
  if (value === Infinity) return { ...limit(value, Infinity), rarity: Infinity };
  const rarity = Math.exp(t * (orInfinite(2 * lambda) - 2 * value));
  return { value, is: 'exact', rarity, spread: Math.sqrt(rarity - 1) / t };
}

/** The row `probability` or `rate` that goes with ln P. */
export function fromLogProbability(quantity: string, logarithm: number, t: number): number {
  return quantity === 'rate' ? -logarithm / t : Math.exp(logarithm);
}

/** Where the law at time t has too many terms, a `rate` is shown beside G. */
function lawRow(
  { quantity, at }: Asked,
  law: TransferLaw,
  { capacity, traits: { gas } }: Known,
  t: number,
): ExactValue | number | undefined {
  const hasRate = quantity === 'rate' && gas && isThermal(gas);
  const logarithm = hasRate ? attempt(() => law.logProbability(at.n)) : law.logProbability(at.n);
  if (logarithm !== undefined) return fromLogProbability(quantity, logarithm, t);
  if (!hasRate) return undefined;
  return limit(rateFunction(gas, capacity, at.n / t), Infinity, 'use fewer steps');
}

export function atRest(row: Asked, run: Known, t: number): ExactValue | number | undefined {
  const { quantity } = row;
  const { carrier, equilibrium } = run;
  if (equilibrium && quantity in ORDERS) return cumulantRow(quantity, equilibrium, run, t);
  const law = carrier?.transfer?.(t);
  if (!law) return quantity === 'c1' ? carrier?.current : undefined;
  if (quantity === 'scgf') return scgfRow(row.at.lambda, law, run, t);
  if (!(quantity in ORDERS)) return lawRow(row, law, run, t);
  const [order] = ORDERS[quantity];
  const spread = attempt(() => spreadOf(order, (n) => law.cumulant(n), t));
  return { value: law.cumulant(order), is: 'exact', spread };
}
