import type { Mean } from '@boxball/stats';
import {
  defineObservable,
  type ExactValue,
  type Field,
  type FieldValues,
  type Frame,
  limit,
  mean,
  option,
  OptionError,
  product,
  type Quantity,
  selectTimes,
  site,
  theoryOf,
} from '../../plugin-api.js';
import { colourOption, requireColour } from '../options/colour.js';
import {
  countColumns,
  coversSupport,
  distances,
  needOfSums,
  type RangedSetup,
  showsCut,
  support,
  warnOfCut,
} from './correlation-range.js';
import { requireConservedBalls, warnUnlessUniform } from '../options/requirements.js';
import { lastTime, MOST_COLUMNS } from '../options/times.js';

/** Each distance costs about as much as a step, and its statistics as this many site updates. */
const UPDATES_PER_COLUMN = 2000;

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

/** What the estimate of S(x, t) tends to. It takes off the square of the first density, which a rule may change. */
function pairAt(
  { mean, correlation }: FieldValues,
  { sites }: RangedSetup,
  n: Field,
  x: number,
  t: number,
): ExactValue {
  const [before, now] = [0, t].map((time) => mean([n, time]));
  const value = correlation([n, t], [n, 0], x) + before * (now - before);
  // In a thin gas a run may see no pair at this distance at all.
  const pairs = Math.max(0, value + before ** 2);
  return { value, is: 'exact', spread: before < 0.1 ? (1 - before) * Math.sqrt(pairs / sites) : 0 };
}

/** The noise of chance meetings at each distance, for boxes of that variance. A thin gas may show none of them. */
function spreadOfSum(setup: RangedSetup, t: number, power: number, variance: number): number {
  const weights = distances(setup, t).reduce((sum, x) => sum + (x / t) ** (2 * power), 0);
  return variance * Math.sqrt(weights / setup.sites);
}

function sumRuleAt(
  setup: RangedSetup,
  quantity: 'c2' | 'drude',
  t: number,
): ExactValue | undefined {
  const { correlations, equilibrium: gas } = theoryOf(setup, setup.options);
  const exact = correlations.sumRule(quantity, t);
  if (!exact || !gas) return undefined;
  const variance = setup.model
    ? gas.secondCumulant(setup.model.box)
    : gas.density() * (1 - gas.density());
  const spread = spreadOfSum(setup, t, quantity === 'c2' ? 1 : 2, variance);
  const cure = `use a range of ${support(setup, t).to}, or none`;
  return { ...(coversSupport(setup, t) ? exact : limit(exact.value, Infinity, cure)), spread };
}

/** S(x, t) = ⟨n(x,t) n(0,0)⟩ᶜ, and the sum rules Σ |x| ΔS = Var N_t and Σ x² ΔS = Σ_{s,s′} C(s − s′). */
export const densityCorrelation = defineObservable({
  name: 'density-correlation',
  description: 'The density correlation in space and time, with c2 and D by its sum rules',
  anyModel: true,
  anyDynamics: true,
  derive: false,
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
    range: option.integer().optional().describe('the largest |x|; default as far as solitons get'),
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
    const rows = end.map(({ x, S }) => ({ quantity: 'correlation', at: { x, t }, value: S }));
    if (t === 0 || context.options.sumRules === false) return rows;
    const values = [start, end].map((each) => each.map(({ S }) => S));
    if (!showsCut(context, values, balls.count))
      return [sumRule('c2', 1), sumRule('drude', 2), ...rows];
    const warning = `at t = ${t} part of the correlation lies beyond x = ${end.at(-1)?.x}, so c2 and drude have no rows: give a larger range`;
    return [{ ...rows[0], warning }, ...rows.slice(1)];
  },

  exact({ quantity, at: { x, t } }, setup) {
    const { peaks, ring, derive } = theoryOf(setup, setup.options);
    const n = site(0, setup.options);
    if (quantity !== 'c2' && quantity !== 'drude')
      return derive(
        (values) => pairAt(values, setup, n, x, t),
        () => peaks?.correlation(x, t),
      );
    function known(): ExactValue | undefined {
      const exact = sumRuleAt(setup, quantity as 'c2' | 'drude', t);
      return exact && ring.onRing(exact, needOfSums(setup, t));
    }
    // Sums that are cut short test nothing that their terms do not.
    if (!coversSupport(setup, t)) return known();
    const power = quantity === 'c2' ? 1 : 2;
    const momentAt = (values: FieldValues, time: number): number =>
      moment(
        distances(setup, time).map((x) => ({ x, S: pairAt(values, setup, n, x, time).value })),
        power,
      );
    return derive((values) => {
      const value = (momentAt(values, t) - momentAt(values, 0)) / t ** power;
      return {
        value,
        is: 'exact',
        spread: spreadOfSum(setup, t, power, values.covariance([n, 0], [n, 0])),
      };
    }, known);
  },
});
