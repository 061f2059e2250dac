import { defineObservable, mean, theoryOf } from '../../plugin-api.js';
import {
  checkSizes,
  effortOfSizes,
  sizesOption,
  solitonContent,
  timeOfSolitons,
} from './soliton-content.js';

/** ρ_k and E_k / L. */
export const solitonDensity = defineObservable({
  name: 'soliton-density',
  description: 'Solitons of each size, and the conserved energies, per site',
  anyModel: true,
  figures: {
    density: { label: 'soliton density ρₖ', coordinates: { k: 'soliton size k' } },
    energy: { label: 'energy Eₖ / L', coordinates: { k: 'soliton size k' } },
  },
  options: { sizes: sizesOption(1000) },

  check: checkSizes,

  times: timeOfSolitons,

  columns: ({ options }) => 2 * options.sizes.length,

  effort: effortOfSizes,

  measure(frame, { options }) {
    const contents = options.sizes.map((k) => solitonContent(frame, k));
    return {
      counts: contents.map(({ count }) => mean(count)),
      energies: contents.map(({ energy }) => mean(energy)),
    };
  },

  estimate: ({ counts, energies }, { options: { sizes }, sites }) => [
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
  ],

  exact({ quantity, at: { k } }, setup) {
    const { equilibrium, ring } = theoryOf(setup);
    if (!equilibrium) return undefined;
    const value = quantity === 'density' ? equilibrium.solitonDensity(k) : equilibrium.energy(k);
    return ring.onRing(value, { carrier: k + 1 });
  },
});
