import { expect, test } from 'vitest';
import { forAll } from '../../../tools/test/property.js';
import {
  carry,
  combine,
  iidBoxes,
  load,
  sampleRings,
  shift,
  site,
  sum as plus,
  within,
} from '../src/index.js';
import { allRings, sum } from './arbitraries.js';
import {
  expectDefinition,
  expectSecondRing,
  NESTED,
  randomCarry,
  ringsOf,
  sizes,
} from './field-checks.js';
import { readEnsemble, readFrames } from './read-frames.js';

forAll([randomCarry, sizes], { numRuns: 60 })(
  'a random memory equals a plain loop in every lane',
  (field, sites) => expectDefinition(field, ringsOf(sites)),
);

test.each(Object.keys(NESTED))('%s equals a plain loop', (name) => {
  for (const sites of [1, 5, 300]) expectDefinition(NESTED[name], ringsOf(sites));
});

test('a memory that needs several laps gets them', () => {
  const filling = carry((count, ball) => Math.min(count + ball, 40), [site()]);
  expectDefinition(filling, allRings(5));
});

test('a table of 4,096 rows equals its function', () => {
  const scrambled = (a, b) => Math.imul(a * 64 + b, 2654435761) >>> 29;
  const recent = carry((bits, ball) => (2 * bits + ball) % 64, [site()]);
  expectDefinition(combine(scrambled, [recent, shift(recent, 7)]), ringsOf(60));
});

test('closures of the same text give the results of what each has captured', () => {
  const upTo = (most) => carry((n, ball) => (ball ? Math.min(n + 1, most) : 0), [site()]);
  const fields = [2, 3, 2].map(upTo);
  const seen = [];
  readFrames(
    [Uint8Array.of(1, 1, 1, 1, 0, 0, 0, 0, 0)],
    { capacity: 1, times: [9], flows: fields },
    (frame) => {
      seen.push(fields.map((field) => frame.total(field)[0]));
      seen.push([2, 3, 2].map((most) => frame.flow(upTo(most))[0]));
      let value = 5;
      const captured = combine((ball) => ball * value, [site()]);
      seen.push([frame.total(captured)[0], (value = 6), frame.total(captured)[0]]);
    },
  );
  expect(seen).toEqual([
    [7, 9, 7],
    [7, 9, 7],
    [20, 6, 24],
  ]);
});

function drawn(model, weights, sites) {
  const states = [];
  const ensemble = sampleRings(iidBoxes(weights, model.box), { sites, samples: 9, seed: 2 });
  readEnsemble(ensemble, { capacity: 3, times: [0] }, (frame) => {
    for (let k = 0; k < frame.size; k++) states.push(frame.state(k));
  });
  return states;
}

test.each([
  [{ colours: 2, box: 1 }, [7, 2, 1]],
  [{ colours: 1, box: 3 }, [3, 1]],
  [{ colours: 2, box: 2 }, [7, 2, 1]],
])('with %j fields and replicas equal the definition', (given, weights) => {
  const colour = { colour: given.colours };
  const memory = carry(
    (m, all, own, u) => (all ? (m + own + u) % 4 : 0),
    [site(), site(1, colour), load(2, colour)],
  );
  const states = drawn(given, weights, 200);
  expectDefinition(memory, states, undefined, given);

  // A replica of the shifted ring is the shifted ring at all times.
  const colours = Array.from({ length: given.colours }, (_, k) => ({ colour: k + 1 }));
  let replica;
  const differences = [];
  function read(frame) {
    const shifted = colours.map((counted) => site(3, counted));
    if (frame.time === 0) replica = frame.replica(shifted);
    const differ = (a, b) => sum(frame.total(combine((u, v) => u !== v, [a, b])));
    differences.push(sum(shifted.map((own, k) => differ(own, replica[k]))));
    expect(differ(site(0, colours[0]), replica[0])).toBeGreaterThan(0);
  }
  readFrames(states, { capacity: 3, times: [0, 7] }, read, given);
  expect(differences).toEqual([0, 0]);
});

test.each([1, 4, 99, Infinity])('a replica under T_%d is a second ring', (capacity) =>
  expectSecondRing(capacity),
);

test.each([
  [
    (frame) => frame.replica(plus(site(), site(1))),
    /a box of a replica is at most 1.*reaches 2 in sample 3/,
  ],
  [
    (frame) => frame.total(carry((n, ball) => n + ball, [site()])),
    /function of carry.*Math\.min.*perRing/,
  ],
  [(frame) => frame.total(combine(() => 0, Array(13).fill(site()))), /limit is 4096.*perRing/],
  [
    (frame) => frame.total(combine((ball) => ball - 1, [site()])),
    /function of combine gives -1 for \(0\)/,
  ],
  [
    (frame) => frame.total(carry((odd, ball) => odd ^ ball, [site()])),
    /sample 1: give it \{ open: true \}/,
  ],
  [() => combine([site()], () => 0), /needs a function and then a list/],
  [() => carry(() => 0, [site], {}), /expected a field/],
  [() => carry(() => 0, [], { begin: 1 }), /start and open, and not begin/],
  [() => within(0), /within needs a number as its to/],
])('a bad field is refused: %s', (read, message) => {
  expect(() => readFrames(allRings(2), { capacity: 1, times: [0] }, read)).toThrow(message);
});
