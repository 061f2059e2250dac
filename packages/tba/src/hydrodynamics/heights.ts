/**
 * Ballistic macroscopic fluctuation theory (Doyon, Perfetto, Sasamoto and Yoshimura, arXiv:2206.14167) without time stepping.
 * A height is a sum of initial charges, each counted from 0 up to the place where one size set out. docs/theory.md has the formula.
 */
import type { Profile } from '@boxball/text';
import { DomainError, requireRange } from '../domain.js';
import { cached } from '../lazy.js';
import { gasOf } from '../states/solitons.js';
import { type ChargeIntegrals, chargeIntegrals } from './charge-integrals.js';
import { solveFlow } from './euler.js';

const MOST_SIZES = 128;
const MOST_LAPS = 1e6;
/** The heights that are remembered have this many sizes in all. */
const MOST_REMEMBERED = 16_000;
const BALLS = 0;

/** A place u = x / L on the unrolled ring, and a time τ = t / L. */
export interface SpaceTime {
  readonly u: number;
  readonly tau: number;
}

/** The height Q counts the balls in [0, x), less those that have crossed link 0. Both values are over L. */
export interface Heights {
  mean(at: SpaceTime): number;
  covariance(first: SpaceTime, second: SpaceTime): number;
}

/** A charge, counted over some whole laps and then up to `rest`. */
interface Count {
  readonly charge: number;
  readonly laps: number;
  readonly rest: number;
  /** Its share in the fluctuation of a height. */
  readonly factor: number;
  /** The covariances of the charge with all others, from 0 to `rest`. */
  readonly covariances: Float64Array;
}

/** For one place: the share of each charge in the mean of a height, and in its fluctuation. */
type Shares = Map<number, { inMean: number; inFluctuation: number }>;

/**
 * The balls count up to where the largest solitons set out. The k-solitons, of which there are 2E_k − E_(k−1) − E_(k+1),
 * count up to their own origin instead. In the fluctuation they take their dressing along.
 */
function sharesOf(y: readonly number[], sizes: number): Shares[] {
  const gas = gasOf({ y });
  const shares = Array.from({ length: sizes }, (): Shares => new Map());
  function add(size: number, charge: number, inMean: number, inFluctuation: number): void {
    const before = shares[size - 1].get(charge) ?? { inMean: 0, inFluctuation: 0 };
    shares[size - 1].set(charge, {
      inMean: before.inMean + inMean,
      inFluctuation: before.inFluctuation + inFluctuation,
    });
  }
  add(sizes, BALLS, 1, 1);
  for (let k = 1; k < sizes; k++) {
    const dressed = gas.hole(k) * gas.velocity(k, Infinity);
    for (const size of [k, sizes]) {
      const sign = size === k ? 1 : -1;
      add(size, k, 2 * sign * k, 2 * sign * dressed * (1 + gas.y(k)));
      add(size, k + 1, -sign * k, -sign * dressed);
      if (k > 1) add(size, k - 1, -sign * k, -sign * dressed);
    }
  }
  return shares;
}

/** The unrolled ring repeats its noise. */
function covarianceOf(
  first: readonly Count[],
  second: readonly Count[],
  ofLap: readonly Float64Array[],
): number {
  let sum = 0;
  for (const a of first) {
    for (const b of second) {
      const [withinA, withinB] = [a.covariances[b.charge], b.covariances[a.charge]];
      const ofLaps =
        a.laps * b.laps * ofLap[a.charge][b.charge] + a.laps * withinB + b.laps * withinA;
      sum += a.factor * b.factor * (ofLaps + (a.rest < b.rest ? withinA : withinB));
    }
  }
  return sum;
}

function heightOf(
  shares: readonly Shares[],
  origins: readonly number[],
  integrals: ChargeIntegrals,
): { mean: number; counts: Count[] } {
  const wholeRing = integrals.weightsUpTo(1);
  let mean = 0;
  const counts = origins.flatMap((origin, k) => {
    const laps = Math.floor(origin);
    const rest = origin - laps;
    const weights = integrals.weightsUpTo(rest);
    return Array.from(shares[k], ([charge, { inMean, inFluctuation: factor }]) => {
      mean += inMean * (laps * integrals.mean(wholeRing, charge) + integrals.mean(weights, charge));
      return { charge, laps, rest, factor, covariances: integrals.covariances(weights, charge) };
    });
  });
  return { mean, counts };
}

/**
 * The heights under T_l, on a large ring that starts as a profile of independent sites. Beyond the paper, and checked only numerically.
 *
 * @example
 * const at = { u: 0.5, tau: 0 };
 * eulerHeights('0.3', 5).covariance(at, at); // 0.105
 */
export function eulerHeights(profile: Profile, l: number): Heights {
  const { nodes, sizes, at } = solveFlow(profile, l);
  if (sizes > MOST_SIZES)
    throw new DomainError(
      `heights are known for up to ${MOST_SIZES} soliton sizes that move apart, and this flow has ${sizes}: use a smaller l`,
    );
  const integrals = chargeIntegrals(nodes, sizes + 1);
  const ofLap = Array.from({ length: sizes + 1 }, (_, charge) =>
    integrals.covariances(integrals.weightsUpTo(1), charge),
  );
  const known = new Map<string, ReturnType<typeof heightOf>>();

  function heightAt({ u, tau }: SpaceTime): ReturnType<typeof heightOf> {
    if (known.size * sizes > MOST_REMEMBERED) known.clear();
    return cached(known, `${u} ${tau}`, () => {
      requireRange('u', u, -MOST_LAPS, MOST_LAPS);
      const laps = Math.floor(u);
      const { y, origins } = at(u - laps, tau);
      const unrolled = origins.map((origin) => origin + laps);
      return heightOf(sharesOf(y, sizes), unrolled, integrals);
    });
  }
  return {
    mean: (place) => heightAt(place).mean,
    covariance: (first, second) =>
      covarianceOf(heightAt(first).counts, heightAt(second).counts, ofLap),
  };
}
