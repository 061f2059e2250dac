/** The oracle's Euler flow in the bins of a ring that started as a profile, and how far diffusion takes it from there. */
import * as tba from '@boxball/tba';
import type { Window } from '@boxball/tba/internal';
import { type ExactValue, limit } from '../../plugins/observable.js';
import { largestCarrier } from '../ring/checks.js';
import { highestOf, remembered, type Run } from '../run.js';
import { grainOf, meanOver } from './spreading.js';
import type { Flow, ProfileQuestion } from './profiles.js';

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

/** A profile at the ring's own sites, or on a long ring at evenly spaced ones. */
export function pointsAtSites(p: Float64Array): number[][] {
  const count = Math.min(p.length, MOST_POINTS);
  const points = Array.from({ length: count }, (_, n) => {
    const x = Math.floor((n * p.length) / count);
    return [(x + 0.5) / p.length, p[x]];
  });
  return [[0, points[0][1]], ...points, [1, points[count - 1][1]]];
}

/** The height of the tallest peak or dip, over the sites that far to either side. */
function peakHeight(p: Float64Array, distance: number): number {
  return p.reduce((tallest, value, x) => {
    const behind = value - p[(x + p.length - distance) % p.length];
    const ahead = value - p[(x + distance) % p.length];
    const height = behind * ahead > 0 ? Math.min(Math.abs(behind), Math.abs(ahead)) : 0;
    return Math.max(tallest, height);
  }, 0);
}

export function eulerProfile({ sites, capacity, densities }: Run, profile: tba.Profile): Flow {
  const densest = remembered(() => ({ density: Math.min(highestOf(densities()), 0.5) }));
  const peakWithin = remembered((distance: number) => peakHeight(densities(), distance));
  // A formula that the oracle cannot follow everywhere need only be known where the sites are.
  const flow = remembered(
    () =>
      tba.attempt(() => tba.eulerFlow(profile, capacity)) ??
      tba.eulerFlow(pointsAtSites(densities()), capacity),
  );

  function valueAt(x: number, { t, current }: ProfileQuestion): number {
    const gas = flow()(x / sites, t / sites);
    return current ? tba.generalizedCurrent(gas, current.l, current.i) : tba.density(gas);
  }

  function placesFor({ times = 1 }: ProfileQuestion): number {
    const sizes = Math.min(capacity, tba.scalesOf(densest()).largestSoliton);
    return Math.min(PLACES.each, PLACES.all / times) * Math.min(1, PLACES.sizes / sizes);
  }

  /** The tallest peak that cells of this width could miss. Any one distance would overlook the waves that fit into it. */
  function hiddenHeight(width: number): number {
    let tallest = peakWithin(1);
    for (let distance = 2; distance < width; distance *= 2)
      tallest = Math.max(tallest, peakWithin(distance));
    return tallest;
  }

  /**
   * The allowance in each of a number of equal cells. Diffusion changes a smooth profile by half its second
   * difference over the blur, and the grain shifts it. Both are taken for the largest solitons in the densest gas.
   */
  const allowancesOf = remembered((question: ProfileQuestion): number[] => {
    const { t, current } = question;
    const gas = densest();
    const scales = tba.scalesOf(gas);
    const size = Math.min(capacity, scales.largestSoliton);
    const carrier = Math.max(capacity, current ? largestCarrier(current.l, current.i) : 1);
    const grain = grainOf(gas, size, scales.forgettingLength(carrier));
    // On each further lap a soliton meets the same partners again, so their shifts no longer average out.
    const laps = Math.max(1, (scales.topSpeed(capacity) * t) / sites);
    const blur = Math.sqrt(tba.solitonDiffusion(gas, size, capacity) * t * laps + grain ** 2);
    const cells = Math.floor(Math.min(sites / blur, placesFor(question) / COARSER));
    if (cells < 2 * REACH) return [Infinity];

    const width = sites / cells;
    const values = Array.from({ length: cells }, (_, n) => valueAt((n + 0.5) * width, question));
    const around = (list: readonly number[], n: number): number => list[(n + cells) % cells];
    const local = values.map((value, n) => {
      const behind = value - around(values, n - 1);
      const ahead = around(values, n + 1) - value;
      return Math.abs(ahead - behind) + (grain / width) * Math.abs(ahead);
    });
    // A narrow feature may have gone anywhere.
    const hidden =
      hiddenHeight(width) * (current ? scales.topSpeed(Math.min(current.l, current.i)) : 1);
    const offsets = Array.from({ length: 2 * REACH + 1 }, (_, k) => k - REACH);
    return local.map(
      (_, n) => hidden + Math.max(...offsets.map((offset) => around(local, n + offset))),
    );
  });

  function obstacle(question: ProfileQuestion): undefined {
    const spacing = sites / placesFor(question);
    if (spacing > 1 && hiddenHeight(spacing) > UNSEEN_SHARE * densest().density) {
      throw new tba.DomainError(
        `profile rises and falls within ${Math.ceil(2 * spacing)} sites, which is finer than its flow is worked out`,
      );
    }
    flow();
  }

  function mean(bin: Window, question: ProfileQuestion): ExactValue {
    if (question.t === 0 && !question.current) {
      const p = densities();
      return { value: meanOver(bin, 1, (x) => p[Math.floor(x)]), is: 'exact' };
    }
    obstacle(question);
    const value = meanOver(bin, sites / placesFor(question), (x) => valueAt(x, question));
    const cells = allowancesOf(question);
    const first = Math.floor((bin.from / sites) * cells.length);
    const end = Math.ceil((bin.to / sites) * cells.length);
    return limit(value, Math.max(...cells.slice(first, end)), LONGER_RING);
  }

  return { mean: remembered(mean), obstacle };
}
