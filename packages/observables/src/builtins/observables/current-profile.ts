import { current, defineObservable, mean, selectTimes, theoryOf } from '../../plugin-api.js';
import {
  binAt,
  binEdges,
  binRows,
  countBins,
  countTimes,
  effortOfBins,
  lastTime,
  profileOptions,
  requireFewBins,
} from './bins.js';
import { checkCurrent, currentOptions } from './mean-current.js';

/** ⟨η̂^(l)_i(x, t)⟩, in bins. */
export const currentProfile = defineObservable({
  name: 'current-profile',
  description: 'A generalized current along the ring',
  anyModel: true,
  figures: {
    current: { coordinates: { x: 'position x' } },
  },
  options: { ...currentOptions, ...profileOptions },

  check(setup) {
    requireFewBins(setup);
    const { l = setup.capacity, i } = setup.options;
    const question = { t: lastTime(setup), current: { l, i }, times: countTimes(setup) };
    return [...checkCurrent(setup), ...(theoryOf(setup).profiles?.check(question) ?? [])];
  },

  times: ({ options, steps }) => selectTimes(options.times, steps),

  columns: countBins,

  effort: effortOfBins,

  measure(frame, setup) {
    const { l = setup.capacity, i } = setup.options;
    return {
      bins: frame
        .compactTotals([current(l, i, setup.options)], binEdges(setup))
        .map((bin) => mean(bin)),
    };
  },

  estimate: ({ bins }, context) => binRows('current', bins, context),

  exact({ at }, setup) {
    const { l = setup.capacity, i } = setup.options;
    const question = { t: at.t, current: { l, i }, times: countTimes(setup) };
    return theoryOf(setup, setup.options).profiles?.mean(binAt(setup, at.x), question);
  },
});
