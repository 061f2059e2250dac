/** How long a ring must be to stand for the infinite line. Every warning and every exact value asks here. */
import { LIMITS, crystalOf, type Motion } from '@boxball/lattice';
import type { CarrierTheory } from '@boxball/tba';
import { FORGETTINGS } from '@boxball/tba/internal';
import type { ExactValue } from '../../plugins/observable.js';
import { remembered, type Run } from '../run.js';

/** The front of the fastest solitons is blurred by as far as they go in 2 √t steps, or in this many. */
const LEAST_BLUR_STEPS = 10;
/** A product that should be a whole number may come out this much above it. */
const ROUNDING = 1e-6;

/** The λ of the balls that cross a link and the μ of the solitons, or a score of which nothing is known. */
export type TiltedBy = { readonly lambda: number; readonly mu: number } | 'unknown score';

/** How far a dynamics can carry a disturbance, in the run's state. */
export interface Reach {
  /** What moves, and where, as a warning says it: "solitons", and "in iid". */
  readonly movers: string;
  readonly setting: string;
  /** The speed of the fastest in the untilted state, if it is known. */
  readonly knownSpeed?: number;
  /** None that matters is faster. It is infinite where nothing can be supposed. */
  speedLimit(tilt?: TiltedBy): number;
  /** The sites to each side that a step can reach, if balls may go left or the rule has several sweeps. */
  readonly cone?: Motion['cone'];
  /** What the hook of a rule has said. Unlike what is derived, it may set a range. */
  readonly declared?: CarrierTheory;
  /** The speed that sets the default range of a correlation, and so is part of its digits. It may be a guess. */
  rangeSpeed(): number;
  /** The distance over which a carrier forgets its load by a factor e, if it is known. */
  memoryLength(carrier: number, tilt?: TiltedBy): number | undefined;
}

/** What a measurement asks of its ring. */
export interface RingNeed {
  /** The largest carrier that it involves, which must forget its load within a lap. */
  readonly carrier?: number;
  /** For a total over the ring: no soliton may make a lap in this time. */
  readonly lap?: number;
  /** For a count at a link, or a correlation of sites: nothing may come round to it in this time. */
  readonly crossing?: number;
  /** How many sites that link moves on the way, in either direction. */
  readonly moved?: number;
  /** For that count in a tilted ensemble. */
  readonly tilt?: TiltedBy;
  /** The fewest sites that it needs for a reason of its own. */
  readonly sites?: number;
}

export interface RingChecks extends Pick<Reach, 'movers' | 'cone' | 'declared' | 'rangeSpeed'> {
  /** No disturbance that matters is faster. It is infinite under a rule whose speed is not known. */
  speedLimit(): number;
  sitesNeeded(need: RingNeed): number;
  /** A value of the infinite line as it holds here. On a shorter ring it is shown, and not compared. */
  onRing(exact: ExactValue | number, need: RingNeed): ExactValue;
  /** For the hook `check`: the warning of a shorter ring. A tilt warns of its own ring, so its observables get none. */
  check(need: RingNeed): string[];
  /** For a warning that `check` has given: the sites that it asks for. */
  sitesAskedBy(warning: string): number | undefined;
}

/** The largest carrier that an η̂^(l)_i involves. */
export function largestCarrier(l: number, i: number): number {
  return Math.max(l, i) === Infinity ? Math.min(l, i) : Math.max(l, i);
}

/** A tilt's count comes from the left of its link only, so its ring must outrun the solitons just once. */
function stepsToOutrun({ lap = 0, crossing = 0, tilt }: RingNeed): number {
  if (!tilt || crossing === 0) return Math.max(lap, 2 * crossing);
  return crossing + Math.max(2 * Math.sqrt(crossing), LEAST_BLUR_STEPS);
}

export function adviseSites(needed: number): string {
  return needed <= LIMITS.sites
    ? `use at least ${Math.ceil(needed)} sites`
    : 'no ring is long enough, so use a smaller capacity or size, or another density';
}

