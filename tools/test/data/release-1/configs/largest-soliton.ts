import { defineObservable, histogram, perRing } from '@boxball/observables';

export default defineObservable({
  name: 'largest-soliton',
  description: 'The size of the largest soliton of a ring: its mean and its distribution',

  measure(frame) {
    // An unbounded carrier is fullest just after the largest soliton.
    const { size } = perRing(frame, (ring) => ({
      size: ring.current(Infinity).reduce((a, b) => Math.max(a, b)),
    }));
    return { size, probability: histogram(size) };
  },
});
