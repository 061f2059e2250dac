import fc from 'fast-check';
import { expect, test } from 'vitest';
import { forAll } from '../../../tools/test/property.js';
import {
  add,
  constant,
  createWasmMachine,
  lessThan,
  minimum,
  readLanes,
  subtract,
  xor,
} from '../src/index.js';

const LANES = 128;

/** Stores one integer per lane as `planes` words, `stride` words apart. */
function writeLanes(machine, address, values, planes, stride = 1) {
  values.forEach((value, lane) => {
    for (let d = 0; d < planes; d++) {
      machine.memory[address / 4 + 4 * d * stride + (lane >> 5)] |=
        (Math.floor(value / 2 ** d) % 2) << lane;
    }
  });
}

/** Applies a function of two 6-bit numbers in every lane. */
function apply(operation, xs, ys) {
  const machine = createWasmMachine();
  const [registers, counters] = [machine.allocate(12), machine.allocate(13)];
  writeLanes(machine, registers, xs, 6);
  writeLanes(machine, registers + 6 * 16, ys, 6);
  const site = (_, r) => ({ registers: r, counts: [operation(r.slice(0, 6), r.slice(6))] });
  machine.compile({ inputs: 0, registers: 12, counters: [13], site })(1, registers, counters);
  return [...readLanes(machine, counters, 13)];
}

const lanes = fc.array(fc.nat(63), { minLength: LANES, maxLength: LANES });

forAll([lanes, lanes, fc.nat(70)])('arithmetic on planes is arithmetic', (xs, ys, k) => {
  const each = (f) => xs.map((x, lane) => Number(f(x, ys[lane])));
  expect(apply(add, xs, ys)).toEqual(each((x, y) => x + y));
  expect(apply(minimum, xs, ys)).toEqual(each(Math.min));
  expect(apply((a, b) => subtract(add(a, b), b), xs, ys)).toEqual(xs);
  expect(apply((a, b) => [lessThan(a, b)], xs, ys)).toEqual(each((x, y) => x < y));
  expect(apply((a) => [lessThan(a, constant(k))], xs, ys)).toEqual(each((x) => x < k));
});

forAll([fc.array(lanes, { maxLength: 40 }), fc.integer({ min: 1, max: 16 }), fc.nat(40)])(
  'a counter sums over sites, whatever the unrolling and wherever the call is cut',
  (rows, unroll, cut) => {
    const machine = createWasmMachine();
    const [data, counters] = [machine.allocate(6 * 40), machine.allocate(12)];
    rows.forEach((row, x) => writeLanes(machine, data + 16 * x, row, 6, 40));
    const site = (inputs) => ({ registers: [], counts: [inputs] });
    const kernel = machine.compile({ inputs: 6, registers: 0, counters: [12], unroll, site });
    const from = (x) => [0, 1, 2, 3, 4, 5].map((d) => data + 16 * (40 * d + x));
    const first = Math.min(cut, rows.length);
    kernel(first, 0, counters, ...from(0));
    kernel(rows.length - first, 0, counters, ...from(first));
    const sums = Array.from({ length: LANES }, (_, k) => rows.reduce((s, row) => s + row[k], 0));
    expect([...readLanes(machine, counters, 12)]).toEqual(sums);
  },
);

test('lanes are read whole, up to the 53 bits of a double', () => {
  const machine = createWasmMachine();
  const address = machine.allocate(54);
  const values = Array.from({ length: LANES }, (_, k) => Math.floor((2 ** 53 - 1) / (k + 1) ** 3));
  writeLanes(machine, address, values, 53);
  machine.memory.fill(-1, address / 4 + 4 * 53);
  expect([...readLanes(machine, address, 53)]).toEqual(values);
});

test('a scan may write over its input', () => {
  const machine = createWasmMachine();
  const [data, registers] = [machine.allocate(5), machine.allocate(1)];
  [1, 2, 4, 8, 16].forEach((bits, x) => (machine.memory[data / 4 + 4 * x] = bits));
  const site = ([word], [before]) => ({ registers: [xor(word, before)], outputs: [before] });
  machine.compile({ inputs: 1, registers: 1, unroll: 2, site })(5, registers, 0, data, data);
  expect([0, 1, 2, 3, 4].map((x) => machine.memory[data / 4 + 4 * x])).toEqual([0, 1, 3, 7, 15]);
  expect(machine.memory[registers / 4]).toBe(31);
});
