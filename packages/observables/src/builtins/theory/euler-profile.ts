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

/** The flow is evaluated at about this many places of the ring: for each time, and for all times together. With more sizes they are fewer. */
const PLACES = { each: 4000, all: 100_000, sizes: 20 };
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

function placesFor(setup: Setup, { times }: Measured): number {
  const sizes = Math.min(setup.capacity, thermalScales(densestGas(setup)).largestSoliton);
  return Math.min(PLACES.each, PLACES.all / times) * Math.min(1, PLACES.sizes / sizes);
}

/** The height of the tallest peak or dip of the initial profile that cells of this width could miss. */
function hiddenHeight(setup: Setup, width: number): number {
  const { sites } = setup;
  const half = 2 ** Math.ceil(Math.log2(Math.max(1, width / 2)));
  return oncePerRun(setup, `hidden within ${half}`, () => {
    const densityAt = readProfile(traitsOf(setup).profile ?? []);
    const p = new Float64Array(sites).map((_, x) => densityAt((x + 0.5) / sites));
    return p.reduce((tallest, value, x) => {
      const behind = value - p[(x + sites - half) % sites];
      const ahead = value - p[(x + half) % sites];
      return behind * ahead > 0
        ? Math.max(tallest, Math.min(Math.abs(behind), Math.abs(ahead)))
        : tallest;
    }, 0);
  });
}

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
  // On each further lap a soliton meets the same partners again, so their shifts no longer average out.
  const laps = Math.max(1, (scales.topSpeed(capacity) * t) / sites);
  const blur = Math.sqrt(solitonDiffusion(gas, size, capacity) * t * laps + grain ** 2);
  const cells = Math.floor(Math.min(sites / blur, placesFor(setup, measured) / COARSER));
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
  // A narrow feature may have gone anywhere.
  const hidden =
    hiddenHeight(setup, width) * (current ? scales.topSpeed(Math.min(current.l, current.i)) : 1);
  const offsets = Array.from({ length: 2 * REACH + 1 }, (_, k) => k - REACH);
  return local.map(
    (_, n) => hidden + Math.max(...offsets.map((offset) => around(local, n + offset))),
  );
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
    const value = meanOver(bin, sites / placesFor(setup, measured), (x) =>
      valueAt(setup, x, t, measured),
    );
    const cells = oncePerRun(setup, `allowances at ${t}`, () => allowancesAt(setup, t, measured));
    const first = Math.floor((bin.from / sites) * cells.length);
    const end = Math.ceil((bin.to / sites) * cells.length);
    return limit(value, Math.max(...cells.slice(first, end)));
  });
}