/** That advice as a sentence of its own. */
export function sentenceOnSites(needed: number): string {
  return adviseSites(needed).replace(/^./, (first) => first.toUpperCase());
}

export function ringChecks(run: Run, reach: Reach): RingChecks {
  const { sites } = run;
  const { movers, cone, declared, rangeSpeed } = reach;
  const speed = remembered(reach.speedLimit);
  const length = remembered(reach.memoryLength);

  function toForget({ carrier, tilt }: RingNeed): number {
    const found = carrier === undefined ? undefined : length(carrier, tilt);
    return found === undefined ? 0 : Math.floor(FORGETTINGS * found) + 1;
  }

  function toOutrun(need: RingNeed): number {
    // What goes both ways meets after half a lap.
    const steps = stepsToOutrun(
      cone?.left ? { ...need, tilt: undefined, lap: 2 * (need.lap ?? 0) } : need,
    );
    if (steps === 0) return 0;
    // The fields at both times are themselves as wide as a step.
    const width = cone ? 2 * (cone.left + Math.min(cone.right, speed())) + 1 : 0;
    return Math.ceil(steps * speed(need.tilt) + width - ROUNDING) + Math.abs(need.moved ?? 0);
  }

  const sitesNeeded = (need: RingNeed): number =>
    Math.max(toForget(need), toOutrun(need), Math.ceil(need.sites ?? 0));

  function onRing(given: ExactValue | number, need: RingNeed): ExactValue {
    const exact: ExactValue = typeof given === 'number' ? { value: given, is: 'exact' } : given;
    const guide = { ...exact, is: 'limit', allowance: Infinity } as const;
    if (run.scales?.memory === 1)
      return { ...guide, cure: "declare correlationLength among the state's traits" };
    if (stepsToOutrun(need) > 0 && speed(need.tilt) === Infinity)
      return { ...guide, cure: 'the dynamics must declare its topSpeed' };
    const needed = sitesNeeded(need);
    return sites >= needed ? exact : { ...guide, sitesNeeded: needed };
  }

  function warningsOf(need: RingNeed): string[] {
    if (run.tilt !== undefined) return [];
    const steps = Math.max(need.lap ?? 0, need.crossing ?? 0);
    if (sites < toOutrun(need) && (reach.knownSpeed === undefined || speed(need.tilt) === Infinity))
      return [
        `the speeds of ${movers} ${reach.setting} are not known, and in ${steps} steps they may wrap ` +
          'around the ring: check that a longer ring gives the same results',
        ...warningsOf({ carrier: need.carrier }),
      ];
    const [remembers, wraps] = [sites < toForget(need), sites < toOutrun(need)];
    const mayHaveNone = !crystalOf(run.model).alwaysCloses || need.carrier === Infinity;
    const effect = mayHaveNone
      ? 'a ring that has no such carrier would stop the run'
      : 'the rows differ from those of a long ring';
    const faults = [
      wraps &&
        `in ${steps} steps the fastest ${movers} wrap around its ${sites} sites, which biases the results`,
      remembers && `a carrier remembers its load all round its ${sites} sites, so ${effect}`,
    ].filter(Boolean);
    if (faults.length === 0) return [];
    const advice = sentenceOnSites(sitesNeeded(need)) + (remembers ? '' : ', or fewer steps');
    return [`the ring is too short: ${faults.join(', and ')}. ${advice}`];
  }

  const asked = new Map<string, number>();
  function check(need: RingNeed): string[] {
    const warnings = warningsOf(need);
    for (const warning of warnings) asked.set(warning, sitesNeeded(need));
    return warnings;
  }

  const sitesAskedBy = (warning: string): number | undefined => asked.get(warning);
  return {
    movers,
    cone,
    declared,
    rangeSpeed,
    speedLimit: () => speed(),
    sitesNeeded,
    onRing,
    check,
    sitesAskedBy,
  };
}
