import {
  covariances,
  defineObservable,
  type Frame,
  motionOf,
  option,
  OptionError,
  type Quantity,
  type Rise,
  selectTimes,
  type Setup,
  site,
  theoryOf,
} from '../../plugin-api.js';
import { type Bin, binWidth, layOutBins } from './bins.js';
import { colourOption, requireColour } from '../options/colour.js';
import { checkUniformIfLocal, estimatorOption } from '../options/estimator.js';
import { perSetup } from '../per-setup.js';
import { countTimes, lastTime, MOST_COLUMNS } from '../options/times.js';

const DEFAULT_BINS = 20;
/** `covariances` takes 300 columns, and a bin has one at each of two times. */
const MOST_BINS = 150;
/** A pass over the ring costs about as much as this many steps, and a pair of columns this many site updates. */
const COST = { steps: 5, pair: 200 };

type CovarianceSetup = Setup<{
  bin?: number;
  times?: number[] | 'all';
  colour?: number;
  estimator?: string;
}>;
type Matrix = readonly (readonly number[])[];

const binsOf = perSetup((setup: CovarianceSetup) => layOutBins(setup, DEFAULT_BINS));

const ballsInBins = (frame: Frame, setup: CovarianceSetup): ArrayLike<number>[] =>
  frame.compactTotals([site(0, setup.options)], binsOf(setup).edges);

/** Of both quantities, at all times. An origin within the ring may add a bin. */
function countRows(setup: CovarianceSetup): number {
  const atLeast = Math.ceil(setup.sites / binWidth(setup, DEFAULT_BINS));
  const bins = atLeast > MOST_COLUMNS ? atLeast : binsOf(setup).bins.length;
  return 2 * bins ** 2 * countTimes(setup);
}

/** In a uniform state all pairs of bins at the same distance round the ring are alike. */
function overAllOrigins(matrix: Matrix): Matrix {
  const count = matrix.length;
  const byDistance = matrix.map(
    (_, apart) => matrix.reduce((sum, row, k) => sum + row[(k + apart) % count], 0) / count,
  );
  return matrix.map((row, i) => row.map((_, j) => byDistance[(j - i + count) % count]));
}

/** The covariance of the balls in two bins, over the width of a bin. Its entries off the diagonal build up in a flow. */
export const densityCovariance = defineObservable({
  name: 'density-covariance',
  description: 'The covariance of the balls in any two bins, at one time and with time 0',
  anyModel: true,
  derive: false,
  figures: {
    'equal-time': {
      label: 'covariance at equal times',
      heatmap: true,
      along: 'x',
      coordinates: { x: 'position x', x2: 'position x₂' },
    },
    initial: {
      label: 'covariance with time 0',
      heatmap: true,
      along: 'x',
      coordinates: { x: 'position x', x2: 'position x₂ at time 0' },
    },
  },
  options: {
    bin: option
      .integer({ min: 1 })
      .optional()
      .describe(`sites per bin; default 1/${DEFAULT_BINS} of the ring`),
    times: option.times().optional().describe('a list or all; default the first and last'),
    estimator: estimatorOption('local averages over all pairs of bins at one distance'),
    colour: colourOption,
  },

  check(setup) {
    requireColour(setup);
    if (countRows(setup) > MOST_COLUMNS)
      throw new OptionError(
        ['bin'],
        `gives matrices of more than the limit of ${MOST_COLUMNS} entries in all: use wider bins or fewer times`,
      );
    const supposed = checkUniformIfLocal(setup);
    const { bins, width } = binsOf(setup);
    if (bins.length > MOST_BINS && lastTime(setup) > 0)
      throw new OptionError(
        ['bin'],
        `gives ${bins.length} bins, and after time 0 the limit is ${MOST_BINS}: use wider bins`,
      );
    const { period } = motionOf(setup);
    const isUneven = width % period !== 0 || bins.some(({ from, to }) => to - from !== width);
    if (setup.options.estimator === 'local' && isUneven)
      throw new OptionError(
        ['bin'],
        `must divide the ring into equal bins${period > 1 ? ` of a multiple of ${period} sites` : ''}, for the local estimator`,
      );
    return supposed;
  },

  times: ({ options, steps }) => selectTimes(options.times, steps),

  columns: countRows,

  effort: (setup) => COST.steps * setup.sites * countTimes(setup) + COST.pair * countRows(setup),

  start: (frame, setup) => ballsInBins(frame, setup),

  measure(frame, context) {
    const now = frame.time === 0 ? [] : ballsInBins(frame, context);
    return { bins: covariances([...now, ...context.kept]) };
  },

  estimate({ bins: { matrix } }, context) {
    const { bins, width } = binsOf(context);
    function rowsOf(quantity: string, firstColumn: number): Quantity[] {
      const block = bins.map((_, i) => matrix[i].slice(firstColumn, firstColumn + bins.length));
      const values = context.options.estimator === 'local' ? overAllOrigins(block) : block;
      return bins.flatMap(({ x }, i) =>
        bins.map(({ x: x2 }, j) => ({
          quantity,
          at: { x, x2, t: context.time },
          value: values[i][j] / width,
        })),
      );
    }
    return [...rowsOf('equal-time', 0), ...rowsOf('initial', matrix.length - bins.length)];
  },

  exact({ quantity, at: { x, x2, t } }, setup) {
    const { binAt, width } = binsOf(setup);
    const ballsIn = ({ from, to }: Bin, time: number): Rise => ({
      from: { x: from, t: time },
      to: { x: to, t: time },
    });
    const { fluctuations } = theoryOf(setup, setup.options);
    const exact = fluctuations?.covariance(
      ballsIn(binAt(x), t),
      ballsIn(binAt(x2), quantity === 'initial' ? 0 : t),
    );
    return exact && { ...exact, value: exact.value / width };
  },
});
