/** The density and the currents along the ring, in bins. */
import {
  defineObservable,
  type ExactValue,
  type Field,
  type Hooks,
  mean,
  option,
  OptionError,
  selectTimes,
  type Setup,
  site,
  theoryOf,
} from '../../plugin-api.js';
import { binWidth, layOutBins } from './bins.js';
import { colourOption, requireColour } from '../options/colour.js';
import { currentOf, isOwnCurrent } from '../currents/currents.js';
import { checkCurrent, currentOptions, exactCurrent } from '../currents/mean-current.js';
import { perSetup } from '../per-setup.js';
import { countTimes, lastTime, MOST_COLUMNS } from '../options/times.js';

const DEFAULT_BINS = 200;
/** A pass over the ring costs about as much as this many steps, and a bin this many site updates. */
const COST = { steps: 5, bin: 2000 };

const profileOptions = {
  times: option.times().optional().describe('a list or all; default the first and last'),
  bin: option
    .integer({ min: 1 })
    .optional()
    .describe(`sites per bin; default 1/${DEFAULT_BINS} of the ring`),
};

/** Only the profile of a current has the indices `l` and `i`. */
type Options = { times?: number[] | 'all'; bin?: number; colour?: number; l?: number; i?: number };
type Profile = Setup<Options>;

const binsOf = perSetup((setup: Profile) => layOutBins(setup, DEFAULT_BINS));

const placesOf = perSetup((context: Profile & { time: number }) =>
  binsOf(context).bins.map(({ x, from, to }) => ({ at: { x, t: context.time }, width: to - from })),
);

function countBins(setup: Profile): number {
  return countTimes(setup) * Math.ceil(setup.sites / binWidth(setup, DEFAULT_BINS));
}

function indicesOf({ capacity, options }: Profile): { l: number; i: number } | undefined {
  return options.i === undefined ? undefined : { l: options.l ?? capacity, i: options.i };
}

function fieldOf(setup: Profile): Field {
  const eta = indicesOf(setup);
  return eta ? currentOf(setup, setup.options.l, eta.i) : site(0, setup.options);
}

/** Without hydrodynamics only a stationary state has formulas. */
function stationaryValue(setup: Profile): ExactValue | undefined {
  if (indicesOf(setup)) return exactCurrent(setup);
  const { carrier, ring } = theoryOf(setup, setup.options);
  const density = carrier?.density;
  return density === undefined ? density : ring.onRing(density, { carrier: setup.capacity });
}

function profileHooks(quantity: string): Hooks<Options, { bins: ReturnType<typeof mean>[] }> {
  return {
    check(setup) {
      if (countBins(setup) > MOST_COLUMNS)
        throw new OptionError(
          ['bin'],
          `gives more than the limit of ${MOST_COLUMNS} pairs (x, t): use wider bins or fewer times`,
        );
      requireColour(setup);
      const eta = indicesOf(setup);
      const warnings = eta ? checkCurrent(setup) : [];
      const question = { t: lastTime(setup), current: eta, times: countTimes(setup) };
      return [...warnings, ...(theoryOf(setup).profiles?.check(question) ?? [])];
    },
    times: ({ options, steps }) => selectTimes(options.times, steps),
    columns: countBins,
    effort: (setup) => COST.steps * setup.sites * countTimes(setup) + COST.bin * countBins(setup),
    measure(frame, setup) {
      const bins = frame.compactTotals([fieldOf(setup)], binsOf(setup).edges);
      return { bins: bins.map((bin) => mean(bin)) };
    },
    estimate({ bins }, context) {
      const places = placesOf(context);
      return bins.map(({ mean, count }, k) => ({
        quantity,
        at: places[k].at,
        value: mean / places[k].width,
        events: Math.min(count, Math.round(mean * count)),
      }));
    },
    exact({ at }, setup) {
      const { profiles, walls, derive } = theoryOf(setup, setup.options);
      const bin = binsOf(setup).binAt(at.x);
      const question = { t: at.t, current: indicesOf(setup), times: countTimes(setup) };
      if (profiles) return profiles.mean(bin, question);
      const { l, i } = setup.options;
      if (walls && isOwnCurrent(l, i)) return walls(bin, at.t, i !== undefined);
      return derive(
        (values) => values.mean([fieldOf(setup), at.t], bin),
        () => stationaryValue(setup),
      );
    },
  };
}

/** ⟨n(x, t)⟩. */
export const densityProfile = defineObservable({
  name: 'density-profile',
  description: 'The ball density along the ring',
  anyModel: true,
  anyDynamics: true,
  derive: false,
  figures: {
    density: { title: 'Density profile', label: 'ball density', coordinates: { x: 'position x' } },
  },
  options: { ...profileOptions, colour: colourOption },
  ...profileHooks('density'),
});

/** ⟨η̂^(l)_i(x, t)⟩. */
export const currentProfile = defineObservable({
  name: 'current-profile',
  description: 'A generalized current along the ring',
  anyModel: true,
  anyDynamics: true,
  derive: false,
  figures: { current: { title: 'Current profile', coordinates: { x: 'position x' } } },
  options: { ...currentOptions, ...profileOptions },
  ...profileHooks('current'),
});
