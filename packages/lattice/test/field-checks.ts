/** Fields from plain functions, and the checks that hold them to their definition on any back end. */
import fc from 'fast-check';
import { expect } from 'vitest';
import {
  automaton,
  carry,
  combine,
  equals,
  load,
  product,
  shift,
  site,
  step,
  sum as plus,
  within,
} from '../src/index.js';
import { allRings, shuffledRing, sum } from './arbitraries.js';
import { plainField, unlessUnsettled } from './plain-field.js';
import { readFrames } from './read-frames.js';

const weight = (x) => ((x * 7) % 5) - 2;

/** Holds all that a frame can make of a field, at three times, to the definition. */
export function expectDefinition(field, states, backend, given = undefined) {
  const model = automaton(given);
  const sites = states[0].length / model.box;
  const edges = [0, sites >> 2, sites >> 1, sites];
  const times = [0, 1, 4];
  const actual = states.map(() => []);
  function read(frame) {
    const columns = [frame.total(field), frame.largest(field), frame.weighted(field, weight)];
    columns.push(frame.flow(field), ...frame.profile(field, edges));
    for (let k = 0; k < frame.size; k++) actual[frame.first + k].push(columns.map((c) => c[k] + 0));
  }
  const run = () =>
    readFrames(states, { capacity: 3, times, flows: [field], backend }, read, given);

  function plainRows(state) {
    const rows = [];
    for (let t = 0, flow = 0; t <= 4; t++, state = model.step(state, 3)) {
      const values = plainField(field, state, model);
      const bins = edges.slice(1).map((to, k) => sum(values.slice(edges[k], to)));
      const weighted = sum(values.map((value, x) => value * weight(x)));
      if (times.includes(t)) rows.push([sum(values), Math.max(...values), weighted, flow, ...bins]);
      flow += values[0];
    }
    return rows;
  }
  const expected = states.map((state) => unlessUnsettled(() => plainRows(state)));
  if (expected.includes(undefined)) {
    expect(run).toThrow(/never comes back as it set out on the ring of sample \d+.*open/);
    const settling = states.filter((_, k) => expected[k]);
    if (settling.length > 0) expectDefinition(field, settling, backend, given);
    return;
  }
  run();
  expect(actual).toEqual(expected);
}

export const ringsOf = (sites) =>
  sites <= 6
    ? allRings(sites)
    : Array.from({ length: 12 }, (_, k) => shuffledRing(sites, Math.floor((sites * k) / 11), k));

/** Sorted columns make a monotone table. */
export const randomCarry = fc
  .record({
    columns: fc.array(fc.array(fc.nat(4), { minLength: 5, maxLength: 5 }), {
      minLength: 4,
      maxLength: 4,
    }),
    isMonotone: fc.boolean(),
    start: fc.nat(4),
    open: fc.boolean(),
    offset: fc.integer({ min: -3, max: 3 }),
  })
  .map(({ columns, isMonotone, start, open, offset }) => {
    const table = isMonotone ? columns.map((column) => column.toSorted()) : columns;
    const next = (memory, a, b) => table[2 * a + b][memory];
    return shift(carry(next, [site(), site(offset)], { start, open }), offset % 2);
  });
export const sizes = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.constantFrom(60, 401));

export const run = carry((length, ball) => (ball ? Math.min(length + 1, 6) : 0), [site()]);
const parity = carry((odd, ball) => odd ^ ball, [site()], { open: true });
export const NESTED = {
  'a descent': combine((here, next) => here > next, [site(), site(1)]),
  'a memory of a load': carry((most, u) => (u ? Math.max(most, u) : 0), [load(4)]),
  'a memory of memories': carry((m, a, b) => (a > 2 ? b : m), [shift(run, -2), parity]),
  'a function of memories': combine((a, b, u) => (a * 3 + b) % (u + 2), [run, parity, load(2)]),
  'sums and products': plus(product(run, equals(parity, 1)), shift(parity, 5)),
  'a window': product(shift(within(2, 40), 3), run),
  'a memory of a window': carry((n, a) => Math.min(n + a, 9), [within(1, 5)], { open: true }),
  'a constant': combine(() => 1000, []),
  'no memory at all': carry(() => 0, [site()]),
  'few large values': combine((v) => v / 1e6, [combine((ball) => ball * 3e6, [site()])]),
};

/** Holds a replica and a snapshot to plain steps. */
export function expectSecondRing(capacity, backend) {
  const states = Array.from({ length: 5 }, (_, k) => shuffledRing(700, 100 + 30 * k, k));
  // Its block of balls is a soliton that is larger than any of the first ring.
  const changed = combine((ball, here) => ball | here, [site(), within(10, 60)]);
  const times = [0, 1, 2, 30];
  const actual = [];
  let kept;
  readFrames(states, { capacity, times, backend }, (frame) => {
    if (frame.time === 0) kept = { replica: frame.replica(changed), run: frame.snapshot(run) };
    const fields = [kept.replica, product(shift(kept.run, 2), site())];
    actual.push(fields.map((field) => [...frame.weighted(field, (x) => x * x)]));
  });
  const after = (state, t) => (t === 0 ? state : after(step(state, capacity), t - 1));
  const moment = (values) => sum(Array.from(values, (value, x) => value * x * x));
  const expected = times.map((t) => [
    states.map((state) => moment(after(Uint8Array.from(plainField(changed, state)), t))),
    states.map((state) => {
      const now = after(state, t);
      return moment(plainField(shift(run, 2), state).map((length, x) => length * now[x]));
    }),
  ]);
  expect(actual).toEqual(expected);
}
