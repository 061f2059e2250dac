/** What is known of N_t, or of the solitons' count, as the score of a tilt. */
import * as tba from '@boxball/tba';
import { OptionError } from '../../input/option-error.js';
import type { ScoreFacts } from '../../plugins/observable.js';
import type { Crossing } from '../chain/derive.js';
import type { Known } from '../parts.js';
import { fromLogProbability } from './at-rest.js';
import { domainBefore } from './domain-before.js';

const { isThermal } = tba;

export type Counted = 'balls' | 'solitons';

/** The count depends on sites as far to the left as solitons go in the run, and in this many steps more. */
const EXTRA_STEPS = 5;
const HALF_FILLING = { density: 0.5 };

/** ln z for the ratios z by which the state's loads fall off. A tilt adds λ to them. */
function logRatios(run: Known): number[] {
  const { gas, domains = [] } = run.traits;
  const gases = gas ? [gas] : domains.map((domain) => domain.gas);
  if (gases.length === 0 || !gases.every(isThermal)) return [0];
  return gases.flatMap((gas) => Object.values(tba.fugacities(gas)).map(Math.log));
}

/** The mean of a load u = 0 … l with the weights exp(xu). */
function meanLoad(x: number, l: number): number {
  if (Math.abs(x) * l < 1e-4) return l / 2;
  return 1 / Math.expm1(-x) - (l + 1) / Math.expm1(-(l + 1) * x);
}

function shiftOf(run: Known, steps: number, lambda: number, counted: Counted): number {
  const { capacity, sites } = run;
  // At most one soliton crosses in two steps.
  if (counted === 'solitons') return steps * Math.min(Math.abs(lambda) / 4, 1 / 2);
  const l = Math.min(capacity, sites);
  const shifts = logRatios(run).map((x) => Math.abs(meanLoad(x + lambda, l) - meanLoad(x, l)));
  return steps * Math.max(...shifts);
}

/** Whether the tilt takes a thermal gas away from half filling, or leaves it with fewer solitons. */
function thins(gas: tba.ThermalState, lambda: number, counted: Counted): boolean {
  if (counted === 'solitons') return lambda <= 0;
  const { z } = tba.fugacities(gas);
  if (z === Infinity) return true;
  return z < 1 ? lambda <= 0 : lambda > 0;
}

/**
 * A gas whose solitons are about as fast as those that the count depends on. It places the moves, and so is part of a run's
 * digits. Faster solitons cost efficiency only, since some moves go everywhere.
 */
function focusGas(run: Known, lambda: number, counted: Counted): tba.ThermalState {
  const { gas } = run.traits;
  if (!gas || !isThermal(gas)) return HALF_FILLING;
  if (thins(gas, lambda, counted)) return gas;
  const { a, z } = tba.fugacities(gas);
  const tilted = z * Math.exp(lambda);
  const crossesHalfFilling = z < 1 ? tilted >= 1 : tilted < 1;
  if (counted === 'solitons' || a !== z || crossesHalfFilling) return HALF_FILLING;
  return { density: tilted / (1 + tilted) };
}

function requireFiniteLaw(run: Known, lambda: number): void {
  const { gas } = run.traits;
  if (run.capacity < Infinity || !gas || !isThermal(gas)) return;
  const beta = Math.abs(tba.inverseTemperatures(gas).betaInf);
  if (lambda < beta) return;
  throw new OptionError(
    ['lambda'],
    `must be below β∞ = ${beta.toPrecision(6)} for an unbounded carrier: from there on ⟨exp(λN)⟩ is infinite`,
  );
}

export function scoreFacts(
  run: Known,
  { link, moved, t }: Crossing,
  lambda: number,
  counted: Counted,
): ScoreFacts {
  const { capacity, sites, carrier, ring } = run;
  const { gas } = run.traits;
  if (counted === 'balls') requireFiniteLaw(run, lambda);
  const speed = tba.scalesOf(focusGas(run, lambda, counted)).speedBound(capacity);
  const reach = Math.min(sites, Math.ceil((t + EXTRA_STEPS) * speed));
  const tiltOf = (x: number): { lambda: number; mu: number } =>
    counted === 'balls' ? { lambda: x, mu: 0 } : { lambda: 0, mu: x };
  const need = { carrier: capacity, crossing: t, moved, tilt: tiltOf(lambda) };
  return {
    focus: {
      from: Math.max(-sites, link + Math.min(0, moved) - reach),
      to: link + Math.min(sites, Math.max(0, moved) + (ring.cone?.left ?? 0) * t),
    },
    // A link that moves also counts the balls that it passes.
    shift: shiftOf(run, t, lambda, counted) + Math.abs(moved) * Math.min(Math.abs(lambda) / 4, 1),
    thins: moved <= 0 && gas !== undefined && isThermal(gas) && thins(gas, lambda, counted),
    sites: Math.min(ring.sitesNeeded(need), Number.MAX_VALUE),
    exact({ quantity, at }) {
      if (moved !== 0) return undefined;
      const domain = domainBefore(run, link, need);
      const law = carrier?.transfer?.(t) ?? domain?.values.transfer(capacity, t);
      if (!law) return undefined;
      const value =
        quantity === 'scgf'
          ? law.scgf(tiltOf(at.lambda).lambda, tiltOf(at.lambda).mu)
          : fromLogProbability(quantity, law.logProbability(at.n, counted), t);
      return ring.onRing(value, domain?.need ?? need);
    },
  };
}
