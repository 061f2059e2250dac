/** The correlations of two total currents, and the sum rules that give them from the correlation of two sites. */
import * as tba from '@boxball/tba';
import { type ExactValue, limit } from '../../plugins/observable.js';
import { remembered } from '../run.js';
import type { Known } from '../parts.js';

/** The correlation of the sites is followed until it has fallen by e to this power. */
const SITE_DECAYS = 20;
/** The load that a soliton carries reaches this many forgetting lengths ahead of it. */
const LOAD_DECAYS = 15;
/** A state whose lengths are not known is given this many sites, and the lengths of independent sites at half filling. */
const UNKNOWN_REACH = 20;
/** The sum rule for D is off by less than this, times the larger of 𝔏 and f − D, over t. It is fitted. */
const DRUDE_MARGIN = 1.25;

/** η̂^(m)_i is taken at time t, and η̂^(l)_j at time 0. */
export type CurrentIndices = Required<tba.CurrentPair>;

/** On the infinite line. Each is missing where the state or the dynamics does not give it. */
export interface Correlations {
  /** C(t) of any two η̂ under T_l, or with `relaxation` C(0) − C(t). Only that of equal times is exact. */
  ofCurrents(
    pair: CurrentIndices,
    t: number | 'equal',
    relaxation: boolean,
  ): ExactValue | undefined;
  /** The same for the run's own carrier, under any dynamics. */
  ofCarrier(t: number, relaxation: boolean): ExactValue | undefined;
  /** What the first and the second sum rule of S(x, t) give. */
  sumRule(quantity: 'c2' | 'drude', t: number): ExactValue | undefined;
  /** The x outside which S(x, t) is negligible. */
  support(t: number): { from: number; to: number };
}

/** The first sum rule gives Var N_t / t, which the oracle has at any time in a thermal gas. */
function secondCumulantAt(
  { capacity, scales }: Known,
  gas: tba.Equilibrium,
  t: number,
): ExactValue {
  const value = tba.attempt(() => gas.transfer(capacity, t).cumulant(2));
  if (value !== undefined) return { value, is: 'exact' };
  const memory = scales?.memory ?? 0;
  return limit(gas.secondCumulant(capacity), memory / (1 - memory) ** 2 / t);
}

function support({ scales, ring, capacity }: Known, t: number): { from: number; to: number } {
  const reach = scales
    ? Math.ceil(SITE_DECAYS / -Math.log(Math.abs(scales.memory)))
    : UNKNOWN_REACH;
  // Written as -reach, a reach of 0 would give −0.
  if (t === 0) return { from: 0 - reach, to: reach };
  const length =
    ring.declared?.forgettingLength ??
    (scales ?? tba.scalesOf({ density: 0.5 })).forgettingLength(capacity);
  const front = Math.ceil(ring.rangeSpeed() * (t + 2 * Math.sqrt(t)) + LOAD_DECAYS * length);
  const { left = 0, right = Infinity } = ring.cone ?? {};
  // A cone is sure, and a front only if its speed was declared.
  const farthest = (sitesOfAStep: number): number =>
    sitesOfAStep < Infinity && ring.declared?.topSpeed === undefined
      ? sitesOfAStep * t
      : Math.min(sitesOfAStep * t, front);
  return { from: 0 - reach - farthest(left), to: farthest(right) + reach };
}

export function correlationsOf(run: Known): Correlations {
  const { capacity, model, equilibrium, scales, carrier = {}, traits } = run;
  const box = model?.box ?? 1;
  const onsager = remembered(() => (traits.gas ? tba.onsager(traits.gas, capacity) : Infinity));

  /** The second sum rule averages C(s − s′) over both times. That is f at t = 1, and later about D + 𝔏 / t. */
  function drudeWeightAt(gas: tba.Equilibrium, t: number): ExactValue {
    const drude = gas.drudeWeight(capacity);
    if (capacity === box) return { value: drude, is: 'exact' };
    const f = tba.attempt(() => gas.currentVariance(capacity));
    if (t === 1 && f !== undefined) return { value: f, is: 'exact' };
    if (model) return limit(drude, Infinity, 'compare several times');
    const excess = Math.max(onsager(), f === undefined ? drude : f - drude);
    return limit(drude, (DRUDE_MARGIN * excess) / t);
  }

  return {
    ofCurrents(pair, t, relaxation) {
      if (!equilibrium) return undefined;
      const equalTime = (): number => equilibrium.correlation({ ...pair, n: box });
      if (t === 'equal') return { value: relaxation ? 0 : equalTime(), is: 'exact' };
      const late = equilibrium.correlation({ ...pair, n: capacity });
      // Where the oracle cannot reach f, the value itself bounds the decay.
      const decay = tba.attempt(() => equalTime() - late) ?? late;
      const slowest = Math.max(Math.min(pair.m, pair.i), Math.min(pair.l, pair.j));
      const share = scales?.unrelaxedShare(capacity, slowest, t) ?? 1;
      return limit(relaxation ? equalTime() - late : late, Math.abs(decay) * share);
    },
    // Nothing bounds how far C(t) lies from its limit and its tail.
    ofCarrier(t, relaxation) {
      const { currentVariance: f, drudeWeight, tail } = carrier;
      const correlation =
        t === 0 ? f : drudeWeight === undefined ? undefined : drudeWeight + (tail?.(t) ?? 0);
      if (correlation === undefined || (relaxation && f === undefined)) return undefined;
      const value = relaxation ? (f as number) - correlation : correlation;
      return t === 0
        ? { value, is: 'exact' }
        : limit(value, Infinity, 'compare several times by eye');
    },
    sumRule: (quantity, t) =>
      equilibrium &&
      (quantity === 'c2' ? secondCumulantAt(run, equilibrium, t) : drudeWeightAt(equilibrium, t)),
    support: (t) => support(run, t),
  };
}
