import { take } from 'rxjs';
import { describe, expect, test } from 'vitest';
import {
  current,
  currents,
  evolve,
  givenStates,
  iid,
  load,
  sampleRings,
  site,
  step,
} from '../src/index.js';
import { allRings, shuffledRing, sum } from './arbitraries.js';

/** Calls `read` on every frame; errors come back to the caller. */
function readFrames(states, options, read) {
  let failure;
  sampleRings(givenStates(states), { sites: states[0].length, samples: states.length, seed: 1 })
    .pipe(evolve(options))
    .subscribe({
      next(frame) {
        try {
          read(frame);
        } catch (error) {
          failure ??= error;
        }
      },
      error: (error) => (failure ??= error),
    });
  if (failure) throw failure;
}

/** Compares states, totals and flows of the kernel with the definition, lane by lane. */
function expectDefinition(states, capacity, times, indices) {
  const fields = indices.map(([l, i]) => current(l, i));
  const actual = states.map(() => []);
  readFrames(states, { capacity, times, flows: fields }, (frame) => {
    const columns = [site(), ...fields].map((field) => frame.total(field));
    columns.push(...fields.map((field) => frame.flow(field)));
    for (let k = 0; k < frame.size; k++) {
      actual[frame.first + k].push(`${frame.state(k).join('')} ${columns.map((c) => c[k])}`);
    }
  });

  const expected = states.map((state) => {
    const lines = [];
    const flows = indices.map(() => 0);
    for (let t = 0; t <= times.at(-1); t++, state = step(state, capacity)) {
      const etas = indices.map(([l, i]) => currents(state, l, i));
      if (times.includes(t))
        lines.push(`${state.join('')} ${[sum(state), ...etas.map(sum), ...flows]}`);
      etas.forEach((eta, k) => (flows[k] += eta[0]));
    }
    return lines;
  });
  expect(actual).toEqual(expected);
}

describe.each([1, 2, 3, 5, 7, 12, Infinity])('T_%d equals the definition', (capacity) => {
  const l = Math.min(capacity, 13);
  test('on every ring of up to 12 sites', () => {
    for (let sites = 1; sites <= 12; sites++) {
      expectDefinition(
        allRings(sites),
        capacity,
        [0, 5],
        [
          [l, Infinity],
          [3, 2],
        ],
      );
    }
  });
});

describe.each([
  ['sparse', [0, 20, 60]],
  ['below half filling', [300, 450, 600]],
  ['just below half filling', [740, 749]],
  ['at half filling', [750]],
  ['above half filling', [800, 1100, 1500]],
  ['on both sides of half filling', [400, 749, 750, 751, 1000]],
])('rings of 1,500 sites, %s', (_, counts) => {
  const states = Array.from({ length: 6 }, (_, k) =>
    shuffledRing(1500, counts[k % counts.length], k),
  );
  test.each([1, 2, 4, 5, 10, 11, 16, 99, 1_000_000, Infinity])('under T_%d', (capacity) => {
    const l = Math.min(capacity, 40);
    expectDefinition(
      states,
      capacity,
      [0, 1, 10],
      [
        [l, Infinity],
        [l, 1],
        [5, 99],
        [Infinity, 4],
        [17, 12],
      ],
    );
  });
});

test('every lane of several batches is its own ring', () => {
  const states = Array.from({ length: 261 }, (_, k) => shuffledRing(700, 100 + k, k));
  expectDefinition(states, 5, [3], [[5, 2]]);
});

test('the unbounded load is right up to half filling, and an error above', () => {
  const upToHalf = allRings(10).filter((state) => sum(state) <= 5);
  expectDefinition(upToHalf, Infinity, [0, 2], [[Infinity, Infinity]]);
  const oneSoliton = Uint8Array.from({ length: 3000 }, (_, x) => Number(x > 2000));
  expectDefinition(
    [oneSoliton],
    Infinity,
    [0, 2],
    [
      [Infinity, Infinity],
      [600, 700],
    ],
  );
  const read = (frame) => frame.total(load(Infinity));
  expect(() => readFrames(allRings(3), { capacity: 2, times: [0] }, read)).toThrow(
    /does not exist above half filling, and sample 3 /,
  );
});

describe('frames', () => {
  test('cannot be read once the rings have moved on', () => {
    const frames = [];
    readFrames(allRings(3), { capacity: 2, times: [0, 1] }, (frame) => frames.push(frame));
    expect(() => frames[0].total(site())).toThrow(/moved on/);
  });

  test('give each reader its own copy', () => {
    readFrames(allRings(2), { capacity: 2, times: [0] }, (frame) => {
      frame.total(site()).fill(9);
      expect([...frame.total(site())]).toEqual([0, 1, 1, 2]);
    });
  });

  test('stop being computed on unsubscribing', () => {
    let batches = 0;
    const counting = { ...iid(0.3), draw: () => batches++ };
    sampleRings(counting, { sites: 10, samples: 1e6, seed: 1 })
      .pipe(evolve({ capacity: 2, times: [0, 1] }), take(3))
      .subscribe();
    expect(batches).toBe(2);
  });
});
