import { density } from '@boxball/tba';
import { defineObservable, mean, selectTimes, site } from '../plugin-api.js';
import { binEdges, binRows, countBins, profileOptions, requireFewBins } from './bins.js';
import { attempt, oncePerRun, onRing, oracleState } from './validity.js';
import { fansMeet, wallDensity } from './wall-profile.js';

/** ⟨n(x, t)⟩, in bins. */
export const densityProfile = defineObservable({
  name: 'density-profile',
  description: 'The ball density along the ring',
  options: profileOptions,

  check(setup) {
    requireFewBins(setup);
    const last = Math.max(...selectTimes(setup.options.times, setup.steps));
    if (setup.state.use !== 'domain-wall' || !attempt(() => fansMeet(setup, last))) return [];
    return [
      `by t = ${last} solitons get from one wall to the other, at the ring's seam, so there is no exact profile: use more sites`,
    ];
  },

  times: ({ options, steps }) => selectTimes(options.times, steps),

  columns: countBins,

  measure: (frame, setup) => ({
    bins: frame.profile(site(), binEdges(setup)).map((bin) => mean(bin)),
  }),

  estimate: ({ bins }, context) => binRows('density', bins, context),

  exact({ at }, setup) {
    if (setup.state.use === 'domain-wall') return wallDensity(setup, at.x, at.t);
    return oncePerRun(setup, 'density', () => onRing(density(oracleState(setup)), setup, 1));
  },
});
