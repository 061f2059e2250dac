/** Random rules, and the check that holds them to a plain loop on any back end. */
import fc from 'fast-check';
import { expect } from 'vitest';
import { carried, carry, load, loads, shift, site, tabulateRule } from '../src/index.js';
import { sum } from './arbitraries.js';
import { plainField } from './plain-field.js';
import { readFrames } from './read-frames.js';

export const tabulated = (rule, model = undefined) =>
  tabulateRule(rule, { description: { use: 'mine' }, model });

/** A rule whose load is the coins that it has just met, as binary digits. */
const teller = (coins) => ({
  coins,
  pass: (_, box, ...thrown) => [sum(thrown.map((coin, k) => coin << k)), box],
});

/** For each sample and time, the coins at each site. They depend on the chances, and not on what a rule does with them. */
export function coinsOf(chances, states, steps, { backend, model } = {}) {
  const coins = states.map(() => []);
  const times = Array.from({ length: steps + 1 }, (_, t) => t);
  const dynamics = tabulated(teller(chances), model);
  function read(frame) {
    for (let k = 0; k < frame.size; k++)
      coins[frame.first + k].push(frame.values(shift(carried(), 1), k));
  }
  readFrames(states, { capacity: 1, dynamics, times, backend }, read, model);
  return coins;
}

/** The definition: laps from the start, until one ends as it began. Nothing if none does. */
function plainStep({ start = 0, pass, coins = [] }, boxes, thrown) {
  const tried = new Set();
  for (let first = start; !tried.has(first);) {
    tried.add(first);
    const step = { boxes: [], loads: [] };
    let carrier = first;
    boxes.forEach((box, x) => {
      step.loads.push(carrier);
      [carrier, step.boxes[x]] = pass(carrier, box, ...coins.map((_, k) => (thrown[x] >> k) & 1));
    });
    if (carrier === first) return step;
    first = carrier;
  }
  return undefined;
}

const row = carry((balls, ball) => (ball ? Math.min(balls + 1, 3) : 0), [site()]);
const TIMES = [0, 1, 2, 7];

/** Holds the sites, the loads and the flows of every ring to the definition, and a replica to the first ring. */
export function expectPlainLoop(rule, states, { backend, model } = {}) {
  const box = model?.box ?? 1;
  const coins = coinsOf(rule.coins ?? [], states, 7, { backend, model });
  const boxesOf = (state) =>
    Array.from({ length: state.length / box }, (_, x) => sum(state.slice(x * box, (x + 1) * box)));
  const stuck = [];
  const expected = states.map((state, sample) => {
    const lines = [];
    const flows = [0, 0];
    for (let t = 0, boxes = boxesOf(state); t <= 7; t++) {
      const step = plainStep(rule, boxes, coins[sample][t]);
      if (!step) return stuck.push(`sample ${sample} at time ${t},`);
      if (TIMES.includes(t)) lines.push([boxes, step.loads, sum(step.loads), ...flows]);
      flows[0] += step.loads[0];
      flows[1] += step.loads.at(-2 % boxes.length);
      ({ boxes } = step);
    }
    return lines;
  });

  const flows = [carried(), shift(carried(), -2)];
  const actual = states.map(() => []);
  let replica;
  function read(frame) {
    if (frame.time === 1 && !model) replica = frame.replica(site());
    const columns = [frame.total(carried()), ...flows.map((field) => frame.flow(field))];
    for (let k = 0; k < frame.size; k++) {
      const boxes = boxesOf(frame.state(k));
      actual[k].push([boxes, [...frame.values(carried(), k)], ...columns.map((c) => c[k])]);
    }
    if (replica) expect([...frame.values(replica, 0)]).toEqual([...frame.state(0)]);
  }
  const options = { capacity: 1, dynamics: tabulated(rule, model), times: TIMES, flows, backend };
  const run = () => readFrames(states, options, read, model);
  if (stuck.length > 0)
    return void expect(run).toThrow(new RegExp(`never comes back.*(${stuck.join('|')})`));
  run();
  expect(actual).toEqual(expected);
}

/** Fields with carriers of their own flow as the plain definition says, though the rule changes the solitons. */
export function expectOtherFlows(rule, states) {
  const flows = [load(Infinity), row];
  const times = Array.from({ length: 31 }, (_, t) => t);
  const run = { capacity: 1, dynamics: tabulated(rule) };
  const expected = flows.map(() => states.map(() => 0));
  readFrames(states, { ...run, times: times.slice(0, -1) }, (frame) =>
    states.forEach((_, k) => {
      expected[0][k] += loads(frame.state(k), Infinity)[0];
      expected[1][k] += plainField(row, frame.state(k))[0];
    }),
  );
  for (const [n, field] of flows.entries()) {
    const actual = [];
    readFrames(states, { ...run, times: [30], flows: [field] }, (frame) =>
      actual.push(...frame.flow(field)),
    );
    expect(actual).toEqual(expected[n]);
  }
}

/** With four carriers and boxes up to `fullest`. If its carriers are sorted it is monotone, and always settles. */
export const randomRule = (fullest = 1) =>
  fc
    .record({
      next: fc.array(fc.array(fc.nat(3), { minLength: 4, maxLength: 4 }), {
        minLength: 12,
        maxLength: 12,
      }),
      left: fc.array(fc.nat(fullest), { minLength: 48, maxLength: 48 }),
      isMonotone: fc.boolean(),
      start: fc.nat(3),
      coins: fc.constantFrom([], [], [0.5], [0.3], [0.25, 0.999]),
    })
    .map(({ next, left, isMonotone, start, coins }) => ({
      start,
      coins,
      pass(carrier, box, first = 0, second = 0) {
        const input = 4 * box + 2 * first + second;
        return [
          (isMonotone ? next[input].toSorted() : next[input])[carrier],
          left[4 * input + carrier],
        ];
      },
    }));

export const boxBall = (capacity, miss = undefined) => ({
  coins: miss === undefined ? [] : [miss],
  pass(held, ball, missed = 0) {
    if (ball && !missed && held < capacity) return [held + 1, 0];
    return !ball && held > 0 ? [held - 1, 1] : [held, ball];
  },
});
