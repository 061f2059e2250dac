import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { forAll } from '../../../tools/test/property.js';
import { constant, cornersOf, findGates, ONE, tabulate, upTo, ZERO } from '../src/index.js';

const wiresOf = (code) => code.map((bit) => (bit ? ONE : ZERO));
const valueOf = (planes) => planes.reduce((sum, wire, d) => sum + (wire === ONE ? 2 ** d : 0), 0);

/** Gates on constants are constants, so a circuit can be read without a machine. */
function expectGatesOf(source) {
  const table = tabulate(source);
  const gates = findGates(table);
  const codeOf = (memory) => gates.codes[table.memories.findIndex((m) => `${m}` === `${memory}`)];
  const actual = [];
  const expected = [];
  for (const memory of table.memories) {
    for (const value of source.inputs[0]) {
      const [next, output] = source.step(memory, value);
      const { registers, outputs } = gates.pass(wiresOf(codeOf(memory)), [constant(value)]);
      actual.push([registers.map((wire) => wire === ONE), valueOf(outputs[0])]);
      expected.push([codeOf(next), Number(output)]);
    }
  }
  expect(actual).toEqual(expected);
  return gates;
}

const carrier = (capacity) => ({
  inputs: [[0, 1]],
  start: 0,
  step: (load, ball) =>
    ball ? [Math.min(load + 1, capacity), load === capacity] : [Math.max(load - 1, 0), load > 0],
});

describe('the gates of a table', () => {
  const answers = fc.array(fc.tuple(fc.nat(6), fc.nat(9)), { minLength: 21, maxLength: 21 });
  forAll([answers], { numRuns: 15 })('give every row of a random one', (rows) => {
    const values = [0, 2, 5];
    const step = (memory, value) => rows[3 * memory + values.indexOf(value)];
    expectGatesOf({ inputs: [values], start: 0, step });
  });

  test.each([4, 5, 10])('are two for each place of a carrier of %d, as by hand', (capacity) => {
    expect(expectGatesOf(carrier(capacity)).size).toBeLessThanOrEqual(2 * capacity);
  });

  test('hold a memory that is a list, which the function may change', () => {
    function step(counts, letter) {
      counts[letter] = (counts[letter] + 1) % 3;
      return [counts, counts[0] > counts[1]];
    }
    const table = tabulate({ inputs: [[0, 1]], start: [0, 0], step });
    expect(table.memories).toHaveLength(9);
    expectGatesOf({ inputs: [[0, 1]], start: [0, 0], step: (list, k) => step([...list], k) });
  });

  test('give every row of the largest table', () => {
    const step = (memory, value) => [(memory * 5 + value) % 64, (memory ^ value) % 3];
    expectGatesOf({ inputs: [upTo(63)], start: 0, step });
  });

  test('read any number off the memory', () => {
    const gates = findGates(tabulate(carrier(5)));
    const values = [7, 0, 100, 3, 3, 1];
    expect(gates.codes.map((code) => valueOf(gates.read(wiresOf(code), values)))).toEqual(values);
  });

  test('are searched for once', () => {
    expect(findGates(tabulate(carrier(3)))).toBe(findGates(tabulate(carrier(3))));
    expect(findGates(tabulate(carrier(3))).id).not.toBe(findGates(tabulate(carrier(2))).id);
  });
});

test('the corners of a monotone table are its ends, and of another all its memories', () => {
  expect(cornersOf(tabulate(carrier(5)))).toEqual([0, 5]);
  const step = (count, bit) => [(count + bit) % 3];
  expect(cornersOf(tabulate({ inputs: [[0, 1]], start: 0, step }))).toEqual([0, 1, 2]);
});

let calls = 0;
test.each([
  [(memory, bit) => [memory + bit], /may grow without bound.*Math\.min/],
  [(memory, bit) => [memory - bit], /gives -1 for \(0, 1\)/],
  [(memory, bit) => [bit / 2], /gives 0\.5 for \(0, 1\)/],
  [() => [undefined], /gives nothing for \(0, 0\)/],
  [() => [NaN], /gives NaN/],
  [() => 3, /where a list is needed/],
  [(memory) => [memory.no.such], /fails for \(0, 0\): Cannot read/],
  [() => [++calls % 1000 === 0], /answers differently when it is called again/],
])('a faulty function is refused: %s', (step, message) => {
  expect(() => tabulate({ inputs: [[0, 1]], start: 0, step })).toThrow(message);
});

test('a table may have 4,096 rows', () => {
  const step = (a, b) => [a > b];
  expect(tabulate({ inputs: [upTo(63), upTo(63)], step }).next).toHaveLength(4096);
  expect(() => tabulate({ inputs: [upTo(63), upTo(64)], step })).toThrow(/64 × 65 rows/);
});
