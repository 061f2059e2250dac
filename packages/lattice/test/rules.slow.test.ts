/** Holds the gates of every rule to its step on integers, on every back end. */
import { wasmBackend } from '@boxball/circuit';
import { nativeBackend } from '@boxball/circuit/native';
import { crystalFor } from '@boxball/crystal/internal';
import { describe, expect, test } from 'vitest';
import { compiler } from '../../../tools/test/compiler.js';
import { boxesOf, stateOf } from '../src/coloured/boxes.js';
import { evolve, iidBoxes, load, sampleRings } from '../src/index.js';
import { LIMITS } from '../src/limits.js';

const upTo = (last) => Array.from({ length: last }, (_, k) => k + 1);
const RULES = upTo(LIMITS.colours).flatMap((colours) =>
  upTo(LIMITS.box).map((box) => crystalFor({ colours, box })),
);
const BACKENDS = { wasm: () => wasmBackend, ...(compiler && { native: nativeBackend }) };

/** These rings are thin and long, so a carrier has forgotten its start after one lap. */
function stepByDefinition(rule, state, capacity) {
  let carrier = [capacity, ...Array(rule.colours).fill(0)];
  let loads;
  function lap() {
    loads = 0;
    return boxesOf(state, rule).map((box) => {
      loads += capacity - carrier[0];
      [box, carrier] = rule.pass(carrier, box);
      return box;
    });
  }
  lap();
  return { next: stateOf(lap(), rule), loads };
}

describe.each(Object.keys(BACKENDS))('on %s', (name) => {
  test.each(RULES.map((rule, k) => [rule.name, [2, 5, 11][k % 3], rule]))(
    'the kernel of %s is its definition under T_%d',
    async (_, capacity, rule) => {
      const weights = [1, ...upTo(rule.colours).map((colour) => 0.5 / colour)];
      const frames = [];
      await sampleRings(iidBoxes(weights, rule.box), { sites: 150, samples: 6, seed: 1 })
        .pipe(evolve({ capacity, times: [0, 1], backend: BACKENDS[name]() }))
        .forEach((frame) => {
          const states = upTo(frame.size).map((ring) => frame.state(ring - 1));
          frames.push({ states, loads: [...frame.total(load(capacity))] });
        });
      const expected = frames[0].states.map((state) => stepByDefinition(rule, state, capacity));
      expect(frames[1].states).toEqual(expected.map(({ next }) => next));
      expect(frames[0].loads).toEqual(expected.map(({ loads }) => loads));
    },
  );
});
