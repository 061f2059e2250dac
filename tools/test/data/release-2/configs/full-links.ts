import { atLeast, defineObservable, type Frame, load, option } from '@boxball/observables';

/** How many links a carrier of capacity l passes when it is full. */
const fullLinks = (frame: Frame, l: number): Float64Array => frame.total(atLeast(load(l), l));

export default defineObservable({
  name: 'full-links',
  description: 'The links of a ring at which a carrier is full',
  options: { l: option.integer({ min: 1, max: 30 }).default(3) },
  measure: (frame, { options }) => ({ links: fullLinks(frame, options.l) }),
  score: (frame, { options }) => fullLinks(frame, options.l),
});
