import type { Mean } from '@boxball/stats';
import * as tba from '@boxball/tba';
import {
  defineObservable,
  type ExactValue,
  type Field,
  type Frame,
  limit,
  mean,
  option,
  OptionError,
  product,
  type Quantity,
  type RingNeed,
  ruleOf,
  selectTimes,
  type Setup,
  site,
  theoryOf,
  traitsOf,
} from '../../plugin-api.js';
import { colourOption, requireColour } from './colour.js';
import { perSetup } from './per-setup.js';
import { requireConservedBalls, warnUnlessUniform } from './requirements.js';
import { lastTime, MOST_COLUMNS } from './times.js';

type RangedSetup = Setup<{ colour?: number; range?: number; times?: number[] | 'all' }>;

/** The correlation of the sites is followed until it has fallen by e to this power. */
const SITE_DECAYS = 20;
/** The load that a soliton carries reaches this many forgetting lengths ahead of it. */
const LOAD_DECAYS = 15;
/** A state whose lengths are not known is given this many sites, and the reach of independent sites at half filling. */
const UNKNOWN_REACH = 20;
/** The sum rule for D is off by less than this, times the larger of 𝔏 and f − D, over t. It is fitted. */
const DRUDE_MARGIN = 1.25;
/** Each distance costs about as much as a step, and its statistics as this many site updates. */
const UPDATES_PER_COLUMN = 2000;

/** The x outside which ⟨n(x,t) n(0,0)⟩ᶜ is negligible. Each x more adds noise to the sum rules. */
function support(setup: RangedSetup, t: number): { from: number; to: number } {
  const { capacity } = setup;
  const known = theoryOf(setup).scales;
  const reach = known ? Math.ceil(SITE_DECAYS / -Math.log(Math.abs(known.memory))) : UNKNOWN_REACH;
  // Written as -reach, a reach of 0 would give −0.
  const from = 0 - reach;
  if (t === 0) return { from, to: reach };
  const scales = known ?? tba.scalesOf({ density: 0.5 });
  const { carrier, ring } = theoryOf(setup);
  const speed = setup.dynamics || setup.model ? ring.speedLimit() : scales.speedBound(capacity);
  const length = carrier?.forgettingLength ?? scales.forgettingLength(capacity);
  return { from, to: Math.ceil(speed * (t + 2 * Math.sqrt(t)) + LOAD_DECAYS * length) + reach };
}

/** The x that are measured: the support, or up to `range`, within one lap of the ring. */
function measuredSpan(setup: RangedSetup, t: number): { first: number; last: number } {
  const { from, to } = support(setup, t);
  const first = Math.max(from, -Math.floor((setup.sites - 1) / 2));
  return { first, last: Math.min(setup.options.range ?? to, first + setup.sites - 1) };
}

function distances(setup: RangedSetup, t: number): number[] {
  const { first, last } = measuredSpan(setup, t);
  return Array.from({ length: last - first + 1 }, (_, n) => first + n);
}

function coversSupport(setup: RangedSetup, t: number): boolean {
  const { from, to } = support(setup, t);
  const { first, last } = measuredSpan(setup, t);
  return first === from && last >= to;
}

/** Each time keeps its own distances and those of time 0. The count stops once it is past the limit. */
function countColumns(setup: RangedSetup): number {
  const width = (t: number): number => {
    const { first, last } = measuredSpan(setup, t);
    return last - first + 1;
  };
  let columns = 0;
  for (const t of selectTimes(setup.options.times, setup.steps)) {
    columns += width(t) + width(0);
    if (columns > MOST_COLUMNS) break;
  }
  return columns;
}

/** For the sum rules the ring must hold all of the support. */
function needOfSums(setup: RangedSetup, t: number): RingNeed {
  const { from, to } = support(setup, t);
  return { carrier: setup.capacity, sites: Math.max(to - from + 1, 1 - 2 * from) };
}

function warnOfCut(setup: RangedSetup, t: number): string[] {
  const { scales, ring } = theoryOf(setup);
  const { last } = measuredSpan(setup, t);
  if (t === 0 || (coversSupport(setup, t) && (scales || last >= ring.speedLimit() * t))) return [];
  const warning = `c2 and drude may be too low: at t = ${t}`;
  if (!scales) return [`${warning} solitons may have passed x = ${last}, where their sums end`];
  const sites = ring.sitesNeeded({ ...needOfSums(setup, t), crossing: t });
  const needs = setup.sites >= sites ? 'a range of that, or none' : `at least ${sites} sites`;
  return [
    `${warning} their sums should run up to x = ${support(setup, t).to}, which needs ${needs}`,
  ];
}

/** Σ_y n(y + x, now) n(y, 0) for each distance x. */
function overlaps(frame: Frame, setup: RangedSetup, initial: Field): ArrayLike<number>[] {
  return frame.compactTotals(
    distances(setup, frame.time).map((x) => product(site(x, setup.options), initial)),
  );
}

interface Correlation {
  readonly x: number;
  readonly S: number;
}

function moment(correlations: readonly Correlation[], power: number): number {
  return correlations.reduce((sum, { x, S }) => sum + Math.abs(x) ** power * S, 0);
}

/** The first sum rule gives Var N_t / t, which the oracle has at any time in a thermal gas. */
function secondCumulantAt(setup: Setup, gas: tba.Equilibrium, t: number): ExactValue {
  const value = tba.attempt(() => gas.transfer(setup.capacity, t).cumulant(2));
  if (value !== undefined) return { value, is: 'exact' };
  const memory = theoryOf(setup).scales?.memory ?? 0;
  return limit(gas.secondCumulant(setup.capacity), memory / (1 - memory) ** 2 / t);
}

