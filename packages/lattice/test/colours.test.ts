import { readFileSync } from 'node:fs';
import { colouredR, contents } from '@boxball/crystal';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { forAll } from '../../../tools/test/property.js';
import { colouredAutomaton } from '../src/automaton.js';
import { boxesOf, stateOf } from '../src/coloured/boxes.js';
import {
  automaton,
  current,
  evolve,
  givenStates,
  iidBoxes,
  load,
  product,
  sampleRings,
  shift,
  site,
} from '../src/index.js';
import { capacity, ring, sum } from './arbitraries.js';

const SAGE = readFileSync(new URL('data/sage-colours.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map(JSON.parse);

test('the trajectories of SageMath are reproduced', () => {
  expect(SAGE).toHaveLength(60);
  for (const { capacity, boundary, states, ...model } of SAGE) {
    const { parse, step, format } = automaton(model);
    const trimmed = (text) =>
      boundary === 'open' ? text.replace(model.box > 1 ? /( 0+)+$/ : /0+$/, '') : text;
    for (let t = 1; t < states.length; t++)
      expect(
        trimmed(format(step(parse(states[t - 1]), Number(capacity) || Infinity, boundary))),
      ).toBe(trimmed(states[t]));
  }
});

const model = fc.record({
  colours: fc.integer({ min: 1, max: 3 }),
  box: fc.integer({ min: 1, max: 3 }),
});
const small = fc.integer({ min: 1, max: 5 });
const stateIn = (most) =>
  model.chain(({ colours, box }) =>
    fc
      .array(fc.constantFrom(...contents(box, colours)), {
        minLength: 1,
        maxLength: most,
        size: 'max',
      })
      .map((boxes) => ({ ...automaton({ colours, box }), state: stateOf(boxes, { box }) })),
  );
/** Rings that have no evolution, or more than one. Random ones seldom do. */
const STUCK = [
  [{ box: 2 }, '01 01 01', 1, 'no'],
  [{ box: 2 }, '01 01', 1, 'more than one'],
  [{ colours: 2, box: 2 }, '12 12', 1, 'more than one'],
  [{ colours: 3, box: 2 }, '02 02 13 13', 3, 'no'],
];
const attempt = (f) => {
  try {
    return f();
  } catch (error) {
    return /has (no|more than one) evolution/.exec(error.message)[1];
  }
};

forAll([stateIn(5), small], { numRuns: 3000 })(
  'a ring evolves just if all its periodic carriers agree',
  ({ state, step, loads, ...model }, l) => {
    const periodic = [];
    const outcomes = contents(l, model.colours).flatMap((start) => {
      let carrier = start;
      const left = boxesOf(state, model).map((box) => {
        const passed = colouredR(carrier, box);
        carrier = passed[1];
        return passed[0];
      });
      if (String(carrier) !== String(start)) return [];
      periodic.push(start);
      return [stateOf(left, model).join('')];
    });
    const distinct = [...new Set(outcomes)];
    const expected = distinct.length === 1 ? distinct[0] : distinct.length ? 'more than one' : 'no';
    expect(attempt(() => step(state, l).join(''))).toBe(expected);
    if (distinct.length === 1) expect(loads(state, l, 'ring', 1)[0]).toBe(periodic[0][1]);
  },
);

forAll([stateIn(30), small, small, fc.constantFrom('ring', 'open')], { numRuns: 300 })(
  'evolutions commute, and keep the energies and the solitons',
  ({ state, step, energy, solitons, balls }, l, m, boundary) => {
    const text = (letters) => letters.join('').replace(/0+$/, '');
    const after = (first, second) =>
      attempt(() => text(step(step(state, first, boundary), second, boundary)));
    const sizes = attempt(() => solitons(state, boundary));
    fc.pre(
      ![after(l, m), after(m, l), sizes].some((found) => ['no', 'more than one'].includes(found)),
    );
    expect(after(l, m)).toBe(after(m, l));
    const next = step(state, l, boundary);
    expect(energy(next, m, boundary)).toBe(energy(state, m, boundary));
    expect(energy(state, m, boundary)).toBe(sum(sizes.map((size) => Math.min(size, m))));
    if (boundary === 'open') expect(sum(sizes)).toBe(sum(balls(state)));
  },
);

forAll([ring, capacity, fc.constantFrom('ring', 'open')])(
  'one colour in boxes of one is the plain model',
  (state, l, boundary) => {
    const [general, plain] = [colouredAutomaton({ colours: 1, box: 1 }), automaton()];
    expect(general.step(state, l, boundary)).toEqual(plain.step(state, l, boundary));
    expect(general.solitons(state, boundary)).toEqual(plain.solitons(state, boundary));
    expect(general.currents(state, 3, l, boundary)).toEqual(plain.currents(state, 3, l, boundary));
  },
);

test.each([
  [{ colours: 2 }, '0130', 'got "3" at position 3'],
  [{ colours: 2 }, '1,,2', 'a site is missing'],
  [{ box: 2 }, '01 1 00', 'each box is a group of 2 digits, got "1" at position 4'],
  [{ colours: 8 }, '0', 'colours must be an integer from 1 to 7'],
])('in the model %j, %s is refused', (model, text, message) =>
  expect(() => automaton(model).parse(text)).toThrow(message),
);

test('a tie between the commonest letters, or a huge capacity, is no obstacle', () => {
  const { parse, step } = automaton({ colours: 2 });
  for (const ring of [parse('2110002000000'), parse('1220121'.repeat(400))])
    expect(step(ring, 1e12)).toEqual(step(ring, Infinity));
});

describe('the kernel', () => {
  test.each(STUCK)(
    'and the definition refuse, in the model %j, %s under T_%d',
    async (model, text, l, how) => {
      const { parse, step, colours, box } = automaton(model);
      const state = parse(text);
      expect(() => step(state, l)).toThrow(`this ring has ${how} evolution under T_${l}`);
      const rings = givenStates([state.map(() => 0), state], { colours, box });
      const stepped = frames(
        rings,
        { sites: state.length / box, samples: 2 },
        { capacity: l, times: [1] },
        () => {},
      );
      await expect(stepped).rejects.toThrow(`sample 1 has ${how} evolution under T_${l}`);
    },
  );

  const frames = (state, sizes, options, look) =>
    sampleRings(state, { seed: 1, ...sizes })
      .pipe(evolve(options))
      .forEach(look);

  test.each([
    [[5, 3, 2], 1, 5, 300],
    [[1, 1, 1], 1, 3, 151],
    [[1, 2, 0.5, 0.3], 1, 12, 200],
    [[4, 1, 1, 1, 1, 1, 1, 1], 1, 2, 100],
    [[1, 0.5], 2, 5, 250],
    [[1, 1], 2, 14, 12],
    [[1, 2, 2], 1, 100, 40],
    [[1, 0.7], 4, 3, 9],
    [[1, 0.6, 0.3], 2, 4, 100],
    [[1, 0.6, 0.3], 3, 2, 100],
    [[1, 0.3, 0.2, 0.2, 0.1, 0.1, 0.1, 0.1], 8, 9, 60],
  ])(
    'of the weights %j in boxes of %d is the definition, lane by lane, under T_%d',
    async (weights, box, l, sites) => {
      const colour = weights.length - 1;
      const { step, loads, balls, currents } = automaton({ colours: colour, box });
      const rings = [];
      let time = 0;
      let before;
      const options = { capacity: l, times: [0, 1, 2, 6], flows: [load(l, { colour })] };
      await frames(iidBoxes(weights, box), { sites, samples: 12, first: 27 }, options, (frame) => {
        before ??= frame.snapshot({ colour });
        for (let k = 0; k < frame.size; k++)
          rings[k] ??= { first: frame.state(k), state: frame.state(k), flow: 0 };
        for (; time < frame.time; time++) {
          for (const ring of rings) {
            ring.flow += loads(ring.state, l, 'ring', colour)[0];
            ring.state = step(ring.state, l);
          }
        }
        const each = (f) => Float64Array.from(rings, f);
        expect(rings.map((_, k) => frame.state(k))).toEqual(rings.map(({ state }) => state));
        expect(frame.flow(load(l, { colour }))).toEqual(each(({ flow }) => flow));
        expect(frame.total(load(l))).toEqual(each(({ state }) => sum(loads(state, l))));
        if (time < 6) return;
        expect(frame.total(current(l, 2))).toEqual(each(({ state }) => sum(currents(state, l, 2))));
        expect(frame.profile(shift(load(3, { colour: 1 }), 2), [0, 1])[0]).toEqual(
          each(({ state }) => loads(state, 3, 'ring', 1)[2]),
        );
        expect(frame.total(product(site(), before))).toEqual(
          each(({ state, first }) => sum(balls(first, colour).map((n, x) => n * balls(state)[x]))),
        );
      });
      expect(rings).toHaveLength(12);
    },
  );

  forAll([stateIn(8), small], { numRuns: 60 })(
    'closes a short ring as the definition does, or names the sample',
    ({ state, step, colours, box }, l) => {
      let found;
      const rings = givenStates([state.map(() => 0), state], { colours, box });
      sampleRings(rings, { sites: state.length / box, samples: 2, seed: 1 })
        .pipe(evolve({ capacity: l, times: [1] }))
        .subscribe({
          next: (frame) => (found = frame.state(1).join('')),
          error: ({ message }) =>
            (found = /^sample 1 has (no|more than one) evolution/.exec(message)?.[1]),
        });
      expect(found).toBe(attempt(() => step(state, l).join('')));
    },
  );

  test.each([
    [[0.5, 0.3, 0.2], 1],
    [[1, 0.6, 0, 1.5], 3],
    [[0, 1, 2], 2],
  ])('draws boxes with the weights %j, of %d letters', async (weights, box) => {
    const model = { colours: weights.length - 1, box };
    const seen = new Map();
    await frames(
      iidBoxes(weights, box),
      { sites: 400, samples: 100 },
      { capacity: 1, times: [0] },
      (frame) => {
        for (let k = 0; k < frame.size; k++)
          for (const content of boxesOf(frame.state(k), model))
            seen.set(String(content), 1 + (seen.get(String(content)) ?? 0));
      },
    );
    const weightOf = (content) =>
      content.reduce((weight, count, a) => weight * weights[a] ** count, 1);
    const all = contents(box, model.colours);
    for (const content of all) {
      const due = (40_000 * weightOf(content)) / sum(all.map(weightOf));
      expect(Math.abs((seen.get(String(content)) ?? 0) - due)).toBeLessThanOrEqual(
        4 * Math.sqrt(due),
      );
    }
  });
});
