import { InputError } from '@boxball/lattice';
import {
  current,
  type Frame,
  motionOf,
  option,
  crystalOf,
  type Setup,
  theoryOf,
} from '../../plugin-api.js';
import { timesOr } from '../options/times.js';

type Sized = Setup<{ sizes: number[]; times?: number[] | 'all' }>;

export function sizesOption(most: number): ReturnType<typeof option.list<number>> {
  return option
    .list(option.integer({ min: 1, max: 999_999 }), { max: most })
    .refine((sizes) => new Set(sizes).size === sizes.length, 'must not repeat a size')
    .default([1, 2, 3, 4, 5])
    .describe('the soliton sizes k');
}

function energyOf(frame: Frame, size: number): Float64Array {
  if (size === 0) return new Float64Array(frame.size);
  const { box, alwaysCloses } = crystalOf(frame.evolution.model);
  try {
    return frame.total(current(box, size));
  } catch (cause) {
    if (alwaysCloses || !(cause instanceof InputError)) throw cause;
    throw new InputError(
      `soliton-density needs the energy E_${size}, but ${cause.message}. Use smaller sizes, or a longer ring`,
      { cause },
    );
  }
}

/** For each ring: the energy E_k, and the number 2E_k − E_(k+1) − E_(k−1) of k-solitons. */
export function solitonContent(
  frame: Frame,
  k: number,
): { energy: Float64Array; count: Float64Array } {
  const [below, energy, above] = [k - 1, k, k + 1].map((size) => energyOf(frame, size));
  return { energy, count: energy.map((E, ring) => 2 * E - below[ring] - above[ring]) };
}

/** The three energies of a size take about as long as this many steps. */
const STEPS_PER_SIZE = 10;

export function effortOfSizes(setup: Sized): number {
  return STEPS_PER_SIZE * setup.options.sizes.length * setup.sites * timesOfSolitons(setup).length;
}

export function checkSizes(setup: Sized): string[] {
  return theoryOf(setup).ring.check({ carrier: Math.max(...setup.options.sizes) + 1 });
}

/** Where the solitons are conserved the first time will do. Otherwise they are measured at the last. */
export function timesOfSolitons(setup: Sized): number[] {
  return timesOr(setup, motionOf(setup).conservesSolitons ? 0 : setup.steps);
}
