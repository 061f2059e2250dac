import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { forAll } from '../../../tools/test/property.js';
import * as lattice from '../src/index.js';
import { allRings, capacity, ring, shuffledRing, sum } from './arbitraries.js';

const {
  actionAngle,
  decompose,
  energy,
  formatState,
  jump,
  jumpOnLine,
  parseState,
  period,
  solitons,
  step,
} = lattice;
const boundary = fc.constantFrom('ring', 'open');
const stepped = (state, l, t, b) => Array.from({ length: t }).reduce((s) => step(s, l, b), state);
const spelt = ({ start, runs }) => formatState(lattice.stateOfRuns([0, start, ...runs]));
const trimmed = (state) => formatState(state).replace(/0+$/, '');

forAll([ring, boundary, capacity])(
  'the sizes give the energies: E_k = Σ min(k, size)',
  (state, b, k) => {
    expect(sum(solitons(state, b).map((size) => Math.min(k, size)))).toBe(energy(state, k, b));
  },
);

forAll([ring])('a soliton of size k owns k balls and k empty boxes', (state) => {
  const { sizes, owners } = decompose(state);
  const owned = (n, ball) => state.filter((site, x) => site === ball && owners[x] === n).length;
  expect(sizes.map((_, n) => [owned(n, 0), owned(n, 1)])).toEqual(sizes.map((k) => [k, k]));
});

forAll([fc.array(fc.nat(6), { minLength: 1, maxLength: 30, size: 'max' })])(
  'run lengths give the solitons of their sites',
  (runs) => {
    expect(lattice.solitonsOfRuns(runs)).toEqual(solitons(lattice.stateOfRuns(runs), 'open'));
  },
);

forAll([ring])('on a line the riggings are those of the KKR bijection', (state) => {
  // Each ball lengthens the longest singular string, which is then made singular again.
  const strings = [];
  const vacancy = (k, sites) => sites - 2 * sum(strings.map(({ size }) => Math.min(k, size)));
  state.forEach((ball, x) => {
    if (!ball) return;
    const singular = strings.filter(({ size, rigging }) => rigging === vacancy(size, x));
    const string =
      singular.sort((a, b) => b.size - a.size)[0] ?? strings[strings.push({ size: 0 }) - 1];
    string.rigging = vacancy(++string.size, x + 1);
  });
  const found = actionAngle(state, 'open').modes.flatMap(({ size, riggings }) =>
    riggings.map((rigging) => ({ size, rigging })),
  );
  expect(found).toEqual(strings.sort((a, b) => a.size - b.size || a.rigging - b.rigging));
});

test.each([1, 2, 3, 5, Infinity])(
  'under T_%d jumps and periods are those of stepping, on every ring of up to 14 sites',
  (l) => {
    const wrong = [];
    for (let sites = 1; sites <= 14; sites++) {
      const seen = new Set();
      for (const first of allRings(sites)) {
        if (seen.has(first.join(''))) continue;
        const orbit = [first];
        for (let s = step(first, l); s.join('') !== first.join(''); s = step(s, l)) orbit.push(s);
        const length = BigInt(orbit.length);
        if (period(first, l) !== length) wrong.push(`the period of ${first}`);
        orbit.forEach((state, k) => {
          seen.add(state.join(''));
          const t = [0n, 1n, -7n, 10n ** 18n + 3n, 12n][(k + sites) % 5];
          const expected = orbit[(((BigInt(k) + t) % length) + length) % length];
          if (jump(state, l, t).join('') !== expected.join('')) wrong.push(`${state} after ${t}`);
        });
      }
    }
    expect(wrong.slice(0, 3)).toEqual([]);
  },
);

const largeRing = fc
  .tuple(fc.constantFrom(0.1, 0.3, 0.48, 0.5, 0.7), fc.constantFrom(1, 1, 2, 6), fc.nat())
  .map(([density, copies, seed]) =>
    parseState(
      formatState(shuffledRing(1200 / copies, (1200 / copies) * density, seed)).repeat(copies),
    ),
  );

