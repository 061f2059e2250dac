/** What is known of N_t, or of the solitons' count, as the score of a tilt. */
import * as tba from '@boxball/tba';
import {
  type ExactValue,
  OptionError,
  type ScoreFacts,
  type Setup,
  traitsOf,
} from '../../plugin-api.js';
import { isThermal, limit, oncePerRun, thermalGas } from './oracle.js';
import { isLongRing, sitesForTilt } from './ring-size.js';
import { thermalScales } from './scales.js';
import { halfFillingSpeed, siteChain } from './site-chain.js';

type Counted = 'balls' | 'solitons';

/** The count depends on sites as far to the left as solitons go in the run, and in this many steps more. */
const EXTRA_STEPS = 5;

/** ln z for the ratios z by which the state's loads fall off. A tilt adds λ to them. */
function logRatios(setup: Setup): number[] {
  const { gas, domains = [] } = traitsOf(setup);
  const gases = gas ? [gas] : domains.map((domain) => domain.gas);
  if (gases.length === 0 || !gases.every(isThermal)) return [0];
  return gases.flatMap((gas) => Object.values(tba.fugacities(gas)).map(Math.log));
}

/** That of a load u = 0 … l with the weights exp(xu). */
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

/** The gas with the fastest solitons between no tilt and this one. It is unknown for most states. */
function fastestGas(
  gas: tba.GasState | undefined,
  lambda: number,
  counted: Counted,
): tba.ThermalState | undefined {
  if (!gas || !isThermal(gas)) return undefined;
  if (counted === 'solitons') return lambda <= 0 ? gas : undefined;
  const { a, z } = tba.fugacities(gas);
  const tilted = z * Math.exp(lambda);
  if (z < 1 === lambda <= 0 || z === Infinity) return gas;
  if (a !== z || tilted < 1 !== z < 1) return undefined;
  return { density: tilted / (1 + tilted) };
}

function requireFiniteLaw(setup: Setup, lambda: number): void {
  const { gas } = traitsOf(setup);
  if (setup.capacity < Infinity || !gas || !isThermal(gas)) return;
  const beta = -Math.log(siteChain(gas).z);
  if (lambda < beta) return;
  throw new OptionError(
    ['lambda'],
    `must be below β∞ = ${beta.toPrecision(6)} for an unbounded carrier: from there on ⟨exp(λN)⟩ is infinite`,
  );
}

function logProbability(setup: Setup, n: number, counted: Counted): number {
  const { capacity: l, steps: t } = setup;
  const gas = thermalGas(setup);
  if (counted === 'balls' && 'density' in gas) return tba.transferLogProbability(gas, l, t, n);
  // The whole law takes no longer than its last value, so it is worked out for many rows at once.
  const most = Math.min(2 ** Math.ceil(Math.log2(n + 1)), Math.max(n, l * t));
  return oncePerRun(setup, `law to ${most}`, () =>
    tba.transferLogLaw(gas, l, { t, most, of: counted }),
  )[n];
}

export function transferFacts(setup: Setup, lambda: number, counted: Counted): ScoreFacts {
  const { capacity: l, steps: t, sites } = setup;
  if (counted === 'balls') requireFiniteLaw(setup, lambda);
  const { gas } = traitsOf(setup);
  const fastest = fastestGas(gas, lambda, counted);
  const scales = fastest && thermalScales(fastest);
  const speed = scales?.speedBound(l) ?? halfFillingSpeed(l);
  const reach = Math.min(sites, Math.ceil((t + EXTRA_STEPS) * speed));
  const needed = sitesForTilt(setup, scales?.topSpeed(l));
  const isClear = isLongRing(setup, l) && sites >= needed;
  const onLine = (value: number): ExactValue =>
    isClear ? { value, is: 'exact' } : limit(value, Infinity);
  return {
    focus: { from: -reach, to: 0 },
    shift: shiftOf(setup, lambda, counted),
    thins: fastest !== undefined && fastest === gas,
    sites: Number.isFinite(needed) ? needed : undefined,
    exact({ quantity, at }) {
      if (quantity === 'scgf') {
        const tilts: [number, number] = counted === 'balls' ? [at.lambda, 0] : [0, at.lambda];
        return onLine(tba.finiteTimeScgf(thermalGas(setup), l, t, ...tilts));
      }
      const log = logProbability(setup, at.n, counted);
      return onLine(quantity === 'rate' ? -log / t : Math.exp(log));
    },
  };
}
