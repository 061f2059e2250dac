import * as tba from '@boxball/tba';
import type { At, ExactValue, Setup } from '../../plugin-api.js';
import { colouredTheory } from './coloured.js';
import { countLogProbability, countScgf, fromLogProbability } from './count-law.js';
import { attempt, isThermal, limit, oncePerRun, thermalGas, uniformGas } from './oracle.js';
import { onRing, type RingNeed } from './ring-size.js';
import { scalesOf } from './scales.js';

interface Asked {
  readonly quantity: string;
  readonly at: At;
}

/** How often each cumulant takes the balls, and how often the solitons. */
const ORDERS: Record<string, readonly [balls: number, solitons: number]> = {
  c1: [1, 0],
  c2: [2, 0],
  c3: [3, 0],
  c4: [4, 0],
  'soliton-c1': [0, 1],
  'soliton-c2': [0, 2],
  'ball-soliton-c2': [1, 1],
};

/** √samples times the error of each cumulant over t, by Fisher's variances of the k-statistics. */
function cumulantSpreads(setup: Setup): number[] {
  const { capacity, steps } = setup;
  const [k2, k3, k4, k5, k6, k8] = [2, 3, 4, 5, 6, 8].map(
    (order) =>
      steps *
      (setup.model
        ? colouredTheory(setup).cumulant(capacity, order)
        : tba.cumulant(thermalGas(setup), capacity, order)),
  );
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
  return variances.map((variance) => Math.sqrt(variance) / steps);
}

function cumulantRow(value: number, quantity: string, setup: Setup): ExactValue {
  const [balls, solitons] = ORDERS[quantity];
  if (solitons > 0) return { value, is: 'exact' };
  const spreads = attempt(() => oncePerRun(setup, 'spreads', () => cumulantSpreads(setup)));
  return { value, is: 'exact', spread: spreads?.[balls - 1] };
}

function scgfRow(F: (lambda: number) => number, lambda: number, t: number): ExactValue {
  const value = F(lambda);
  if (value === Infinity) return { ...limit(value, Infinity), rarity: Infinity };
  const rarity = Math.exp(t * ((attempt(() => F(2 * lambda)) ?? Infinity) - 2 * value));
  return { value, is: 'exact', rarity, spread: Math.sqrt(rarity - 1) / t };
}

/** Beside independent boxes of any model the loads at a link are independent in time. */
function colouredTransfer({ quantity, at }: Asked, setup: Setup): ExactValue | number {
  const { capacity: l, steps: t } = setup;
  const gas = colouredTheory(setup);
  if (quantity === 'scgf') return scgfRow((lambda) => gas.scgf(l, lambda), at.lambda, t);
  if (quantity in ORDERS) return cumulantRow(gas.cumulant(l, ORDERS[quantity][0]), quantity, setup);
  const logarithm = oncePerRun(setup, `law ${at.n}`, () => gas.transferLogProbability(l, t, at.n));
  return fromLogProbability(quantity, logarithm, t);
}

/** The oracle has the whole law at finite time, unless it has too many terms. */
function thermalTransfer({ quantity, at }: Asked, setup: Setup): ExactValue | number | undefined {
  const { capacity: l, steps: t } = setup;
  const gas = thermalGas(setup);
  if (quantity in ORDERS)
    return cumulantRow(tba.finiteTimeCumulant(gas, l, t, ...ORDERS[quantity]), quantity, setup);
  if (quantity === 'scgf') {
    const F = (lambda: number): number => countScgf(setup, lambda, 'balls');
    // An unbounded carrier has no F from λ = β∞ on.
    const orInfinite = (lambda: number): number => attempt(() => F(lambda)) ?? Infinity;
    return scgfRow(l === Infinity ? orInfinite : F, at.lambda, t);
  }
  const logarithm = attempt(() => countLogProbability(setup, at.n, 'balls'));
  if (logarithm !== undefined) return fromLogProbability(quantity, logarithm, t);
  if (quantity === 'probability') return undefined;
  return limit(tba.rateFunction(gas, l, at.n / t), Infinity, 'use fewer steps');
}

/**
 * In any other gas only the long-time variances are known. A variance at time t has a term that does not
 * grow, from the correlations across the link at time 0, which reach over the correlation length.
 */
function gibbsTransfer({ quantity }: Asked, setup: Setup): ExactValue | number | undefined {
  const { capacity: l, steps: t } = setup;
  const gas = uniformGas(setup);
  const memory = scalesOf(setup)?.memory ?? 0;
  const offset = 1 / (1 - memory) ** 2 / t;
  if (quantity === 'c1') return tba.ballCurrent(gas, l);
  if (quantity === 'soliton-c1') return tba.solitonCurrent(gas, l);
  if (quantity === 'c2') return limit(tba.secondCumulant(gas, l), 2 * memory * offset);
  if (quantity === 'soliton-c2') return limit(tba.solitonCumulant(gas, l), offset / 4);
  if (quantity === 'ball-soliton-c2') return limit(tba.ballSolitonCumulant(gas, l), offset / 4);
  return undefined;
}

function onLine(row: Asked, setup: Setup): ExactValue | number | undefined {
  if (setup.model) return colouredTransfer(row, setup);
  return isThermal(uniformGas(setup)) ? thermalTransfer(row, setup) : gibbsTransfer(row, setup);
}

export function transferNeed({ capacity, steps }: Setup): RingNeed {
  return { carrier: capacity, crossing: steps };
}

/** The exact values of `transfer`. All but the means hold only until something comes around the ring. */
export function transferExact(row: Asked, setup: Setup): ExactValue | undefined {
  const exact = onLine(row, setup);
  if (exact === undefined) return undefined;
  const isMean = row.quantity === 'c1' || row.quantity === 'soliton-c1';
  return onRing(exact, setup, isMean ? { carrier: setup.capacity } : transferNeed(setup));
}
