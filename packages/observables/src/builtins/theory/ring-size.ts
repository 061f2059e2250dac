/** How long a ring must be to stand for the infinite line. Every warning and every exact value asks here. */
import { LIMITS } from '@boxball/lattice';
import type { ExactValue, Setup } from '../../plugin-api.js';
import { oncePerRun } from './oracle.js';
import { knownSpeed, memoryLength, speedLimit, type TiltedBy } from './ring-scales.js';

/** On a ring of this many forgetting lengths a carrier remembers a part in e³⁰ of its last lap. */
const FORGETTINGS_PER_LAP = 30;
/** The front of the fastest solitons is blurred by as far as they go in 2 √t steps, or in this many. */
const LEAST_BLUR_STEPS = 10;
/** A product that should be a whole number may come out this much above it. */
const ROUNDING = 1e-6;

/** What a measurement asks of its ring. */
export interface RingNeed {
  /** The largest carrier that it involves, which must forget its load within a lap. */
  readonly carrier?: number;
  /** For a total over the ring: no soliton may make a lap in this time. */
  readonly lap?: number;
  /** For a count at a link, or a correlation of sites: nothing may come round to it in this time. */
  readonly crossing?: number;
  readonly tilt?: TiltedBy;
}

function sitesToForget(setup: Setup, { carrier, tilt }: RingNeed): number {
  const length = carrier === undefined ? undefined : memoryLength(setup, carrier, tilt);
  return length === undefined ? 0 : Math.floor(FORGETTINGS_PER_LAP * length) + 1;
}

/** A tilt's count comes from the left of its link only, so its ring must outrun the solitons just once. */
function stepsToOutrun({ lap = 0, crossing = 0, tilt }: RingNeed): number {
  if (!tilt || crossing === 0) return Math.max(lap, 2 * crossing);
  return crossing + Math.max(2 * Math.sqrt(crossing), LEAST_BLUR_STEPS);
}

function sitesToOutrun(setup: Setup, need: RingNeed): number {
  const steps = stepsToOutrun(need);
  return steps === 0 ? 0 : Math.ceil(steps * speedLimit(setup, need.tilt) - ROUNDING);
}

export function sitesNeeded(setup: Setup, need: RingNeed): number {
  const { carrier, lap, crossing, tilt } = need;
  return oncePerRun(setup, `ring ${carrier} ${lap} ${crossing} ${JSON.stringify(tilt)}`, () =>
    Math.max(sitesToForget(setup, need), sitesToOutrun(setup, need)),
  );
}

/** A value of the infinite line, which on a ring of fewer than `needed` sites is no more than a guide. */
export function unlessShorter(exact: ExactValue, { sites }: Setup, needed: number): ExactValue {
  return sites >= needed
    ? exact
    : { ...exact, is: 'limit', allowance: Infinity, sitesNeeded: needed };
}

/** A value of the infinite line, as it holds on this run's ring. */
export function onRing(given: ExactValue | number, setup: Setup, need: RingNeed): ExactValue {
  const exact: ExactValue = typeof given === 'number' ? { value: given, is: 'exact' } : given;
  if (oncePerRun(setup, 'has lengths', () => memoryLength(setup, 1) !== undefined))
    return unlessShorter(exact, setup, sitesNeeded(setup, need));
  const cure = "declare correlationLength among the state's traits";
  return { ...exact, is: 'limit', allowance: Infinity, cure };
}

export function adviseSites(needed: number): string {
  return needed <= LIMITS.sites
    ? `use at least ${Math.ceil(needed)} sites`
    : 'no ring is long enough, so use a smaller capacity or size, or another density';
}

/** The same as a sentence of its own. */
export function sentenceOnSites(needed: number): string {
  return adviseSites(needed).replace(/^./, (first) => first.toUpperCase());
}

function describeWrapping(setup: Setup, { lap = 0, crossing = 0 }: RingNeed): string {
  const steps = Math.max(lap, crossing);
  return `in ${steps} steps the fastest solitons wrap around its ${setup.sites} sites, which biases the results`;
}

function describeMemory({ sites, model }: Setup, { carrier }: RingNeed): string {
  const effect =
    model || carrier === Infinity
      ? 'a ring that has no such carrier would stop the run'
      : 'the rows differ from those of a long ring';
  return `a carrier remembers its load all round its ${sites} sites, so ${effect}`;
}

/** The observables of a tilted run get no warning, since the tilt warns of its ring. */
export function warnOfShortRing(setup: Setup, need: RingNeed): string[] {
  const needed = sitesNeeded(setup, need);
  if (setup.sites >= needed || setup.tilt !== undefined) return [];
  const remembers = setup.sites < sitesToForget(setup, need);
  const wraps = setup.sites < sitesToOutrun(setup, need);
  if (!remembers && knownSpeed(setup) === undefined) {
    return [
      `the speeds of solitons in ${setup.state.use} are not known, and in ${need.crossing ?? need.lap} steps they may wrap ` +
        'around the ring: check that a longer ring gives the same results',
    ];
  }
  const faults = [
    ...(wraps ? [describeWrapping(setup, need)] : []),
    ...(remembers ? [describeMemory(setup, need)] : []),
  ];
  const otherwise = remembers ? '' : ', or fewer steps';
  return [
    `the ring is too short: ${faults.join(', and ')}. ${sentenceOnSites(needed)}${otherwise}`,
  ];
}
