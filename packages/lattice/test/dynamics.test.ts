import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { forAll } from '../../../tools/test/property.js';
import { carried, iid, load, sampleRings, shift } from '../src/index.js';
import { allRings, shuffledRing, sum } from './arbitraries.js';
import { ringsOf, sizes } from './field-checks.js';
import { readEnsemble, readFrames } from './read-frames.js';
import {
  boxBall,
  coinsOf,
  expectOtherFlows,
  expectPlainLoop,
  randomRule,
  tabulated,
} from './rule-checks.js';

forAll([randomRule(), sizes], { numRuns: 50 })(
  'a random rule equals a plain loop in every lane',
  (rule, sites) => expectPlainLoop(rule, ringsOf(sites)),
);

forAll([randomRule(2), fc.boolean()], { numRuns: 10 })(
  'so it does with colours, and in larger boxes',
  (rule, hasColours) => {
    const model = hasColours ? { colours: 2, box: 1 } : { colours: 1, box: 2 };
    const letters = (k) =>
      shuffledRing(450, 200, k).map((ball, x) => ball * (hasColours ? 1 + (x % 2) : 1));
    expectPlainLoop(rule, [0, 1, 2].map(letters), { model });
  },
);

test.each([[1], [2], [5], [5, 0], [40]])(
  'a copy of T_%d gives its trajectories, at any filling',
  (capacity, miss) => {
    const long = [100, 749, 750, 750, 751, 1300].map((balls, k) => shuffledRing(1500, balls, k));
    for (const states of [allRings(1), allRings(6), allRings(7), long]) {
      const [copy, builtIn] = [tabulated(boxBall(capacity, miss)), undefined].map((dynamics) => {
        const seen = [];
        readFrames(states, { capacity, dynamics, times: [1, 12], flows: [carried()] }, (frame) => {
          seen.push(frame.flow(carried()), frame.total(carried()), frame.total(load(3)));
          for (let k = 0; k < frame.size; k++) seen.push(frame.state(k).join(''));
        });
        return seen;
      });
      expect(copy).toEqual(builtIn);
    }
  },
);

test('a rule that grows its solitons leaves no flow with too small a carrier', () => {
  // It may keep its last ball, which then joins the next block.
  const gathering = {
    coins: [0.5],
    pass(held, ball, coin) {
      if (ball) return held < 30 ? [held + 1, 0] : [held, 1];
      return held > 0 && (coin || held > 1) ? [held - 1, 1] : [held, 0];
    },
  };
  const alternating = Uint8Array.from({ length: 900 }, (_, x) => Number(x % 2 === 0 && x > 20));
  expectOtherFlows(gathering, [alternating, alternating, alternating]);
});