forAll([largeRing, capacity, fc.nat(60)], { numRuns: 60 })(
  'on large rings, symmetric ones too',
  (state, l, t) => {
    expect(formatState(jump(state, l, t))).toBe(formatState(stepped(state, l, t)));
    expect(formatState(jump(jump(state, l, 10n ** 30n), l, -(10n ** 30n)))).toBe(
      formatState(state),
    );
    const T = period(state, l);
    expect(formatState(jump(state, l, T))).toBe(formatState(state));
    for (const prime of [2n, 3n, 5n, 7n].filter((n) => T % n === 0n)) {
      expect(formatState(jump(state, l, T / prime))).not.toBe(formatState(state));
    }
  },
);

forAll([fc.oneof(ring, largeRing), capacity, fc.nat(40)])(
  'on a line a jump is stepping, forwards and back',
  (state, l, t) => {
    const later = stepped(state, l, t, 'open');
    expect(spelt(jumpOnLine(state, l, t))).toBe(trimmed(later));
    expect(spelt(jumpOnLine(later, l, -t))).toBe(trimmed(state));
  },
);

test('far in the future or the past, solitons on a line move freely', () => {
  const [state, far] = [parseState('1110010110001'), 10n ** 30n];
  for (const sign of [1n, -1n]) {
    const { start, runs } = jumpOnLine(state, Infinity, sign * 100n);
    const speed = (k) => sign * runs[k] * far;
    expect(jumpOnLine(state, Infinity, sign * (100n + far))).toEqual({
      start: start + speed(0),
      runs: runs.map((length, k) => (k % 2 ? length + speed(k + 1) - speed(k - 1) : length)),
    });
  }
});

describe('published cases', () => {
  // Project Euler, problem 426.
  function eulerRuns(count) {
    let s = 290797;
    return Array.from({ length: count }, (_, k) => ((k ? (s = (s * s) % 50515093) : s) % 64) + 1);
  }

  test('Project Euler 426', () => {
    expect(jumpOnLine(lattice.stateOfRuns([2, 2, 2, 1, 2]), Infinity, 1).runs).toEqual([
      2n,
      2n,
      1n,
      2n,
      3n,
    ]);
    expect(solitons(parseState('110011011'), 'open')).toEqual([1, 2, 3]);
    expect(lattice.solitonsOfRuns(eulerRuns(11))).toEqual([1, 3, 10, 24, 51, 75]);
    expect(
      lattice.solitonsOfRuns(eulerRuns(10_000_001)).reduce((total, k) => total + k * k, 0),
    ).toBe(31591886008);
  });

  test('row 7 of the OEIS triangles A001263, by number of solitons, and A080936, by the largest', () => {
    const isDyck = (word) =>
      sum(word) === 7 && word.every((_, x) => 2 * sum(word.subarray(0, x + 1)) > x);
    const contents = allRings(14)
      .filter(isDyck)
      .map((word) => solitons(word, 'open'));
    const row = (f) =>
      [1, 2, 3, 4, 5, 6, 7].map((k) => contents.filter((sizes) => f(sizes) === k).length);
    expect(row((sizes) => sizes.length)).toEqual([1, 21, 105, 175, 105, 21, 1]);
    expect(row((sizes) => sizes.at(-1))).toEqual([1, 63, 169, 132, 52, 11, 1]);
  });
});

test('states as people write them', () => {
  for (const text of ['0110', '.11.', '0, 1, 1, 0', ' 01\r\n10\n'])
    expect(formatState(parseState(text))).toBe('0110');
  expect(formatState(lattice.stateOfRuns(lattice.parseRuns('0,1 2\n1')))).toBe('0110');
  expect(() => parseState('01\n1o0')).toThrow('got "o" at line 2, position 2');
  expect(() => lattice.parseRuns('3, ,1')).toThrow('is missing, got "," at position 4');
  expect(() => lattice.parseRuns('3 -1')).toThrow('got "-" at position 3');
});

test('variables that no ring has are refused', () => {
  const modes = [{ size: 2, riggings: [0, 0], phase: 0n }];
  expect(() => lattice.ringOf({ boundary: 'ring', sites: 7, dual: false, modes })).toThrow(
    'span at most the vacancy -1',
  );
});
