import { crystalOf, current, defineObservable, mean, theoryOf } from '../../plugin-api.js';
import {
  checkSizes,
  effortOfSizes,
  sizesOption,
  solitonContent,
  timesOfSolitons,
} from './soliton-content.js';
import { timesOption, withTime } from '../options/times.js';

/** ρ_k and E_k / L. */
export const solitonDensity = defineObservable({
  name: 'soliton-density',
  description: 'Solitons of each size, and the conserved energies, per site',
  anyModel: true,
  anyDynamics: true,
  derive: false,
  figures: {
    density: { label: 'soliton density ρₖ', coordinates: { k: 'soliton size k' } },
    energy: { label: 'energy Eₖ / L', coordinates: { k: 'soliton size k' } },
  },
  options: { sizes: sizesOption(1000), times: timesOption },

  check: checkSizes,

  times: timesOfSolitons,

  columns: (setup) => 2 * setup.options.sizes.length * timesOfSolitons(setup).length,

  effort: effortOfSizes,

  measure(frame, { options }) {
    const contents = options.sizes.map((k) => solitonContent(frame, k));
    return {
      counts: contents.map(({ count }) => mean(count)),
      energies: contents.map(({ energy }) => mean(energy)),
    };
  },

  estimate({ counts, energies }, context) {
    const { sizes } = context.options;
    const { sites } = context;
    const rows = [
      ...counts.map(({ mean, count }, n) => ({
        quantity: 'density',
        at: { k: sizes[n] },
        value: mean / sites,
        events: Math.min(count, Math.round(mean * count)),
      })),
      ...energies.map(({ mean }, n) => ({
        quantity: 'energy',
        at: { k: sizes[n] },
        value: mean / sites,
      })),
    ];
    return withTime(rows, context);
  },

  exact({ quantity, at }, setup) {
    const { k, t = timesOfSolitons(setup)[0] } = at;
    const { equilibrium, ring, derive } = theoryOf(setup);
    const isDensity = quantity === 'density';
    if (equilibrium)
      return ring.onRing(isDensity ? equilibrium.solitonDensity(k) : equilibrium.energy(k), {
        carrier: k + 1,
      });
    return derive(({ mean }) => {
      const E = (size: number): number =>
        size === 0 ? 0 : mean([current(crystalOf(setup.model).box, size), t]);
      return isDensity ? 2 * E(k) - E(k - 1) - E(k + 1) : E(k);
    });
  },
});
