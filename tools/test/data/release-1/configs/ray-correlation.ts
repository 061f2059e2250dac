import { defineObservable, option, product, site } from '@boxball/observables';

export default defineObservable({
  name: 'ray-correlation',
  description: '⟨n(vt, t) n(0, 0)⟩ᶜ: it decays as 1/√t where v is the speed of a soliton',
  options: { speed: option.real(), times: option.list(option.integer()) },

  times: ({ options }) => options.times,

  start: (frame) => frame.snapshot(),

  measure: (frame, { options, kept }) => ({
    balls: frame.total(site()),
    overlap: frame.total(product(site(Math.round(options.speed * frame.time)), kept)),
  }),

  estimate: ({ balls, overlap }, { sites }) => ({
    correlation: overlap.mean / sites - (balls.mean / sites) ** 2,
  }),
});
