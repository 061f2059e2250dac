import * as tba from '@boxball/tba';
import {
  covariance,
  defineObservable,
  limit,
  mean,
  type Quantity,
  theoryOf,
  traitsOf,
} from '../../plugin-api.js';
import { requireOfCrystal } from '../options/requirements.js';
import {
  checkSizes,
  effortOfSizes,
  sizesOption,
  solitonContent,
  timesOfSolitons,
} from './soliton-content.js';
import { timesOption, withTime } from '../options/times.js';

/** With fewer solitons of a size per ring, the expansion of the bias in their number fails. */
const FEWEST_SOLITONS = 10;
const LONGER_RING = 'use a longer ring';

/** Positions in the list of sizes, each pair once. */
const pairs = (sizes: readonly number[]): [number, number][] =>
  sizes.flatMap((_, a) => sizes.slice(a).map((_, n): [number, number] => [a, a + n]));

/** ε_k = −ln((2E_k − E_(k+1) − E_(k−1)) / (L − 2E_k)) of each ring. */
export const pseudoenergy = defineObservable({
  name: 'pseudoenergy',
  description: 'The means of the pseudoenergies, and L times their covariances',
  derive: false,
  figures: {
    mean: { label: 'pseudoenergy εₖ', coordinates: { k: 'soliton size k' } },
    covariance: {
      title: 'Covariance of the pseudoenergies',
      label: 'L ⟨δεᵢ δεⱼ⟩',
      coordinates: { i: 'soliton size i', j: 'soliton size j' },
    },
  },
  options: { sizes: sizesOption(50), times: timesOption },

  check(setup) {
    requireOfCrystal(setup, 'hasActionAngles', 'pseudoenergy');
    return checkSizes(setup);
  },

  times: timesOfSolitons,

  columns: (setup) =>
    setup.options.sizes.length * (setup.options.sizes.length + 2) * timesOfSolitons(setup).length,

  effort: effortOfSizes,

  measure(frame, { options: { sizes }, sites }) {
    const columns = sizes.map((k) => {
      const { energy, count } = solitonContent(frame, k);
      return count.map((solitons, ring) => Math.log((sites - 2 * energy[ring]) / solitons));
    });
    const finite = (x: Float64Array, y: Float64Array): { where: Float64Array } => ({
      where: x.map((value, ring) => Number(Number.isFinite(value + y[ring]))),
    });
    return {
      rings: mean(new Float64Array(frame.size)),
      means: columns.map((x) => mean(x, finite(x, x))),
      covariances: pairs(sizes).map(([a, b]) =>
        covariance(columns[a], columns[b], finite(columns[a], columns[b])),
      ),
    };
  },

  estimate({ rings, means, covariances }, context) {
    const { sizes } = context.options;
    const { sites } = context;
    const rows = [
      ...means.map(({ mean, count }, n): Quantity => {
        const row = { quantity: 'mean', at: { k: sizes[n] }, value: mean, samples: count };
        const warning = `${rings.count - count} of ${rings.count} samples have an infinite ε_${sizes[n]} and are left out of its rows`;
        return count < rings.count ? { ...row, warning } : row;
      }),
      ...pairs(sizes).map(([a, b], n) => ({
        quantity: 'covariance',
        at: { i: sizes[a], j: sizes[b] },
        value: sites * covariances[n].covariance,
        samples: covariances[n].count,
      })),
    ];
    return withTime(rows, context);
  },

  // The logarithm of a count near m has its mean shifted by 1/2m, and its variance raised by a share 3/2m.
  exact({ quantity, at }, setup) {
    const { gas: state } = traitsOf(setup);
    if (!state) return undefined;
    const { k, i = k, j = k } = at;
    const [first, second] = [i, j].map((size) => tba.pseudoenergyVariance(state, size));
    const exact =
      quantity === 'mean'
        ? limit(tba.pseudoenergy(state, k), first / setup.sites, LONGER_RING)
        : limit(i === j ? first : 0, (2 * first * second) / setup.sites, LONGER_RING);
    const rarest = Math.min(tba.solitonDensity(state, i), tba.solitonDensity(state, j));
    const need = { carrier: Math.max(i, j) + 1, sites: FEWEST_SOLITONS / rarest };
    return theoryOf(setup).ring.onRing(exact, need);
  },
});
