import { density } from '@boxball/tba';
import { defineObservable, mean, selectTimes, site } from '../../plugin-api.js';
import { colourOption, requireColour } from './colour.js';
import { colouredTheory } from '../theory/coloured.js';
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
import { oncePerRun, uniformGas } from '../theory/oracle.js';
import { onRing } from '../theory/ring-size.js';
import { isUneven, unevenValue, warnOfNoTheory } from '../theory/uneven-state.js';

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
    return warnOfNoTheory(setup, lastTime(setup), { times: countTimes(setup) });
  },

  times: ({ options, steps }) => selectTimes(options.times, steps),

  columns: countBins,

  effort: effortOfBins,

  measure: (frame, setup) => ({
    bins: frame.compactTotals([site(0, setup.options)], binEdges(setup)).map((bin) => mean(bin)),
  }),

  estimate: ({ bins }, context) => binRows('density', bins, context),

  exact({ at }, setup) {
    if (isUneven(setup))
      return unevenValue(setup, binAt(setup, at.x), at.t, { times: countTimes(setup) });
    if (setup.model) return oncePerRun(setup, 'density', () => colouredTheory(setup).density());
    return oncePerRun(setup, 'density', () =>
      onRing(density(uniformGas(setup)), setup, { carrier: 1 }),
    );
  },
});
