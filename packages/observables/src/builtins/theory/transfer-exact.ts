import * as tba from '@boxball/tba';
import type { At, ExactValue, Setup } from '../../plugin-api.js';
import { colouredTheory } from './coloured.js';
import { scalesOf } from './scales.js';
import { attempt, isThermal, limit, oncePerRun, thermalGas, uniformGas } from './oracle.js';
import { isLongRing, onRing, safeSites } from './ring-size.js';

const FACTORIALS = [1, 1, 2, 6, 24];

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

function spreadOf(order: number, setup: Setup): number | undefined {
  return attempt(() => oncePerRun(setup, 'spreads', () => cumulantSpreads(setup)))?.[order - 1];
}

/** Beside independent boxes of any model the loads at a link are independent in time. */
function colouredTransfer(
  { quantity, at }: { quantity: string; at: At },
  setup: Setup,
): ExactValue {
  const { capacity: l, steps: t, sites } = setup;
  const gas = colouredTheory(setup);
  const clear = isLongRing(setup, l) && (quantity === 'c1' || sites >= safeSites(setup, t));
  const onLine = (value: number): ExactValue =>
    clear ? { value, is: 'exact' } : limit(value, Infinity);
  if (quantity === 'scgf') {
    const value = gas.scgf(l, at.lambda);
    const rarity = Math.exp(t * (gas.scgf(l, 2 * at.lambda) - 2 * value));
    return { ...onLine(value), rarity, spread: Math.sqrt(rarity - 1) / t };
  }
  if (quantity === 'probability' || quantity === 'rate') {
    const logarithm = oncePerRun(setup, `law ${at.n}`, () =>
      gas.transferLogProbability(l, t, at.n),
    );
    return onLine(quantity === 'rate' ? -logarithm / t : Math.exp(logarithm));
  }
  const order = Number(quantity.slice(1));
  return { ...onLine(gas.cumulant(l, order)), spread: spreadOf(order, setup) };
}

/**
 * The exact values of `transfer`. In an i.i.d. state the loads at a link are independent in time,
 * so the ball counts are exact at every t, until something comes around the ring. Otherwise ln⟨e^(λN)⟩
 * has a term that does not grow with t, from the correlations across the link at time 0. Its n-th
 * derivative is within n! ξⁿ, for the correlation length ξ of the sites.
 */
export function transferExact(
  { quantity, at }: { quantity: string; at: At },
  setup: Setup,
): ExactValue | undefined {
  if (setup.model) return colouredTransfer({ quantity, at }, setup);
  const { capacity: l, steps: t, sites } = setup;
  const gas = uniformGas(setup);
  if (quantity === 'c1')
    return { ...onRing(tba.ballCurrent(gas, l), setup, l), spread: spreadOf(1, setup) };
  if (quantity === 'soliton-c1') return onRing(tba.solitonCurrent(gas, l), setup, l);

  const memory = Math.abs(scalesOf(setup)?.memory ?? 0);
  const length = 1 / (1 - memory);
  const offsetOf = (order: number): number => FACTORIALS[order] * memory * length ** order;
  const clear = isLongRing(setup, l) && sites >= safeSites(setup, t);
  const within = (value: number, offset: number): ExactValue =>
    clear && offset === 0 ? { value, is: 'exact' } : limit(value, clear ? offset / t : Infinity);

  if (quantity === 'soliton-c2') return within(tba.solitonCumulant(gas, l), length ** 2 / 4);
  if (quantity === 'ball-soliton-c2')
    return within(tba.ballSolitonCumulant(gas, l), length ** 2 / 4);
  if (quantity === 'c2' && !isThermal(gas)) return within(tba.secondCumulant(gas, l), offsetOf(2));

  const state = thermalGas(setup);
  switch (quantity) {
    case 'scgf': {
      const { lambda } = at;
      const F = (x: number): number => attempt(() => tba.scgf(state, l, x)) ?? Infinity;
      // An unbounded carrier has no F from λ = β∞ on.
      const value = l === Infinity ? F(lambda) : tba.scgf(state, l, lambda);
      if (value === Infinity) return { ...limit(value, Infinity), rarity: Infinity };
      const rarity = Math.exp(t * (F(2 * lambda) - 2 * value));
      return {
        ...within(value, 2 * memory * (lambda * length) ** 2),
        rarity,
        spread: Math.sqrt(rarity - 1) / t,
      };
    }
    case 'probability':
      return within(tba.transferProbability(state, l, t, at.n), 0);
    case 'rate': {
      if (memory === 0) return within(-tba.transferLogProbability(state, l, t, at.n) / t, 0);
      // G leaves out the prefactor of the law, whose width is at most that of a full load each step.
      const width = Math.min(l, 2 * (at.n / t + length));
      return within(
        tba.rateFunction(state, l, at.n / t),
        Math.log(2 * Math.PI * t * width ** 2) / 2 + 2 * length,
      );
    }
    default: {
      const order = Number(quantity.slice(1));
      return {
        ...within(tba.cumulant(state, l, order), offsetOf(order)),
        spread: spreadOf(order, setup),
      };
    }
  }
}