describe('coins', () => {
  const [samples, sites, steps] = [96, 2000, 4];
  const empty = Array(samples).fill(new Uint8Array(sites));

  test.each([0.25, 0.3, 0.01, 0.0009, 0.9, 0.9993])(
    'of chance %d have it, and are independent',
    (p) => {
      const coins = coinsOf([p, p], empty, steps);
      const at = (s, t, x, k = 0) =>
        ((coins[s % samples][t % (steps + 1)][x % sites] >> k) & 1) - p;
      const count = samples * sites * (steps + 1);
      function mean(f) {
        let total = 0;
        for (let s = 0; s < samples; s++)
          for (let t = 0; t <= steps; t++) for (let x = 0; x < sites; x++) total += f(s, t, x);
        return total / count;
      }
      const variance = p * (1 - p);
      for (const k of [0, 1])
        expect(Math.abs(mean((s, t, x) => at(s, t, x, k)))).toBeLessThan(
          4 * Math.sqrt(variance / count),
        );
      // The next site, step, sample and group of samples, and the other coin.
      for (const [ds, dt, dx, k] of [
        [0, 0, 1],
        [0, 1, 0],
        [1, 0, 0],
        [32, 0, 0],
        [0, 0, 0, 1],
      ]) {
        const covariance = mean((s, t, x) => at(s, t, x) * at(s + ds, t + dt, x + dx, k));
        // One coincidence more is allowed for, since they may be too few for a Gaussian law.
        expect(Math.abs(covariance)).toBeLessThan((4 * variance) / Math.sqrt(count) + 1 / count);
      }
    },
  );

  test('have the digits of their chance that no plane gives', () => {
    // The planes alone would give 1/1024.
    const p = 1.9 / 1024;
    const ones = sum(coinsOf([p], empty, steps).flat().map(sum));
    const wanted = p * samples * sites * (steps + 1);
    expect(Math.abs(ones - wanted)).toBeLessThan(4 * Math.sqrt(wanted));
  });

  test('of chance 0 and 1 are sure', () => {
    expect(
      new Set(
        coinsOf([0, 1], allRings(5), 3)
          .flat()
          .flatMap((row) => [...row]),
      ),
    ).toEqual(new Set([2]));
  });

  test('belong to the sample, whatever its batch and whatever is measured', () => {
    const dynamics = tabulated(boxBall(3, 0.3));
    function lastRings(range, times, flows) {
      const rings = [];
      readEnsemble(
        sampleRings(iid(0.4), { sites: 300, seed: 5, ...range }),
        { capacity: 3, dynamics, times, flows },
        (frame) => {
          for (const field of flows) frame.total(field);
          if (frame.time < 9) return;
          for (let k = 0; k < frame.size; k++) rings[frame.first + k] = frame.state(k).join('');
        },
      );
      return rings.slice(150, 200);
    }
    const measured = lastRings(
      { first: 141, samples: 70 },
      [0, 3, 4, 8, 9],
      [carried(), shift(load(2), 4)],
    );
    expect(measured).toEqual(lastRings({ samples: 200 }, [9], []));
    expect(new Set(measured).size).toBe(50);
  });
});

test('the table tells what a rule conserves', () => {
  const colours = { colours: 2, box: 1 };
  expect(tabulated(boxBall(3, 0.1)).leak).toBeUndefined();
  expect(tabulated({ pass: (_, box) => [box, 0] }).leak).toBe(
    'the carrier 1 and the box 0 become 0 and 0',
  );
  const shifting = { pass: (held, box) => [box, held], load: (held) => Math.min(held, 1) };
  expect(tabulated(shifting, colours).loadsOfColours).toEqual([
    [0, 1, 0],
    [0, 0, 1],
  ]);
  const painting = tabulated({ pass: (held, box) => [Math.min(box, 1), 2 * held] }, colours);
  expect([painting.leak, painting.loadsOfColours]).toEqual([undefined, undefined]);
});

test.each([
  [{ coins: [1.5], pass: () => [0, 0] }, /chance 1.5, and a chance is between 0 and 1/],
  [{ coins: [NaN], pass: () => [0, 0] }, /chance NaN/],
  [{ coins: 0.5, pass: () => [0, 0] }, /list of chances/],
  [{ pass: (held, box) => [held, 2 * box] }, /box outside 0 to 1: the carrier 0 and the box 1/],
  [{ pass: (held) => [held - 1, 0] }, /gives -1 for \(0, 0\)/],
  [{ pass: (held, box) => [held + box, 0] }, /Math\.min/],
  [{ pass: () => [0] }, /must return \[carrier, box\]/],
  [{ pass: () => 0 }, /a list is needed/],
  [{ pass: () => [0, Math.random() < 0.1] }, /calls Math.random/],
  [{ start: [0, 0], pass: () => [0, 0] }, /list as long as its start/],
  [{ start: -1, pass: () => [0, 0] }, /as its start, got -1/],
  [{ pass: () => [0, 0], load: () => 0.5 }, /the load 0.5 for the carrier 0/],
  [{ pass: () => [0, 0], coin: [0.5] }, /and not coin/],
  [undefined, /needs a function pass/],
])('a bad rule is refused: %#', (rule, message) => expect(() => tabulated(rule)).toThrow(message));
