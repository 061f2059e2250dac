/** Many totals at once share their passes, and must still be the totals of their own fields. */
import { expect, test } from 'vitest';
import { evolve, iidBoxes, load, product, sampleRings, shift, site, sum } from '../src/index.js';

const upTo = (count, field) => Array.from({ length: count }, (_, x) => field(x));

/** In each, later fields are the first ones shifted, or differ from that in one way. */
const FAMILIES = {
  'the sites move': ({ first }) => upTo(20, (x) => product(site(x - 9), first)),
  'the snapshot moves': ({ first }) => upTo(20, (x) => product(site(), shift(first, -3 * x))),
  'both move': ({ kept }) => upTo(20, (x) => shift(sum(site(2 * x), shift(kept, x)), x)),
  'one row is read at two places': () => upTo(20, (x) => product(site(), site(x + 1))),
  'the steps grow': ({ first }) => upTo(20, (x) => product(site(x * x), first)),
  'the snapshot changes': ({ first, kept }) =>
    upTo(18, (x) => product(site(x), x < 6 ? first : kept)),
  'one snapshot follows another': ({ first, second }) =>
    upTo(18, (x) => product(site(x), x < 6 ? first : second)),
  'the colour changes': ({ first }) =>
    upTo(18, (x) => product(site(x, { colour: x < 12 ? 1 : 2 }), first)),
  'a sum follows a product': ({ first }) =>
    upTo(18, (x) => (x < 6 ? product : sum)(site(x), first)),
  'a carrier moves': ({ first }) => upTo(18, (x) => product(shift(load(2), x), first)),
};

test.each(Object.entries(FAMILIES))('when %s', async (_, family) => {
  const rows = {};
  let compared = 0;
  await sampleRings(iidBoxes([1, 0.4, 0.3]), { sites: 101, first: 7, samples: 40, seed: 1 })
    .pipe(evolve({ capacity: 2, times: [0, 1, 3] }))
    .forEach((frame) => {
      if (frame.time === 0)
        Object.assign(rows, { first: frame.snapshot(), kept: frame.snapshot(load(3)) });
      if (frame.time === 1) rows.second = frame.snapshot();
      if (frame.time < 3) return;
      const fields = family(rows);
      const plain = fields.map((field) =>
        upTo(frame.size, (ring) => frame.values(field, ring).reduce((a, b) => a + b)),
      );
      for (const totals of [frame.totals(fields), frame.compactTotals(fields)])
        expect(totals.map((column) => Array.from(column))).toEqual(plain);
      compared += frame.size;
    });
  expect(compared).toBe(40);
});
