import fc from 'fast-check';
import { expect, test } from 'vitest';
import { forAll } from '../../../tools/test/property.js';
import { ONE, ZERO } from '@boxball/circuit';
import {
  colouredEnergy,
  colouredR,
  combinatorialR,
  contents,
  localEnergy,
  modelGates,
} from '../src/index.js';

const content = (colours, size = fc.integer({ min: 1, max: 12 })) =>
  size
    .chain((length) => fc.array(fc.nat(colours), { minLength: length, maxLength: length }))
    .map((letters) =>
      Array.from(
        { length: colours + 1 },
        (_, a) => letters.filter((letter) => letter === a).length,
      ),
    );
const several = (...sizes) =>
  fc
    .integer({ min: 1, max: 7 })
    .chain((colours) => fc.tuple(...sizes.map((size) => content(colours, size))));
const sizeOf = (counts) => counts.reduce((a, b) => a + b);
const any = undefined;
const runs = { numRuns: 500 };

/** The affine R on places k and k + 1 of a list of [content, power]. */
function exchange(list, k) {
  const [[left, a], [right, b]] = list.slice(k);
  const energy = colouredEnergy(left, right);
  const [first, second] = colouredR(left, right);
  return list.toSpliced(k, 2, [first, b + energy], [second, a - energy]);
}

forAll([several(any, any, any)], runs)('the affine R obeys the Yang–Baxter equation', (three) => {
  const start = three.map((counts) => [counts, 0]);
  expect([0, 1, 0].reduce(exchange, start)).toEqual([1, 0, 1].reduce(exchange, start));
});

forAll([several(any, any)], runs)('R is its own inverse, and keeps the energy', (pair) => {
  const passed = colouredR(...pair);
  expect(passed.map(sizeOf)).toEqual(pair.map(sizeOf).reverse());
  expect(colouredR(...passed)).toEqual(pair);
  expect(colouredEnergy(...passed)).toBe(colouredEnergy(...pair));
});

forAll([content(1), content(1)])('with one colour it is the plain R', (...pair) => {
  const plain = (counts) => ({ capacity: sizeOf(counts), load: counts[1] });
  expect(colouredR(...pair).map(plain)).toEqual(combinatorialR(...pair.map(plain)));
  expect(colouredEnergy(...pair)).toBe(localEnergy(...pair.map(plain)));
});

test('B_l has every content once', () => expect(new Set(contents(4, 3).map(String)).size).toBe(35));

/** Gates on constants fold to constants. */
const wires = (bits) => bits.map((bit) => (bit ? ONE : ZERO));
const valueOf = (planes) =>
  planes.reduce((sum, plane, d) => sum + (plane === ONE ? 2 ** d : plane === ZERO ? 0 : NaN), 0);

forAll([several(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 8 }), any)], {
  numRuns: 2000,
})('the gates are the R and the energy', ([carrier, box, other]) => {
  const gates = modelGates({ colours: box.length - 1, box: sizeOf(box) });
  const planes = ([, ...counts]) =>
    wires(
      counts.flatMap((count) => Array.from({ length: gates.digits }, (_, d) => (count >> d) & 1)),
    );
  const loaded = (counts) => {
    const own = gates.carrier(sizeOf(counts));
    return { carrier: own, registers: wires(own.encode(counts)) };
  };
  const [left, kept] = colouredR(carrier, box);
  const { carrier: own, registers } = loaded(carrier);
  expect(own.pass(registers, planes(box))).toEqual({
    registers: loaded(kept).registers,
    box: planes(left),
  });
  expect(valueOf(own.load(registers))).toBe(sizeOf(carrier) - carrier[0]);
  expect(valueOf(gates.balls(planes(box)))).toBe(sizeOf(box) - box[0]);
  expect(valueOf(gates.energy(loaded(other), loaded(carrier)))).toBe(
    colouredEnergy(other, carrier),
  );
});
