/** Faults of the coins that only tens of millions of throws show. */
import { expect, test } from 'vitest';
import { iid, sampleRings, site } from '../src/index.js';
import { sum } from './arbitraries.js';
import { readEnsemble } from './read-frames.js';
import { tabulated } from './rule-checks.js';

/** Reads frames whose sites are the coins of the step before. Returns how many were thrown. */
function readCoins(chance, { sites, samples, steps }, read) {
  const dynamics = tabulated({ coins: [chance], pass: (_, box, coin) => [0, coin] });
  const times = Array.from({ length: steps }, (_, t) => t + 1);
  const rings = sampleRings(iid(0), { sites, samples, seed: 1 });
  readEnsemble(rings, { capacity: 1, dynamics, times }, read);
  return sites * samples * steps;
}

// Half of the rare events fall on a coin that the planes have set already.
test.each([511.99 / 1024, 512.01 / 1024])('a coin of chance %d has it to four digits', (p) => {
  let ones = 0;
  const count = readCoins(p, { sites: 20_000, samples: 512, steps: 25 }, (frame) => {
    ones += sum(frame.total(site()));
  });
  expect(Math.abs(ones / count - p)).toBeLessThan(4 * Math.sqrt((p * (1 - p)) / count));
});

test('the rare coins of neighbouring samples coincide as often as independent ones do', () => {
  const p = 0.99 / 1024;
  const sizes = { sites: 20_000, samples: 128, steps: 16 };
  let [pairs, coincidences] = [0, 0];
  readCoins(p, sizes, (frame) => {
    let before = frame.state(0);
    for (let k = 1; k < frame.size; k++) {
      const coins = frame.state(k);
      for (let x = coins.indexOf(1); x >= 0; x = coins.indexOf(1, x + 1)) coincidences += before[x];
      pairs += sizes.sites;
      before = coins;
    }
  });
  const expected = pairs * p ** 2;
  expect(Math.abs(coincidences - expected)).toBeLessThan(4 * Math.sqrt(expected));
});

test.each([0.25, 0.3, 0.9993])(
  'a step that throws the next coin of chance %d throws the same one',
  (chance) => {
    const pass = (_, box, coin) => [0, box ^ coin];
    // The coins of a rule that sees its neighbour have a pass of their own.
    const [along, apart] = [
      { pass },
      { sees: [site(1)], pass: (own, box, coin, next) => pass(own, box + 0 * next, coin) },
    ].map((rule) => {
      const states = [];
      const dynamics = tabulated({ coins: [chance], ...rule });
      const rings = sampleRings(iid(0.5), { sites: 333, samples: 140, seed: 1 });
      readEnsemble(rings, { capacity: 1, dynamics, times: [1, 2, 9] }, (frame) => {
        for (let k = 0; k < frame.size; k++) states.push(frame.state(k).join(''));
      });
      return states;
    });
    expect(along).toHaveLength(420);
    expect(along).toEqual(apart);
  },
);