const onsagerOf = perSetup((setup: Setup) => {
  const { gas } = traitsOf(setup);
  return gas ? tba.onsager(gas, setup.capacity) : Infinity;
});

/** The second averages C(s − s′) over both times. That is f at t = 1, and later about D + 𝔏 / t. */
function drudeWeightAt(setup: Setup, gas: tba.Equilibrium, t: number): ExactValue {
  const drude = gas.drudeWeight(setup.capacity);
  if (setup.capacity === ruleOf(setup.model).box) return { value: drude, is: 'exact' };
  const f = tba.attempt(() => gas.currentVariance(setup.capacity));
  if (t === 1 && f !== undefined) return { value: f, is: 'exact' };
  if (setup.model) return limit(drude, Infinity, 'compare several times');
  const excess = Math.max(onsagerOf(setup), f === undefined ? drude : f - drude);
  return limit(drude, (DRUDE_MARGIN * excess) / t);
}

function sumRuleAt(
  setup: RangedSetup,
  gas: tba.Equilibrium,
  quantity: string,
  t: number,
): ExactValue {
  const exact = (quantity === 'c2' ? secondCumulantAt : drudeWeightAt)(setup, gas, t);
  // The noise of chance meetings at each distance. A thin gas may show none of them.
  const power = quantity === 'c2' ? 2 : 4;
  const weights = distances(setup, t).reduce((sum, x) => sum + (x / t) ** power, 0);
  const variance = setup.model
    ? gas.secondCumulant(setup.model.box)
    : gas.density() * (1 - gas.density());
  const spread = variance * Math.sqrt(weights / setup.sites);
  const cure = `use a range of ${support(setup, t).to}, or none`;
  return { ...(coversSupport(setup, t) ? exact : limit(exact.value, Infinity, cure)), spread };
}

/** S(x, t) = ⟨n(x,t) n(0,0)⟩ᶜ, and the sum rules Σ |x| ΔS = Var N_t and Σ x² ΔS = Σ_{s,s′} C(s − s′). */
export const densityCorrelation = defineObservable({
  name: 'density-correlation',
  description: 'The density correlation in space and time, with c2 and D by its sum rules',
  anyModel: true,
  figures: {
    correlation: {
      title: 'Correlation of two sites',
      label: '⟨n(x,t) n(0,0)⟩ᶜ',
      coordinates: { x: 'position x' },
    },
    c2: { label: 'c₂ by the sum rule' },
    drude: { label: 'D by the sum rule' },
  },
  options: {
    times: option.times().optional().describe('a list or all; default the first and last'),
    range: option.integer().optional().describe('the largest x; default as far as solitons get'),
    sumRules: option.flag().optional().describe('whether to give c2 and drude; default true'),
    colour: colourOption,
  },

  check(setup) {
    requireColour(setup);
    if (setup.options.sumRules !== false)
      requireConservedBalls(setup, setup.options.colour, ['sumRules']);
    if (countColumns(setup) > MOST_COLUMNS) {
      throw new OptionError(
        [],
        `passes the limit of ${MOST_COLUMNS} pairs (x, t): use fewer or earlier times, or a range`,
      );
    }
    const last = lastTime(setup);
    const { peaks, ring } = theoryOf(setup);
    const cut = setup.options.sumRules === false ? [] : warnOfCut(setup, last);
    return [
      ...warnUnlessUniform(setup, 'this is the connected correlation, and its sum rules hold,'),
      ...(cut.length === 0 && peaks ? ring.check(peaks.need(last)) : cut),
    ];
  },

  times: ({ options, steps }) => selectTimes(options.times, steps),

  columns: countColumns,

  effort: (setup) => countColumns(setup) * (setup.sites + UPDATES_PER_COLUMN),

  start(frame, setup) {
    const initial = frame.snapshot({ colour: setup.options.colour });
    return {
      initial,
      balls: frame.total(site(0, setup.options)),
      overlaps: overlaps(frame, setup, initial),
    };
  },

  measure: (frame, context) => ({
    balls: context.kept.balls,
    before: context.kept.overlaps.map((column) => mean(column)),
    now: overlaps(frame, context, context.kept.initial).map((column) => mean(column)),
  }),

  estimate({ balls, before, now }, context) {
    const { time: t, sites } = context;
    // The square of a mean is too large by that mean's variance.
    const densitySquared = (balls.mean ** 2 - balls.variance / balls.count) / sites ** 2;
    const correlations = (columns: readonly Mean[], time: number): Correlation[] =>
      distances(context, time).map((x, n) => ({ x, S: columns[n].mean / sites - densitySquared }));
    const start = correlations(before, 0);
    const end = correlations(now, t);
    const sumRule = (quantity: string, power: number): Quantity => ({
      quantity,
      at: { t },
      value: (moment(end, power) - moment(start, power)) / t ** power,
    });
    const hasRules = t > 0 && context.options.sumRules !== false;
    const rules = hasRules ? [sumRule('c2', 1), sumRule('drude', 2)] : [];
    return [
      ...rules,
      ...end.map(({ x, S }) => ({ quantity: 'correlation', at: { x, t }, value: S })),
    ];
  },

  exact({ quantity, at: { x, t } }, setup) {
    const { equilibrium, peaks, ring } = theoryOf(setup, setup.options);
    if (quantity === 'correlation') return peaks?.correlation(x, t);
    return (
      equilibrium && ring.onRing(sumRuleAt(setup, equilibrium, quantity, t), needOfSums(setup, t))
    );
  },
});
