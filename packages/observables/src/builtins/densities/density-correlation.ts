import type { Mean } from '@boxball/stats';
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

function sumRuleAt(
  setup: RangedSetup,
  quantity: 'c2' | 'drude',
  t: number,
): ExactValue | undefined {
  const { correlations, equilibrium: gas } = theoryOf(setup, setup.options);
  const exact = correlations.sumRule(quantity, t);
  if (!exact || !gas) return undefined;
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
    const rows = end.map(({ x, S }) => ({ quantity: 'correlation', at: { x, t }, value: S }));
    if (t === 0 || context.options.sumRules === false) return rows;
    const values = [start, end].map((each) => each.map(({ S }) => S));
    if (!showsCut(context, values, balls.count))
      return [sumRule('c2', 1), sumRule('drude', 2), ...rows];
    const warning = `at t = ${t} part of the correlation lies beyond x = ${end.at(-1)?.x}, so c2 and drude have no rows: give a larger range`;
    return [{ ...rows[0], warning }, ...rows.slice(1)];
  },

  exact({ quantity, at: { x, t } }, setup) {
    const { peaks, ring } = theoryOf(setup, setup.options);
    if (quantity !== 'c2' && quantity !== 'drude') return peaks?.correlation(x, t);
    const exact = sumRuleAt(setup, quantity, t);
    return exact && ring.onRing(exact, needOfSums(setup, t));
  },
});
