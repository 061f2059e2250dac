import { combinatorialR, localEnergy } from '@boxball/crystal';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { forAll } from '../../../tools/test/property.js';
import {
  actionAngle,
  automaton,
  currents,
  energy,
  formatState,
  loads,
  parseState,
  step,
} from '../src/index.js';
import { capacity, finiteCapacity, ring, sum } from './arbitraries.js';

const boundary = fc.constantFrom('ring', 'open');
const trimmed = (state) => formatState(state).replace(/0+$/, '');
const offHalf = ring.filter((state) => 2 * sum(state) !== state.length);

forAll([ring, capacity, capacity, boundary])('time evolutions commute', (state, l, m, b) => {
  expect(trimmed(step(step(state, l, b), m, b))).toBe(trimmed(step(step(state, m, b), l, b)));
});

forAll([ring, capacity, capacity, boundary])('T_l conserves every E_k', (state, l, k, b) => {
  expect(energy(step(state, l, b), k, b)).toBe(energy(state, k, b));
});

forAll([ring, finiteCapacity])(
  'a step is the combinatorial R with the smallest periodic carrier',
  (state, l) => {
    function lap(load) {
      const passage = { state: [], loads: [], energy: 0 };
      for (const ball of state) {
        const [carrier, box] = [
          { capacity: l, load },
          { capacity: 1, load: ball },
        ];
        const [left, moved] = combinatorialR(carrier, box);
        passage.state.push(left.load);
        passage.loads.push(load);
        passage.energy += localEnergy(carrier, box);
        load = moved.load;
      }
      return load === passage.loads[0] ? passage : undefined;
    }
    const expected = Array.from({ length: l + 1 }, (_, load) => lap(load)).find(Boolean);
    expect({
      state: [...step(state, l)],
      loads: [...loads(state, l)],
      energy: energy(state, l),
    }).toEqual(expected);
  },
);

test('E_k is the sum of min(k, size) over solitons', () => {
  const state = parseState('1111000000110000100');
  expect([1, 2, 3, 4, Infinity].map((k) => energy(state, k))).toEqual([3, 5, 6, 7, 7]);
});

forAll([offHalf, finiteCapacity, finiteCapacity, boundary])(
  'η̂ is symmetric in its two capacities',
  (state, l, i, b) => {
    expect(currents(state, l, i, b)).toEqual(currents(state, i, l, b));
  },
);

forAll([offHalf, finiteCapacity, finiteCapacity])(
  'η̂^(l)_i is the current of E_i under T_l',
  (state, l, i) => {
    const density = (s) => Array.from(loads(s, i), (load, x) => Math.min(i - load, s[x]));
    const [before, after] = [density(state), density(step(state, l))];
    const eta = currents(state, l, i);
    const inflow = Array.from(eta, (value, x) => value - eta[(x + 1) % state.length]);
    expect(after.map((value, x) => value - before[x])).toEqual(inflow);
  },
);

describe("the paper's fig:eta", () => {
  const state = parseState('00011100110');
  const digits = (values) => values.join('');

  // The ring has 5 balls in 11 boxes; the figure repeats link 0 on the right.
  test.each([
    [3, 2, '21001232123', '11000011001', '12210001210'],
    [2, 3, '10001221012', '10000111001', '23210012321'],
  ])('T_%d, then T_%d', (l, i, firstLoads, middle, secondLoads) => {
    expect(digits(loads(state, l))).toBe(firstLoads);
    expect(formatState(step(state, l))).toBe(middle);
    expect(digits(loads(step(state, l), i))).toBe(secondLoads);
    expect(formatState(step(step(state, l), i))).toBe('01110000110');
    expect(digits(currents(state, l, i))).toBe('10001221012');
  });
});

test('trajectories equal those of SageMath 9.5', () => {
  const file = new URL('data/sage-trajectories.jsonl', import.meta.url);
  const cases = readFileSync(file, 'utf8').trim().split('\n').map(JSON.parse);
  expect(cases).toHaveLength(45);
  for (const { boundary, capacity, states } of cases) {
    let state = parseState(states[0]);
    for (const expected of states.slice(1)) {
      state = step(state, capacity, boundary === 'open' ? 'open' : 'ring');
      expect(formatState(state)).toBe(expected);
    }
  }
});

test('at half filling the smallest periodic load is taken', () => {
  expect([...loads(parseState('0101'), 3)]).toEqual([1, 0, 1, 0]);
});

test('above half filling T_∞ exists but its current does not', () => {
  const state = parseState('1101110');
  expect(step(state, Infinity)).toEqual(step(state, 50));
  expect(() => loads(state, Infinity)).toThrow(/does not exist above half filling/);
});

test('a bad state or capacity is refused with its cause', () => {
  expect(() => parseState('0120')).toThrow(/"2" at position 3/);
  expect(() => step(parseState('01'), 0)).toThrow(/positive integer/);
});

test.each(['periodic', { boundary: 'ring' }, null])('the boundary %j is refused', (boundary) => {
  const state = Uint8Array.of(1, 1, 0, 0, 0, 1, 0, 0);
  const calls = [automaton(), automaton({ colours: 2 })].flatMap((model) => [
    () => model.step(state, 2, boundary),
    () => model.energy(state, 2, boundary),
    () => model.loads(state, 2, boundary),
    () => model.currents(state, 2, 3, boundary),
    () => model.solitons(state, boundary),
  ]);
  for (const call of [...calls, () => actionAngle(state, boundary)])
    expect(call).toThrow('a boundary is "ring" or "open"');
});
