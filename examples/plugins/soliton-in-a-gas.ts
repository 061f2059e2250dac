import { defineState, option } from '@boxball/observables';

export default defineState({
  name: 'soliton-in-a-gas',
  description: 'Independent sites, with one soliton of the given size at x = 0',
  options: { density: option.real({ min: 0, max: 1 }), size: option.integer({ min: 1 }) },

  draw(canvas, { density, size }) {
    canvas.scatter(density);
    canvas.stamp([...Array<number>(size).fill(1), ...Array<number>(size).fill(0)], 0);
    // A ball that a carrier would bring into the soliton would change its size. So from the end of
    // the ring backwards, each ball needs an empty box after it to be dropped in, or it goes.
    canvas.eachRing((sites) => {
      let room = 0;
      for (let x = sites.length - 1; x >= 2 * size; x--) {
        if (sites[x] === 0) room++;
        else if (room > 0) room--;
        else sites[x] = 0;
      }
    });
  },
});
