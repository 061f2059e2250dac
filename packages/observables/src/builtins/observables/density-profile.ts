import { defineObservable, mean, selectTimes, site, theoryOf } from '../../plugin-api.js';
import { colourOption, requireColour } from './colour.js';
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

/** ⟨n(x, t)⟩, in bins. */
export const densityProfile = defineObservable({
  name: 'density-profile',
  description: 'The ball density along the ring',
  anyModel: true,
  figures: {
    density: { label: 'ball density', coordinates: { x: 'position x' } },
  },
  options: { ...profileOptions, colour: colourOption },

  check(setup) {
    requireFewBins(setup);
    requireColour(setup);
    return theoryOf(setup).profiles?.check({ t: lastTime(setup), times: countTimes(setup) });
  },

  times: ({ options, steps }) => selectTimes(options.times, steps),

  columns: countBins,

  effort: effortOfBins,

  measure: (frame, setup) => ({
    bins: frame.compactTotals([site(0, setup.options)], binEdges(setup)).map((bin) => mean(bin)),
  }),

  estimate: ({ bins }, context) => binRows('density', bins, context),

  exact({ at }, setup) {
    const { profiles } = theoryOf(setup, setup.options);
    return profiles?.mean(binAt(setup, at.x), { t: at.t, times: countTimes(setup) });
  },
});
