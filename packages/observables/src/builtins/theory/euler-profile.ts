/** The oracle's Euler flow in the bins of a ring that started as a profile, and how far diffusion takes it from there. */
import {
  density,
  type EulerFlow,
  eulerFlow,
  generalizedCurrent,
  readProfile,
  solitonDiffusion,
} from '@boxball/tba';
import { type ExactValue, type Setup, traitsOf } from '../../plugin-api.js';
import type { Current } from './domain-profile.js';
import { limit, oncePerRun } from './oracle.js';
import { densestGas, largestCarrier, thermalScales } from './scales.js';
import { grainOf, type Span } from './spreading.js';

/** The flow is evaluated at about this many places of the ring: for each time, and for all times together. */
const PLACES = { each: 4000, all: 100_000 };
/** The allowance needs fewer of them, by this factor. */
const COARSER = 4;
/** A feature of the flow disturbs its neighbours up to this many cells of its blur away. */
const REACH = 4;

/** What is measured: the density or a current, at so many times. */
export interface Measured {
  readonly current?: Current;
  readonly times: number;
}

export function flowOf(setup: Setup): EulerFlow {
  const { profile = [] } = traitsOf(setup);
  return oncePerRun(setup, 'flow', () => eulerFlow(profile, setup.capacity));
}

function valueAt(setup: Setup, x: number, t: number, { current }: Measured): number {
  const gas = flowOf(setup)(x / setup.sites, t / setup.sites);
  return current ? generalizedCurrent(gas, current.l, current.i) : density(gas);
}

const placesFor = ({ times }: Measured): number => Math.min(PLACES.each, PLACES.all / times);

/** The midpoint rule, with at most one point for each site. */
function meanOver({ from, to }: Span, spacing: number, f: (x: number) => number): number {
  const count = Math.ceil((to - from) / Math.max(1, spacing));
  let sum = 0;
  for (let n = 0; n < count; n++) sum += f(from + ((n + 0.5) * (to - from)) / count);
  return sum / count;
}

/**
 * The allowance in each of a number of equal cells. Diffusion changes a smooth profile by half its second
 * difference over the blur, and the grain shifts it. Both are taken for the largest solitons in the densest gas.
 */
function allowancesAt(setup: Setup, t: number, measured: Measured): number[] {
  const { capacity, sites } = setup;
  const { current } = measured;
  const gas = densestGas(setup);
  const scales = thermalScales(gas);
  const size = Math.min(capacity, scales.largestSoliton);
  const carrier = Math.max(capacity, current ? largestCarrier(current.l, current.i) : 1);
  const grain = grainOf(gas, size, scales.forgettingLength(carrier));
  const blur = Math.sqrt(solitonDiffusion(gas, size, capacity) * t + grain ** 2);
  const cells = Math.floor(Math.min(sites / blur, placesFor(measured) / COARSER));
  if (cells < 2 * REACH) return [Infinity];

  const width = sites / cells;
  const values = Array.from({ length: cells }, (_, n) =>
    valueAt(setup, (n + 0.5) * width, t, measured),
  );
  const around = (list: readonly number[], n: number): number => list[(n + cells) % cells];
  const local = values.map((value, n) => {
    const behind = value - around(values, n - 1);
    const ahead = around(values, n + 1) - value;
    return Math.abs(ahead - behind) + (grain / width) * Math.abs(ahead);
  });
  const offsets = Array.from({ length: 2 * REACH + 1 }, (_, k) => k - REACH);
  return local.map((_, n) => Math.max(...offsets.map((offset) => around(local, n + offset))));
}

/** The mean density of a bin, or its mean current. */
export function profileValue(setup: Setup, bin: Span, t: number, measured: Measured): ExactValue {
  const { sites } = setup;
  if (t === 0 && !measured.current) {
    const densityAt = oncePerRun(setup, 'profile', () =>
      readProfile(traitsOf(setup).profile ?? []),
    );
    return { value: meanOver(bin, 1, (x) => densityAt(x / sites)), is: 'exact' };
  }
  return oncePerRun(setup, `bin ${bin.from} at ${t}`, () => {
    const value = meanOver(bin, sites / placesFor(measured), (x) => valueAt(setup, x, t, measured));
    const cells = oncePerRun(setup, `allowances at ${t}`, () => allowancesAt(setup, t, measured));
    const first = Math.floor((bin.from / sites) * cells.length);
    const end = Math.ceil((bin.to / sites) * cells.length);
    return limit(value, Math.max(...cells.slice(first, end)));
  });
}
