import { density } from '@boxball/tba';
import { defineObservable, mean, selectTimes, site, traitsOf } from '../../plugin-api.js';
import { binAt, binEdges, binRows, countBins, profileOptions, requireFewBins } from './bins.js';
import { attempt, oncePerRun, uniformGas } from '../theory/oracle.js';
import { onRing } from '../theory/ring-size.js';
import { domainDensity, fansMeet } from '../theory/domain-profile.js';

/** ⟨n(x, t)⟩, in bins. */
export const densityProfile = defineObservable({
  name: 'density-profile',
  description: 'The ball density along the ring',
  figures: {
    density: { label: 'ball density', coordinates: { x: 'position x' } },
  },
  options: profileOptions,

  check(setup) {
    requireFewBins(setup);
    const last = Math.max(...selectTimes(setup.options.times, setup.steps));
    if (!traitsOf(setup).domains || !attempt(() => fansMeet(setup, last))) return [];
    return [
      `by t = ${last} solitons get from one wall to the next, the ring's seam being one, so there is no exact profile: use more sites`,
    ];
  },

  times: ({ options, steps }) => selectTimes(options.times, steps),

  columns: countBins,

  measure: (frame, setup) => ({
    bins: frame.totals([site()], binEdges(setup)).map((bin) => mean(bin)),
  }),

  estimate: ({ bins }, context) => binRows('density', bins, context),

  exact({ at }, setup) {
    if (traitsOf(setup).domains) return domainDensity(setup, binAt(setup, at.x), at.t);
    return oncePerRun(setup, 'density', () => onRing(density(uniformGas(setup)), setup, 1));
  },
});
