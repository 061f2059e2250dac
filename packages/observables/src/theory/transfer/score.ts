/** What is known of N_t, or of the solitons' count, as the score of a tilt. */
import * as tba from '@boxball/tba';
import { OptionError, type ScoreFacts, type Setup, theoryOf, traitsOf } from '../../plugin-api.js';
import { fromLogProbability } from './at-rest.js';
import { domainBefore } from './counts.js';
import { linkOf, movedBy, type TransferSetup } from '../../builtins/transfer/links.js';

const { isThermal } = tba;

type Counted = 'balls' | 'solitons';

/** The count depends on sites as far to the left as solitons go in the run, and in this many steps more. */
const EXTRA_STEPS = 5;
const HALF_FILLING = { density: 0.5 };

/** ln z for the ratios z by which the state's loads fall off. A tilt adds λ to them. */
function logRatios(setup: Setup): number[] {
  const { gas, domains = [] } = traitsOf(setup);
  const gases = gas ? [gas] : domains.map((domain) => domain.gas);
  if (gases.length === 0 || !gases.every(isThermal)) return [0];
  return gases.flatMap((gas) => Object.values(tba.fugacities(gas)).map(Math.log));
}

/** The mean of a load u = 0 … l with the weights exp(xu). */
function meanLoad(x: number, l: number): number {
  if (Math.abs(x) * l < 1e-4) return l / 2;
  return 1 / Math.expm1(-x) - (l + 1) / Math.expm1(-(l + 1) * x);
}

function shiftOf(setup: Setup, lambda: number, counted: Counted): number {
  const { steps, capacity, sites } = setup;
  // At most one soliton crosses in two steps.
  if (counted === 'solitons') return steps * Math.min(Math.abs(lambda) / 4, 1 / 2);
  const l = Math.min(capacity, sites);
  const shifts = logRatios(setup).map((x) => Math.abs(meanLoad(x + lambda, l) - meanLoad(x, l)));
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
function focusGas(setup: Setup, lambda: number, counted: Counted): tba.ThermalState {
  const { gas } = traitsOf(setup);
  if (!gas || !isThermal(gas)) return HALF_FILLING;
  if (thins(gas, lambda, counted)) return gas;
  const { a, z } = tba.fugacities(gas);
  const tilted = z * Math.exp(lambda);
  const crossesHalfFilling = z < 1 ? tilted >= 1 : tilted < 1;
  if (counted === 'solitons' || a !== z || crossesHalfFilling) return HALF_FILLING;
  return { density: tilted / (1 + tilted) };
}

function requireFiniteLaw(setup: Setup, lambda: number): void {
  const { gas } = traitsOf(setup);
  if (setup.capacity < Infinity || !gas || !isThermal(gas)) return;
  const beta = Math.abs(tba.inverseTemperatures(gas).betaInf);
  if (lambda < beta) return;
  throw new OptionError(
    ['lambda'],
    `must be below β∞ = ${beta.toPrecision(6)} for an unbounded carrier: from there on ⟨exp(λN)⟩ is infinite`,
  );
}

export function transferFacts(setup: TransferSetup, given: number): ScoreFacts {
  const { capacity, steps: t, sites, options } = setup;
  const { score: counted = 'balls', charge = [1] } = options;
  const [link, moved] = [linkOf(setup, options.x?.[0]), movedBy(setup, t)];
  // The moves are planned for the colour that the tilt changes most.
  const strongest =
    counted === 'balls' ? charge.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a)) : 1;
  const lambda = strongest * given;
  if (counted === 'balls') requireFiniteLaw(setup, lambda);
  const { gas } = traitsOf(setup);
  const { carrier, ring } = theoryOf(setup, options);
  const speed = tba.scalesOf(focusGas(setup, lambda, counted)).speedBound(capacity);
  const reach = Math.min(sites, Math.ceil((t + EXTRA_STEPS) * speed));
  const tiltOf = (x: number): { lambda: number; mu: number } =>
    counted === 'balls' ? { lambda: x, mu: 0 } : { lambda: 0, mu: x };
  const need = { carrier: capacity, crossing: t, moved, tilt: tiltOf(lambda) };
  return {
    focus: {
      from: Math.max(-sites, link + Math.min(0, moved) - reach),
      to: link + Math.min(sites, Math.max(0, moved)),
    },
    // A link that moves also counts the balls that it passes.
    shift:
      Math.abs(strongest) *
      (shiftOf(setup, lambda, counted) + Math.abs(moved) * Math.min(Math.abs(lambda) / 4, 1)),
    thins: moved <= 0 && gas !== undefined && isThermal(gas) && thins(gas, lambda, counted),
    sites: Math.min(ring.sitesNeeded(need), Number.MAX_VALUE),
    exact({ quantity, at }) {
      if (moved !== 0 || options.charge) return undefined;
      const domain = domainBefore(link, need, setup);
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
