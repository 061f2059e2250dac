import { type InitialState, withTraits } from '../initial-state.js';
import { InputError } from '../input-error.js';
import { PURPOSES, sampleRandom } from '../random/sample-random.js';
import { solitons } from '../solitons/decompose.js';
import { countBalls, type State } from '../state.js';
import { correlationLength } from './correlation-length.js';
import { Excursions, meanLengths } from './excursions.js';

/** A gas by its y₁, y₂, … or its ρ₁, ρ₂, …. It has no larger solitons. */
export type SolitonList = { readonly y: readonly number[] } | { readonly rho: readonly number[] };

const MOST_SIZES = 2000;
/** A long ring takes 1 / (1 − 2p) tries. */
const HIGHEST_DENSITY = 0.499;
/** A trial has this many times the tries that a long ring takes, or on a short ring this many sites in all. */
const TRIAL = { margin: 20, sites: 1e7 };
/** A sample has this many trials' worth, so that it does not fail once a trial has passed. */
const TRIALS_OF_A_SAMPLE = 200;
/** One try takes about as long as this many steps of the kernel. */
const STEPS_PER_TRY = 2000;

function requireList(name: string, values: readonly number[]): readonly number[] {
  const isWeight = (value: number): boolean => Number.isFinite(value) && value >= 0;
  const isList = Array.isArray(values) && values.length > 0 && values.length <= MOST_SIZES;
  if (isList && values.every(isWeight)) return values;
  throw new InputError(`${name} must be a list of 1 to ${MOST_SIZES} numbers from 0 on`);
}

function yOf(list: SolitonList): readonly number[] {
  if ('y' in list) return requireList('y', list.y);
  const rho = requireList('rho', list.rho);
  const balls = (size: number): number =>
    rho.reduce((sum, value, n) => sum + Math.min(size, n + 1) * value, 0);
  if (balls(Infinity) < 0.5) return rho.map((value, n) => value / (1 - 2 * balls(n + 1)));
  throw new InputError(
    `rho must give a ball density Σ k ρ_k below 1/2, not ${Number(balls(Infinity).toPrecision(12))}`,
  );
}

/** Below half filling a k-soliton weighs y_k / (1 + y_k) · Π_q (1 + y_q)^(2 min(k,q)). */
function weightOf(y: readonly number[], ring: State): number {
  if (2 * countBalls(ring) >= ring.length) return 0;
  const ofSoliton = (size: number): number => {
    const mean = y[size - 1] ?? 0;
    return y.reduce(
      (weight, other, n) => weight * (1 + other) ** (2 * Math.min(size, n + 1)),
      mean / (1 + mean),
    );
  };
  return solitons(ring).reduce((weight, size) => weight * ofSoliton(size), 1);
}

/**
 * The generalized Gibbs state with these y_k or ρ_k, sampled exactly on the ring. `requireFit` throws
 * an InputError at once if it would take too long to fill a ring of that length.
 *
 * @example
 * gibbs({ y: [0.2, 0, 0.1] }); // solitons of sizes 1 and 3 only
 */
export function gibbs(list: SolitonList): InitialState & { requireFit(sites: number): void } {
  const y = yOf(list);
  const gas = 'y' in list ? { y: list.y } : { rho: list.rho };
  const meanLength = meanLengths(y)[y.length];
  if (!(meanLength <= 1 / (1 - 2 * HIGHEST_DENSITY))) {
    throw new InputError(
      `${Object.keys(gas)} puts the density past the limit of ${HIGHEST_DENSITY}, where it takes too many tries to fill a ring`,
    );
  }

  function fill(ring: State, excursions: Excursions, random: () => number, trials: number): void {
    const tries = Math.ceil(
      trials * Math.max(TRIAL.margin * meanLength, TRIAL.sites / (ring.length + y.length)),
    );
    for (let made = 0; made < tries; made++) if (excursions.fill(ring, random)) return;
    throw new InputError(
      `${Object.keys(gas)} did not fill a ring of ${ring.length} sites in ${tries} tries: use a longer ring, or fewer large solitons`,
    );
  }

  function requireFit(sites: number): void {
    const random = sampleRandom([0, 0], 0, [PURPOSES.drawing, 0]);
    fill(new Uint8Array(sites), new Excursions(y, sites), random, 1);
  }
  const draw: InitialState['draw'] = (canvas) => {
    const excursions = new Excursions(y, canvas.sites);
    canvas.eachRing((ring, { random }) => fill(ring, excursions, random, TRIALS_OF_A_SAMPLE));
  };
  return withTraits({ description: { use: 'gibbs', ...gas }, draw, requireFit }, () => ({
    gas,
    correlationLength: correlationLength(y),
    drawingSteps: STEPS_PER_TRY * meanLength,
    weight: (ring) => weightOf(y, ring),
  }));
}
