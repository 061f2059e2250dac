import { nativeBackend } from '@boxball/circuit/native';
import { take } from 'rxjs';
import { describe, expect, test } from 'vitest';
import {
  atLeast,
  current,
  equals,
  product,
  shift,
  sum as plus,
  currents,
  evolve,
  givenStates,
  iid,
  load,
  sampleRings,
  site,
  step,
} from '../src/index.js';
import { compiler } from '../../../tools/test/compiler.js';
import { allRings, shuffledRing, sum } from './arbitraries.js';
import { readFrames } from './read-frames.js';

/** Compares states, totals and flows of the kernel with the definition, lane by lane. */
function expectDefinition(states, capacity, times, indices, backend) {
  const fields = indices.map(([l, i]) => current(l, i));
  const actual = states.map(() => []);
  readFrames(states, { capacity, times, flows: fields, backend }, (frame) => {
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

test.runIf(compiler).each([2, 12])('native T_%d equals the definition', (capacity) => {
  const states = Array.from({ length: 520 }, (_, k) => shuffledRing(103, k % 80, k));
  expectDefinition(states, capacity, [0, 5], [[capacity, Infinity]], nativeBackend());
});

test.runIf(compiler)('the wide batches of many short rings hold the same samples', () => {
  const read = (ensemble, backend, frames) => {
    const lines = [];
    sampleRings(iid(0.4), { sites: 251, first: 37, seed: 2, ...ensemble })
      .pipe(evolve({ capacity: 3, times: [7], flows: [load(3)], backend }), take(frames))
      .subscribe((frame) => {
        const columns = [frame.total(current(3, 2)), frame.flow(load(3))];
        for (let k = 0; k < frame.size; k++)
          lines.push(`${frame.state(k).join('')} ${columns.map((column) => column[k])}`);
      });
    return lines;
  };
  const native = nativeBackend();
  const wide = read({ samples: 1e6 }, native, 1);
  expect(wide.length).toBeGreaterThan(5 * 8 * native.createMachine().wordBytes);
  expect(wide).toEqual(read({ samples: wide.length }, undefined, Infinity));
});

describe('a sum that makes the next step on its way', () => {
  const states = [30, 150, 260].map((balls) => shuffledRing(400, balls, balls));
  const field = plus(load(3), current(3, 2), site(1));
  function values(state) {
    const eta = currents(state, 3, 2);
    return currents(state, 3, Infinity).map((u, x) => u + eta[x] + state[(x + 1) % 400]);
  }

  test.each([
    [0, 400],
    [7, 400],
    [0, 90],
  ])('over the sites from %d to %d disturbs neither this frame nor the next', (from, to) => {
    let [now, time] = [states, 0];
    readFrames(states, { capacity: 3, times: [0, 1, 2, 3, 6, 7, 8] }, (frame) => {
      for (; time < frame.time; time++) now = now.map((state) => step(state, 3));
      // At time 2 nothing does the stepper's work.
      if (time !== 2) {
        const [column] = frame.profile(field, [from, to]);
        expect([...column]).toEqual(now.map((state) => sum(values(state).slice(from, to))));
        const loads = now.map((state) => sum(currents(state, 3, Infinity)));
        expect([...frame.total(load(3))]).toEqual(loads);
      }
      expect(states.map((_, k) => frame.state(k))).toEqual(now);
    });
    expect(time).toBe(8);
  });
});

test('a batch that starts within a word reads its own lanes, above half filling too', () => {
  const states = allRings(7);
  const totals = [];
  sampleRings(givenStates(states), { sites: 7, first: 45, samples: 83, seed: 1 })
    .pipe(evolve({ capacity: 3, times: [1] }))
    .subscribe((frame) => totals.push(...frame.total(load(3))));
  expect(totals).toEqual(
    states.slice(45).map((state) => sum(currents(step(state, 3), 3, Infinity))),
  );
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

describe.each([7, 900])('composed fields on %d sites', (sites) => {
  const states = [0.2, 0.4, 0.6].map((density, k) =>
    shuffledRing(sites, Math.round(density * sites), k),
  );
  const at = (values, x) => values[((x % sites) + sites) % sites];
  const field = plus(
    product(site(-1), equals(site(9), 0), shift(load(3), 2)),
    product(current(4, 2), shift(load(20), -3)),
    atLeast(plus(load(2), site()), 2),
  );
  function values(state) {
    const [u2, u3, u20, eta] = [[2], [3], [20], [4, 2]].map(([l, i = Infinity]) =>
      currents(state, l, i),
    );
    return Array.from(
      state,
      (n, x) =>
        at(state, x - 1) * (1 - at(state, x + 9)) * at(u3, x + 2) +
        eta[x] * at(u20, x - 3) +
        Number(u2[x] + n >= 2),
    );
  }

  test('have the totals, profiles and flows of their formulas', () => {
    const history = states.map((state) =>
      [0, 1, 2, 3, 4].reduce((h) => [...h, step(h.at(-1), 4)], [state]),
    );
    readFrames(states, { capacity: 4, times: [5], flows: [field] }, (frame) => {
      const between = (from, to) => history.map((h) => sum(values(h[5]).slice(from, to)));
      expect([...frame.total(field)]).toEqual(between(0, sites));
      expect(frame.profile(field, [2, 3, 6]).map((c) => [...c])).toEqual([
        between(2, 3),
        between(3, 6),
      ]);
      expect([...frame.flow(field)]).toEqual(
        history.map((h) => sum(h.slice(0, 5).map((s) => values(s)[0]))),
      );
    });
  });

  test('can pair the sites of two times', () => {
    let before;
    readFrames(states, { capacity: 4, times: [0, 1] }, (frame) => {
      before ??= frame.snapshot();
      const now = states.map((state) => (frame.time ? step(state, 4) : state));
      const expected = states.map((state, k) =>
        sum(Array.from(state, (_, x) => at(state, x - 1) * at(now[k], x + 2))),
      );
      expect([...frame.total(product(site(2), shift(before, -1)))]).toEqual(expected);
    });
    const stale = (frame) => frame.total(before);
    expect(() => readFrames(states, { capacity: 4, times: [0] }, stale)).toThrow(
      'only with the batch',
    );
  });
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

describe('a short ring whose loads are guessed', () => {
  const repeated = (pattern) =>
    Uint8Array.from({ length: 840 }, (_, x) => pattern[x % pattern.length]);
  const random = [200, 400, 419, 420, 421, 700].map((balls, k) => shuffledRing(840, balls, k));
  const indices = [
    [5, Infinity],
    [5, 1],
  ];

  test('equals the definition, also when a guess fails', () => {
    // A long stretch without a large soliton keeps a carrier from forgetting its load.
    const stubborn = random.map((ring) => ring.map((ball, x) => (x < 400 ? ball : x % 2)));
    expectDefinition([...random, ...stubborn], 5, [0, 40], indices);
  });

  test('keeps the smallest periodic load where there are several', () => {
    expectDefinition(
      [...random, repeated([1, 0]), repeated([0, 1, 1, 0]), repeated([0, 0, 1, 1, 1, 0])],
      5,
      [0, 40],
      indices,
    );
  });
});
