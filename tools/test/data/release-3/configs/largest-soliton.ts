import { defineObservable, histogram, load } from '@boxball/observables';

export default defineObservable({
  name: 'largest-soliton',
  description: 'The size of the largest soliton of a ring: its mean and its distribution',
  figures: { probability: { coordinates: { value: 'size of the largest soliton' } } },

  measure(frame) {
    // An unbounded carrier is fullest just after the largest soliton.
    const size = frame.largest(load(Infinity));
    return { size, probability: histogram(size) };
  },
});
