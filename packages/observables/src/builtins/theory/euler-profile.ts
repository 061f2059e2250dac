/** The oracle's Euler flow in the bins of a ring that started as a profile, and how far diffusion takes it from there. */
import {
  density,
  DomainError,
  type EulerFlow,
  eulerFlow,
  generalizedCurrent,
  readProfile,
  solitonDiffusion,
  type ThermalState,
} from '@boxball/tba';
import { type ExactValue, type Setup, traitsOf } from '../../plugin-api.js';
import type { Current } from './domain-profile.js';
import { attempt, limit, oncePerRun } from './oracle.js';
import { densitiesOf, largestCarrier, thermalScales } from './scales.js';
import { grainOf, type Span } from './spreading.js';

/** The flow is evaluated at about this many places of the ring: for each time, and for all times together. With more sizes they are fewer. */
const PLACES = { each: 4000, all: 100_000, sizes: 20 };
/** The allowance needs fewer of them, by this factor. */
const COARSER = 4;
/** A feature of the flow disturbs its neighbours up to this many cells of its blur away. */
const REACH = 4;
/** The most sites that stand in for a formula. */
const MOST_POINTS = 100_000;
/** A peak that lies between two of those places may be this share of the highest density. */
const UNSEEN_SHARE = 0.1;
const LONGER_RING = 'use a longer ring, and times longer in proportion';

/** What is measured: the density or a current, at so many times. */
export interface Measured {
  readonly current?: Current;
  readonly times: number;
}

/** The profile at the ring's own sites, or on a long ring at evenly spaced ones. */
function pointsAtSites(setup: Setup): number[][] {
  const { sites } = setup;
  const densityAt = readProfile(traitsOf(setup).profile ?? []);
  const count = Math.min(sites, MOST_POINTS);
  const points = Array.from({ length: count }, (_, n) => {
    const u = (Math.floor((n * sites) / count) + 0.5) / sites;
    return [u, densityAt(u)];
  });
  return [[0, points[0][1]], ...points, [1, points[count - 1][1]]];
}

/** A formula that the oracle cannot follow everywhere need only be known where the sites are. */
function flowOf(setup: Setup): EulerFlow {
  const { profile = [] } = traitsOf(setup);
  return oncePerRun(
    setup,
    'flow',
    () =>
      attempt(() => eulerFlow(profile, setup.capacity)) ??
      eulerFlow(pointsAtSites(setup), setup.capacity),
  );
}

function densestGas(setup: Setup): ThermalState {
  return { density: Math.min(densitiesOf(setup).highest, 0.5) };
}

function valueAt(setup: Setup, x: number, t: number, { current }: Measured): number {
  const gas = flowOf(setup)(x / setup.sites, t / setup.sites);
  return current ? generalizedCurrent(gas, current.l, current.i) : density(gas);
}

function placesFor(setup: Setup, { times }: Measured): number {
  const sizes = Math.min(setup.capacity, thermalScales(densestGas(setup)).largestSoliton);
  return Math.min(PLACES.each, PLACES.all / times) * Math.min(1, PLACES.sizes / sizes);
}

/** The height of the tallest peak or dip of the initial profile, over the sites that far to either side. */
function peakHeight(setup: Setup, distance: number): number {
  const { sites } = setup;
  const p = oncePerRun(setup, 'sites', () => {
    const densityAt = readProfile(traitsOf(setup).profile ?? []);
    return new Float64Array(sites).map((_, x) => densityAt((x + 0.5) / sites));
  });
  let tallest = 0;
  for (let x = 0; x < sites; x++) {
    const behind = p[x] - p[(x + sites - distance) % sites];
    const ahead = p[x] - p[(x + distance) % sites];
    if (behind * ahead > 0)
      tallest = Math.max(tallest, Math.min(Math.abs(behind), Math.abs(ahead)));
  }
  return tallest;
}

/** The tallest peak that cells of this width could miss. Any one distance would overlook the waves that fit into it. */
function hiddenHeight(setup: Setup, width: number): number {
  let tallest = 0;
  for (let distance = 1; distance === 1 || distance < width; distance *= 2) {
    const height = oncePerRun(setup, `peak within ${distance}`, () => peakHeight(setup, distance));
    tallest = Math.max(tallest, height);
  }
  return tallest;
}

/** Throws the DomainError that says why the profile has no flow in these bins, if it has none. */
export function requireFlow(setup: Setup, measured: Measured): void {
  const spacing = setup.sites / placesFor(setup, measured);
  if (spacing > 1 && hiddenHeight(setup, spacing) > UNSEEN_SHARE * densitiesOf(setup).highest) {
    throw new DomainError(
      `profile rises and falls within ${Math.ceil(2 * spacing)} sites, which is finer than its flow is worked out`,
    );
  }
  flowOf(setup);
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
    requireFlow(setup, measured);
    const value = meanOver(bin, sites / placesFor(setup, measured), (x) =>
      valueAt(setup, x, t, measured),
    );
    const cells = oncePerRun(setup, `allowances at ${t}`, () => allowancesAt(setup, t, measured));
    const first = Math.floor((bin.from / sites) * cells.length);
    const end = Math.ceil((bin.to / sites) * cells.length);
    return limit(value, Math.max(...cells.slice(first, end)), LONGER_RING);
  });
}
