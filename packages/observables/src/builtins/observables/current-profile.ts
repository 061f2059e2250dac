import { current, defineObservable, mean, selectTimes } from '../../plugin-api.js';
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
import { checkCurrent, currentOptions, exactCurrent } from './mean-current.js';
import { oncePerRun } from '../theory/oracle.js';
import { isUneven, unevenValue, warnOfNoTheory } from '../theory/uneven-state.js';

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
    const measured = { current: { l, i }, times: countTimes(setup) };
    return [...checkCurrent(setup), ...warnOfNoTheory(setup, lastTime(setup), measured)];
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
    if (!isUneven(setup)) return oncePerRun(setup, 'mean', () => exactCurrent(setup));
    const { l = setup.capacity, i } = setup.options;
    return unevenValue(setup, binAt(setup, at.x), at.t, {
      current: { l, i },
      times: countTimes(setup),
    });
  },
});
