/** Random rules that see fields or have several sweeps, and the plain loop that they are held to. */
import fc from 'fast-check';
import { expect } from 'vitest';
import {
  brickwork,
  carried,
  combine,
  every,
  frozen,
  letter,
  shift,
  site,
  tabulateRule,
  within,
} from '../src/index.js';
import { sum } from './arbitraries.js';
import { readFrames } from './read-frames.js';
import { coinsOf } from './rule-checks.js';

const DISORDER = frozen(0.3, 2);
const at = (row, x) => row[((x % row.length) + row.length) % row.length];

/** Each field beside its definition, from the boxes, the place and the frozen coins. */
const sights = (colours) => [
  ...[-3, -1, 1, 2].map((d) => [
    site(d),
    (row, x) => (colours > 1 ? +!!at(row, x + d) : at(row, x + d)),
  ]),
  [letter(1), (row, x) => at(row, x + 1)],
  [every(2), (_, x) => +(x % 2 === 0)],
  [every(3, 1), (_, x) => +(x % 3 === 1)],
  [shift(every(3), -1), (_, x) => +(x % 3 === 1)],
  [within(2, 5), (_, x) => +(x >= 2 && x < 5)],
  [shift(within(0, 1), 1), (row, x) => +(x === row.length - 1)],
  [DISORDER, (_, x, disorder) => disorder[x]],
  [shift(DISORDER, 1), (_, x, disorder) => at(disorder, x + 1)],
  [
    combine((a, b, even) => (even ? a > b : a === b), [letter(-1), letter(1), every(2)]),
    (row, x) =>
      +(x % 2 === 0 ? at(row, x - 1) > at(row, x + 1) : at(row, x - 1) === at(row, x + 1)),
  ],
];

/** A number below `count` that looks random, and depends on the numbers given alone. */
const pick = (count, ...numbers) =>
  (numbers.reduce((h, n) => Math.imul((h ^ n ^ (h >>> 15)) + 0x9e3779b9, 0x85ebca6b), 1) >>> 8) %
  count;

const coins = fc.constantFrom([], [], [0.5], [0.3]);

/** Its carrier forgets at once, or is monotone, so that it settles on every ring. */
const randomSweep = ({ colours, box }) =>
  fc
    .record({
      seed: fc.nat(),
      seen: fc.shuffledSubarray(sights(colours), { maxLength: 2 }),
      carriers: fc.integer({ min: 1, max: 3 }),
      isLocal: fc.boolean(),
      coins,
    })
    .map(({ seed, seen, carriers, isLocal, coins }) => ({
      plain: seen.map(([, plain]) => plain),
      rule: {
        coins,
        sees: seen.map(([field]) => field),
        pass(carrier, ...inputs) {
          const next = [0, 1, 2].map((k) => pick(carriers, seed, k, ...inputs)).sort();
          const left = pick(Math.max(colours, box) + 1, seed, 7, carrier, ...inputs);
          return [next[isLocal ? 0 : carrier], left];
        },
        load: (carrier) => pick(7, seed, carrier) - 3,
      },
    }));

const randomBrickwork = ({ colours, box }) =>
  fc.tuple(fc.nat(), coins).map(([seed, coins]) => {
    const gate = (...inputs) =>
      [0, 1].map((k) => pick(Math.max(colours, box) + 1, seed, k, ...inputs));
    return brickwork(gate, { coins }).map((rule, first) => ({
      rule,
      plain: [(row, x) => at(row, x + 1), (_, x) => +(x % 2 === first)],
    }));
  });

const MODELS = [1, 1, 1, 2, 3].map((k) => ({ colours: k === 2 ? 2 : 1, box: k === 3 ? 2 : 1 }));

export const randomSweeps = fc
  .constantFrom(...MODELS)
  .chain((model) =>
    fc.record({
      model: fc.constant(model),
      sweeps: fc.oneof(
        { weight: 5, arbitrary: fc.array(randomSweep(model), { minLength: 1, maxLength: 3 }) },
        { weight: 1, arbitrary: randomBrickwork(model) },
      ),
      sites: fc.constantFrom(6, 12, 66, 138),
      seed: fc.nat(),
    }),
  )
  .filter(({ sweeps }) => sweeps.length > 1 || sweeps[0].plain.length > 0);

/** The definition: laps from the start until one ends as it began. All of them see the row before the sweep. */
function plainSweep({ rule, plain }, row, thrown, disorder, box) {
  for (let first = rule.start ?? 0; ;) {
    let carrier = first;
    const loads = [];
    const boxes = row.map((content, x) => {
      loads.push(rule.load(carrier, (letter) => Math.min(letter, box)));
      const seen = plain.map((read) => read(row, x, disorder));
      const [next, left] = rule.pass(carrier, content, ...thrown(x), ...seen);
      carrier = next;
      return left;
    });
    if (String(carrier) === String(first)) return { boxes, loads };
    first = carrier;
  }
}

const TIMES = [0, 1, 2, 7];

/** Holds the sites, the loads and their flows to the definition. */
export function expectPlainSweeps({ model: given, sweeps, sites, seed }, backend = undefined) {
  const { colours, box } = given;
  const model = colours > 1 || box > 1 ? given : undefined;
  const rows = [0, 1, 2].map((k) =>
    Array.from({ length: sites }, (_, x) => pick(Math.max(colours, box) + 1, seed, k, x)),
  );
  const spread = (content) => (box === 1 ? [content] : [+(content > 1), +(content > 0)]);
  const states = rows.map((row) => Uint8Array.from(row.flatMap(spread)));
  const boxesOf = (state) => rows[0].map((_, x) => sum(state.slice(x * box, (x + 1) * box)));
  const rules = sweeps.map(({ rule }) => rule);
  const dynamics = tabulateRule(rules.length > 1 ? rules : rules[0], {
    description: { use: 'mine' },
    model,
    sites,
  });

  const flows = [carried(), shift(carried(), -2)];
  const actual = states.map(() => []);
  const disorder = [];
  function read(frame) {
    const columns = [frame.total(carried()), ...flows.map((field) => frame.flow(field))];
    states.forEach((_, k) => {
      disorder[k] = frame.values(DISORDER, k);
      const loads = [...frame.values(carried(), k)];
      actual[k].push([boxesOf(frame.state(k)), loads, ...columns.map((column) => column[k] + 0)]);
    });
  }
  readFrames(states, { capacity: 1, dynamics, times: TIMES, flows, backend }, read, model);

  const thrown = coinsOf(dynamics.coins, states, 7, { backend, model });
  const expected = rows.map((first, k) => {
    const lines = [];
    const flowed = [0, 0];
    for (let t = 0, row = first; t <= 7; t++) {
      const before = row;
      let loads = row.map(() => 0);
      let used = 0;
      for (const sweep of sweeps) {
        const own = (x) => sweep.rule.coins.map((_, n) => (thrown[k][t][x] >> (used + n)) & 1);
        const step = plainSweep(sweep, row, own, disorder[k], box);
        used += sweep.rule.coins.length;
        loads = loads.map((load, x) => load + step.loads[x]);
        row = step.boxes;
      }
      if (TIMES.includes(t)) lines.push([before, loads, sum(loads), ...flowed]);
      flowed[0] += loads[0];
      flowed[1] += loads.at(-2);
    }
    return lines;
  });
  const texts = (rings) => rings.flatMap((lines) => lines.flatMap((line) => line.map(String)));
  expect(texts(actual)).toEqual(texts(expected));
}
