import { combine, defineObservable, mean, option, site, within } from '@boxball/observables';

const differ = (a: number, b: number): boolean => a !== b;

export default defineObservable({
  name: 'damage',
  description: 'How often a ring differs from a copy in which one site was flipped',
  options: {
    x: option.integer().describe('the site that is flipped'),
    bin: option.integer({ min: 1 }),
    times: option.list(option.integer()),
  },
  figures: { damage: { heatmap: true, along: 'x' } },

  times: ({ options }) => options.times,

  start: (frame, { options: { x } }) => frame.replica(combine(differ, [site(), within(x, x + 1)])),

  measure(frame, { options: { bin }, sites, kept }) {
    const edges = Array.from({ length: Math.floor(sites / bin) + 1 }, (_, k) => k * bin);
    const bins = frame.profile(combine(differ, [site(), kept]), edges);
    return { bins: bins.map((column) => mean(column)) };
  },

  estimate: ({ bins }, { options: { x, bin } }) =>
    bins.map(({ mean }, k) => ({
      quantity: 'damage',
      at: { x: (k + 0.5) * bin - 0.5 - x },
      value: mean / bin,
    })),
});
