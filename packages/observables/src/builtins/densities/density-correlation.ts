import type { Mean } from '@boxball/stats';
import {
  defineObservable,
  mean,
  option,
  OptionError,
  type Quantity,
  selectTimes,
  site,
  theoryOf,
} from '../../plugin-api.js';
import { colourOption, requireColour } from '../options/colour.js';
import { momentColumns, overlaps, windowOf } from './correlation-columns.js';
import { binStarts, countColumns, distances, showsCut, warnOfCut } from './correlation-range.js';
import { correlationAt, moment, sumRuleAt } from './correlation-values.js';
import { requireConservedBalls, warnUnlessUniform } from '../options/requirements.js';
import { lastTime, MOST_COLUMNS } from '../options/times.js';

/** Each distance costs about as much as a step, and its statistics as this many site updates. */
const UPDATES_PER_COLUMN = 2000;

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
    bin: option
      .integer({ min: 1 })
      .optional()
      .describe('how many distances are averaged in a row; default 1'),
    sumRules: option.flag().optional().describe('whether to give c2 and drude; default true'),
    colour: colourOption,
  },

  check(setup) {
    requireColour(setup);
    if (setup.options.sumRules !== false)
      requireConservedBalls(setup, setup.options.colour, ['sumRules']);
    if ((setup.options.bin ?? 1) > setup.sites)
      throw new OptionError(['bin'], `must be at most the ${setup.sites} sites of the ring`);
    if (countColumns(setup).columns > MOST_COLUMNS) {
      throw new OptionError(
        [],
        `passes the limit of ${MOST_COLUMNS} pairs (x, t): use fewer or earlier times, a range or a bin`,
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

  columns: (setup) => countColumns(setup).columns,

  effort: (setup) => countColumns(setup).sums * (setup.sites + UPDATES_PER_COLUMN),

  start(frame, setup) {
    const { colour, bin = 1 } = setup.options;
    const initial = frame.snapshot({ colour });
    return {
      initial,
      window: windowOf(frame, initial, bin),
      balls: frame.total(site(0, setup.options)),
      before:
        bin === 1
          ? overlaps(frame, setup, initial, distances(setup, 0))
          : momentColumns(frame, setup, initial),
    };
  },

  /** With bins, the sum rules rest on the moments that are in `before` and `sums`. */
  measure(frame, context) {
    const { initial, window, balls, before } = context.kept;
    const means = (columns: readonly ArrayLike<number>[]): ReturnType<typeof mean>[] =>
      columns.map((column) => mean(column));
    const now = means(overlaps(frame, context, window, binStarts(context, frame.time)));
    const readings = { balls, before: means(before), now };
    if ((context.options.bin ?? 1) === 1) return readings;
    return { ...readings, sums: means(momentColumns(frame, context, initial)) };
  },

  estimate(statistics, context) {
    const { balls, before, now } = statistics;
    const {
      time: t,
      sites,
      options: { bin = 1, sumRules = true },
    } = context;
    // The square of a mean is too large by that mean's variance.
    const densitySquared = (balls.mean ** 2 - balls.variance / balls.count) / sites ** 2;
    const correlations = (columns: readonly Mean[], time: number): { x: number; S: number }[] =>
      binStarts(context, time).map((start, n) => ({
        x: start + (bin - 1) / 2,
        S: columns[n].mean / (sites * bin) - densitySquared,
      }));
    const end = correlations(now, t);
    const rows = end.map(({ x, S }) => ({ quantity: 'correlation', at: { x, t }, value: S }));
    if (t === 0 || !sumRules) return rows;

    /** Σ |x|ⁿ S(x) at the times 0 and t. */
    function momentsOf(power: number): number[] {
      if (!('sums' in statistics))
        return [correlations(before, 0), end].map((all) => moment(all, power));
      return [before, statistics.sums].map((columns, k) => {
        const squares = distances(context, k * t).map((x) => ({ x, S: densitySquared }));
        return columns[power].mean / sites - moment(squares, power);
      });
    }
    function sumRule(quantity: string, power: number): Quantity {
      const [first, last] = momentsOf(power);
      return { quantity, at: { t }, value: (last - first) / t ** power };
    }
    if (!showsCut(context, t, momentsOf(0), balls.count))
      return [sumRule('c2', 1), sumRule('drude', 2), ...rows];
    const warning = `at t = ${t} part of the correlation lies beyond x = ${distances(context, t).at(-1)}, so c2 and drude have no rows: give a larger range`;
    return [{ ...rows[0], warning }, ...rows.slice(1)];
  },

  exact: ({ quantity, at: { x, t } }, setup) =>
    quantity === 'c2' || quantity === 'drude'
      ? sumRuleAt(setup, quantity, t)
      : correlationAt(setup, x, t),
});
