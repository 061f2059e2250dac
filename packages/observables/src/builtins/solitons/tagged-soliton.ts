import { followSolitons, type State } from '@boxball/lattice';
import { density, solitonDiffusion, velocity } from '@boxball/tba';
import {
  defineObservable,
  limit,
  mean,
  option,
  OptionError,
  perRing,
  type Quantity,
  type RingNeed,
  selectTimes,
  type Setup,
  theoryOf,
  traitsOf,
} from '../../plugin-api.js';
import { requireActionAngles } from '../options/requirements.js';
import { countTimes, lastTime, MOST_COLUMNS } from '../options/times.js';
import { sizesOption } from './soliton-content.js';

type TaggedSetup = Setup<{ sizes: number[]; times?: number[] | 'all' }>;

const OF_EMPTY_BOXES =
  'above half filling the solitons that are followed are those of the empty boxes';

/** Finding the solitons of one ring, or their places at one time, takes about as long as this many steps. */
const STEPS_PER_JUMP = 3000;

const COLUMN_NAMES: Record<string, string> = {
  counts: 'solitons',
  sums: 'displacement-sum',
  squares: 'squared-displacement-sum',
};

const countColumns = (setup: TaggedSetup): number =>
  setup.options.sizes.length * (1 + 2 * countTimes(setup));

function needOf({ capacity }: Setup, size: number, t: number): RingNeed {
  return { carrier: Math.max(size + 1, capacity), crossing: t };
}

/** Time 0 has no displacement to divide. */
function laterTimes({ options, steps }: TaggedSetup): number[] {
  const times = new Set(selectTimes(options.times, steps));
  return [...times].filter((t) => t > 0).sort((a, b) => a - b);
}

/** For each size its solitons, and for each time and size the sums of their displacements and of their squares. */
function displacements(
  ring: State,
  setup: TaggedSetup,
  times: readonly number[],
): Record<'counts' | 'sums' | 'squares', number[]> {
  const paths = followSolitons(ring, setup.capacity);
  const ranges = setup.options.sizes.map((k) => ({
    from: paths.sizes.indexOf(k),
    last: paths.sizes.lastIndexOf(k),
  }));
  const start = paths.positionsAt(0);
  const sums: number[] = [];
  const squares: number[] = [];
  for (const t of times) {
    const end = paths.positionsAt(t);
    for (const { from, last } of ranges) {
      let sum = 0;
      let square = 0;
      for (let n = Math.max(0, from); n <= last; n++) {
        sum += end[n] - start[n];
        square += (end[n] - start[n]) ** 2;
      }
      sums.push(sum);
      squares.push(square);
    }
  }
  return {
    counts: ranges.map(({ from, last }) => (from < 0 ? 0 : last - from + 1)),
    sums,
    squares,
  };
}

/** The displacements of all the solitons of each size. A ring at time 0 tells where they are at any time. */
export const taggedSoliton = defineObservable({
  name: 'tagged-soliton',
  description: 'The speed and the diffusion of single solitons',
  derive: false,
  figures: {
    speed: { label: 'mean displacement / t', coordinates: { k: 'soliton size k' } },
    diffusion: { label: 'variance of the displacement / t', coordinates: { k: 'soliton size k' } },
  },
  options: {
    sizes: sizesOption(1000),
    times: option.times().optional().describe('a list or all; default the last'),
  },

  check(setup) {
    requireActionAngles(setup, 'tagged-soliton');
    const last = lastTime(setup);
    if (setup.steps === 0) throw new OptionError([], 'needs dynamics.steps to be at least 1');
    if (last === 0 || last > setup.steps)
      throw new OptionError(
        ['times'],
        `must be integers from 1 to dynamics.steps = ${setup.steps}, got ${last}`,
      );
    if (countColumns(setup) > MOST_COLUMNS)
      throw new OptionError(
        [],
        `passes the limit of ${MOST_COLUMNS / 2} pairs (k, t): use fewer sizes or times`,
      );
    const { gas } = traitsOf(setup);
    return [
      ...(gas && density(gas) > 0.5 ? [OF_EMPTY_BOXES] : []),
      ...theoryOf(setup).ring.check(needOf(setup, Math.max(...setup.options.sizes), last)),
    ];
  },

  times: () => [0],

  columns: countColumns,

  effort: (setup) => STEPS_PER_JUMP * (1 + laterTimes(setup).length) * setup.sites,

  describeColumn({ key, index }, setup) {
    const { sizes } = setup.options;
    const time = key === 'counts' ? 0 : laterTimes(setup)[Math.floor(index / sizes.length)];
    return { name: `${COLUMN_NAMES[key]}[k=${sizes[index % sizes.length]}]`, time };
  },

  measure(frame, setup) {
    const times = laterTimes(setup);
    const { counts, sums, squares } = perRing(frame, ({ sites }) =>
      displacements(sites, setup, times),
    );
    const means = (columns: Float64Array[]): ReturnType<typeof mean>[] =>
      columns.map((column) => mean(column));
    return { counts: means(counts), sums: means(sums), squares: means(squares) };
  },

  estimate({ counts, sums, squares }, setup) {
    const { sizes } = setup.options;
    return laterTimes(setup).flatMap((t, step) =>
      sizes.flatMap((k, n): Quantity[] => {
        const { mean: solitons, count: rings } = counts[n];
        const shift = sums[step * sizes.length + n].mean / solitons;
        const variance = squares[step * sizes.length + n].mean / solitons - shift ** 2;
        const row = { at: { k, t }, events: Math.min(rings, Math.round(solitons * rings)) };
        const warning =
          solitons === 0 && step === 0 ? `no sample has a soliton of size ${k}` : undefined;
        return [
          { ...row, quantity: 'speed', value: shift / t, warning },
          { ...row, quantity: 'diffusion', value: variance / t },
        ];
      }),
    );
  },

  // The mean holds at every time. The variance has a term that does not grow, from where in a collision it starts and ends.
  exact({ quantity, at: { k, t } }, setup) {
    const l = setup.capacity;
    const { gas } = traitsOf(setup);
    if (!gas) return undefined;
    const exact =
      quantity === 'speed'
        ? velocity(gas, k, l)
        : limit(solitonDiffusion(gas, k, l), (2 * velocity(gas, k, k) ** 2) / t);
    return theoryOf(setup).ring.onRing(exact, needOf(setup, k, t));
  },
});
