import * as tba from '@boxball/tba';
import { defineObservable, mean } from '../../plugin-api.js';
import { colouredTheory } from '../theory/coloured.js';
import { sizesOption, solitonContent } from './soliton-content.js';
import { uniformGas } from '../theory/oracle.js';
import { onRing } from '../theory/ring-size.js';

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

  times: () => [0],

  columns: ({ options }) => 2 * options.sizes.length,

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
    if (setup.model) {
      const gas = colouredTheory(setup);
      return onRing(quantity === 'density' ? gas.solitonDensity(k) : gas.energy(k), setup, k + 1);
    }
    const state = uniformGas(setup);
    const value =
      quantity === 'density' ? tba.solitonDensity(state, k) : tba.generalizedCurrent(state, 1, k);
    return onRing(value, setup, k + 1);
  },
});
