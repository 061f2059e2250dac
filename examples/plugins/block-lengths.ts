import { carry, combine, defineObservable, site } from '@boxball/observables';

const LENGTHS = [1, 2, 3, 4, 5, 6, 7, 8];

// How many balls stand in a row just left of x, up to 9.
const row = carry((balls, ball) => (ball ? Math.min(balls + 1, 9) : 0), [site()]);
const endOfBlock = (k: number) => combine((balls, ball) => balls === k && !ball, [row, site()]);

export default defineObservable({
  name: 'block-lengths',
  description: 'How many blocks of k balls there are for each site',
  measure: (frame) => ({ blocks: frame.totals(LENGTHS.map(endOfBlock)) }),
  estimate: ({ blocks }, { sites }) =>
    LENGTHS.map((k) => ({ quantity: 'blocks', at: { k }, value: blocks[k - 1].mean / sites })),
});
