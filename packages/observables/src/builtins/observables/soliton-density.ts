import * as tba from '@boxball/tba';
import { defineObservable, mean } from '../../plugin-api.js';
import { colouredTheory } from '../theory/coloured.js';
import { effortOfSizes, sizesOption, solitonContent } from './soliton-content.js';
import { uniformGas } from '../theory/oracle.js';
import { onRing, warnOfShortRing } from '../theory/ring-size.js';

/** ρ_k and E_k / L. They are conserved, so they are measured at time 0. */
export const solitonDensity = defineObservable({
  name: 'soliton-density',
  description: 'Solitons of each size, and the conserved energies, per site',
  anyModel: true,
  figures: {
    density: { label: 'soliton density ρₖ', coordinates: { k: 'soliton size k' } },
    energy: { label: 'energy Eₖ / L', coordinates: { k: 'soliton size k' } },
  },
  options: { sizes: sizesOption(1000) },

  check: (setup) => warnOfShortRing(setup, { carrier: Math.max(...setup.options.sizes) + 1 }),

  times: () => [0],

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
    const need = { carrier: k + 1 };
    if (setup.model) {
      const gas = colouredTheory(setup);
      return onRing(quantity === 'density' ? gas.solitonDensity(k) : gas.energy(k), setup, need);
    }
    const state = uniformGas(setup);
    const value =
      quantity === 'density' ? tba.solitonDensity(state, k) : tba.generalizedCurrent(state, 1, k);
    return onRing(value, setup, need);
  },
});
