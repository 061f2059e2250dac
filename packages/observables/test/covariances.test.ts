import { expect, test } from 'vitest';
import { covariances, defineObservable, runOnAllStates, site } from '../src/index.js';

test('a matrix without an estimate gives each pair once: nested bins share the variance of the inner one', async () => {
  const widths = [1, 3, 6];
  const nested = defineObservable({
    name: 'nested',
    measure: (frame) => ({
      bins: covariances(widths.map((width) => frame.profile(site(), [0, width])[0])),
    }),
  });
  const state = { use: 'iid', density: 0.3 };
  const rows = await runOnAllStates(nested(), { sites: 6, capacity: 2, steps: 0, state });
  expect(rows.map(({ at }) => `${at.i}${at.j}`)).toEqual(['00', '01', '02', '11', '12', '22']);
  for (const { at, value } of rows) expect(value).toBeCloseTo(0.21 * widths[at.i], 11);
});
