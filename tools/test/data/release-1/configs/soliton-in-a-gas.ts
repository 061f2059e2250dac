import { defineState, option } from '@boxball/observables';

export default defineState({
  name: 'soliton-in-a-gas',
  description: 'Independent sites, with one large soliton at x = 0',
  options: { density: option.real({ min: 0, max: 1 }), size: option.integer({ min: 1 }) },

  draw(canvas, { density, size }) {
    canvas.scatter(density);
    canvas.stamp([...Array<number>(size).fill(1), ...Array<number>(size).fill(0)], 0);
  },
});
