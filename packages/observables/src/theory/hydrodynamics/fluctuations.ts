/** How the balls in bins and across links fluctuate, in a uniform gas or among independent sites of any densities. */
import * as tba from '@boxball/tba';
import type { Window } from '@boxball/tba/internal';
import { type ExactValue, limit } from '../../plugins/observable.js';
import { pointsAtSites } from './euler-profile.js';
import { remembered, type Run } from '../run.js';
import { type Stretch, sumOver } from './stretches.js';

/** A link on the unrolled ring, and a time. */
export interface Place {
  readonly x: number;
  readonly t: number;
}

/** Q(to) − Q(from), where the height Q counts the balls in [0, x), less those that have crossed link 0. */
export interface Rise {
  readonly from: Place;
  readonly to: Place;
}

/** The balls in a bin are a rise at one time, and so are those that cross a ray, from its end to its start. */
export interface Fluctuations {
  mean(rise: Rise): ExactValue | undefined;
  covariance(first: Rise, second: Rise): ExactValue | undefined;
}

const SEVERAL_SIZES = 'compare rings of several lengths, with times in proportion';

const densityOf = (gas?: tba.GasState): number | undefined =>
  gas && 'density' in gas ? gas.density : undefined;

/** The state as a profile, if its sites are independent and plain. */
function profileOf({ traits: { gas, domains, profile }, sites }: Run): tba.Profile | undefined {
  const parts = gas ? [{ from: 0, gas }] : domains;
  if (!parts) return profile;
  if (parts.some((part) => densityOf(part.gas) === undefined)) return undefined;
  return parts.flatMap((part, k) =>
    [part.from, parts[k + 1]?.from ?? sites].map((x) => [x / sites, densityOf(part.gas) as number]),
  );
}

/** The variance of the balls in a span at time 0. Unless the boxes are independent, it holds for long spans only. */
function initialVariance(run: Run, stretches?: readonly Stretch[]): (span: Window) => number {
  if (stretches)
    return (span) =>
      sumOver(stretches, span, (values) => values.secondCumulant(run.model?.box ?? 1));
  return ({ from, to }) =>
    run
      .densities()
      .subarray(from, Math.max(from, to))
      .reduce((sum, p) => sum + p * (1 - p), 0);
}

/** `stretches` are those of the state, or the whole ring if it is uniform. */
export function fluctuationsOf(run: Run, stretches?: readonly Stretch[]): Fluctuations | undefined {
  const { sites, capacity, traits } = run;
  const profile = profileOf(run);
  const areIndependent =
    profile !== undefined || (traits.fugacity ?? traits.fugacityDomains) !== undefined;
  if (!areIndependent && !traits.gas) return undefined;
  const variance = initialVariance(run, stretches);
  const heights = remembered(() => {
    if (profile === undefined) return undefined;
    const given = tba.attempt(() => tba.eulerHeights(profile, capacity));
    return (
      given ?? (stretches ? undefined : tba.eulerHeights(pointsAtSites(run.densities()), capacity))
    );
  });
  const scaled = ({ x, t }: Place): { u: number; tau: number } => ({
    u: x / sites,
    tau: t / sites,
  });
  const ofHeights = (compute: (heights: tba.Heights) => number): ExactValue | undefined => {
    const found = heights();
    return found && limit(sites * compute(found), Infinity, SEVERAL_SIZES);
  };
  const over = ({ from, to }: Rise, f: (at: ReturnType<typeof scaled>) => number): number =>
    f(scaled(to)) - f(scaled(from));

  return {
    mean: (rise) => ofHeights(({ mean }) => over(rise, mean)),
    covariance(first, second) {
      const { t } = first.from;
      const areAtOneTime = [first.to, second.from, second.to].every((place) => place.t === t);
      // A uniform gas is stationary.
      if (areAtOneTime && (t === 0 || traits.gas)) {
        const overlap = {
          from: Math.max(first.from.x, second.from.x),
          to: Math.min(first.to.x, second.to.x),
        };
        const value = variance(overlap);
        return areIndependent
          ? { value, is: 'exact' }
          : limit(value, Infinity, 'compare wider bins');
      }
      return ofHeights(({ covariance }) =>
        over(first, (a) => over(second, (b) => covariance(a, b))),
      );
    },
  };
}
