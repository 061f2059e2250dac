import { automaton, energy, loads, step } from '@boxball/lattice';
import { builtIns, perRing, register } from '@boxball/observables';
import { expect, test } from 'vitest';
import { find, iid, run } from './run-config.js';

const [SITES, CAPACITY, STEPS] = [10, 2, 3];
const total = (values) => values.reduce((a, b) => a + b, 0);

function evolved(ring) {
  const history = [ring];
  while (history.length <= STEPS) history.push(step(history.at(-1), CAPACITY));
  return history;
}

const crossed = (ring) =>
  total(
    evolved(ring)
      .slice(0, STEPS)
      .map((now) => loads(now, CAPACITY)[0]),
  );
const stayed = (first, last) => total(first.map((ball, x) => ball & last[x]));

const overlap = {
  name: 'overlap',
  start: (frame) => Array.from({ length: frame.size }, (_, k) => frame.state(k)),
  score: (frame, { kept }) =>
    perRing(frame, ({ sites, index }) => ({ n: stayed(kept[index], sites) })).n,
  measure: (frame, context) => ({ stayed: overlap.score(frame, context) }),
};

const chanceAt = (x) => (x + 1) / (SITES + 4);
const drawRamp = (canvas, from = 0, to = SITES) => {
  for (let x = from; x < to; x++) canvas.scatter(chanceAt(x), x, x + 1);
};
const ramp = {
  name: 'ramp',
  draw: (canvas) => drawRamp(canvas),
  traits: () => ({ redraw: drawRamp }),
};
const registry = [overlap, ramp].reduce((all, plugin) => register(all, plugin), builtIns);

const independent = (chance) => (ring) =>
  ring.reduce((weight, ball, x) => weight * (ball ? chance(x) : 1 - chance(x)), 1);
const gibbs = (a, z) => (ring) =>
  ((a * (1 - z) ** 2) / (z * (1 - a) ** 2)) ** energy(ring, 1) * z ** total(ring);

const CASES = [
  ['iid', iid(0.3), independent(() => 0.3), 'transfer', 1],
  ['iid, downwards', iid(0.6), independent(() => 0.6), 'transfer', -1.2],
  ['two temperatures', { use: 'two-temperature', a: 0.3, z: 0.6 }, gibbs(0.3, 0.6), 'transfer', 1],
  ['alternating', { use: 'two-temperature', a: 0.7, z: 0.2 }, gibbs(0.7, 0.2), 'transfer', -1],
  [
    'a wall',
    { use: 'domain-wall', left: 0.4, right: 0.1 },
    independent((x) => (x < 5 ? 0.4 : 0.1)),
    'transfer',
    1,
  ],
  [
    'a profile',
    { use: 'profile', density: '0.6 * u' },
    independent((x) => 0.06 * (x + 0.5)),
    'transfer',
    0.8,
  ],
  ["a plugin's state", { use: 'ramp' }, independent(chanceAt), 'transfer', 0.8],
  ["a plugin's score", iid(0.3), independent(() => 0.3), 'overlap', 0.7],
];

test.each(CASES)(
  'on a small ring all rows agree with the sum over its states: %s',
  async (_, state, weight, by, lambda) => {
    const rings = Array.from({ length: 2 ** SITES }, (_, n) =>
      Uint8Array.from({ length: SITES }, (_, x) => (n >> x) & 1),
    );
    const scores = rings.map((ring) =>
      by === 'transfer' ? crossed(ring) : stayed(ring, evolved(ring)[STEPS]),
    );
    const weights = rings.map(weight);
    const mean = (f) =>
      total(rings.map((ring, k) => weights[k] * f(ring, scores[k]))) / total(weights);
    const tilted = (f) =>
      mean((ring, n) => Math.exp(lambda * n) * f(ring, n)) / mean((_, n) => Math.exp(lambda * n));

    const result = await run(
      {
        sites: SITES,
        capacity: CAPACITY,
        steps: STEPS,
        samples: 1024,
        state,
        observables: [by, { use: 'density-profile', bin: 1 }],
        tilt: { by, lambda, moves: 150, block: 3 },
      },
      { registry },
    );
    const origin = state.use === 'domain-wall' ? SITES / 2 : 0;
    const expected = {
      'tilt scgf': (at) => Math.log(mean((_, n) => Math.exp(at.lambda * n))) / STEPS,
      'tilt probability': (at) => mean((_, n) => Number(n === at.n)),
      'tilt rate': (at) => -Math.log(mean((_, n) => Number(n === at.n))) / STEPS,
      'density-profile density': (at) => tilted((ring) => evolved(ring)[at.t][at.x + origin]),
      'transfer c1': () => tilted((_, n) => n) / STEPS,
      'transfer c2': () => (tilted((_, n) => n * n) - tilted((_, n) => n) ** 2) / STEPS,
      'overlap stayed': () => tilted((_, n) => n),
    };
    const checked = result.rows.filter((row) => expected[`${row.observable} ${row.quantity}`]);
    expect(checked.length).toBeGreaterThan(50);
    for (const { observable, quantity, at, value, error } of checked) {
      const z = (value - expected[`${observable} ${quantity}`](at)) / error;
      expect(Math.abs(z), `${observable} ${quantity} ${JSON.stringify(at)}`).toBeLessThan(4.5);
    }
    expect(result.warnings.join()).not.toMatch(/too few/);
  },
);

const LEFT = [0.6, 0.25, 0.15];
const RIGHT = [0.8, 0.05, 0.15];

test.each([
  ['all balls', iid(LEFT.slice(1)), () => LEFT, { x: [0] }, [1, 1]],
  ['one colour', iid(LEFT.slice(1)), () => LEFT, { x: [0], colour: 2 }, [0, 1]],
  [
    'a charge at a wall',
    { use: 'domain-wall', left: LEFT.slice(1), right: RIGHT.slice(1) },
    (x) => (x < 4 ? LEFT : RIGHT),
    { x: [-4], charge: [1, -1] },
    [1, -1],
  ],
])(
  'a tilt of two colours agrees with the sum over all states: %s',
  async (_, state, chances, options, charge) => {
    const [sites, steps, lambda] = [8, 2, 0.8];
    // A carrier of one place closes on every ring.
    const [system, capacity] = [automaton({ colours: 2 }), 1];
    const rings = Array.from({ length: 3 ** sites }, (_, n) =>
      Uint8Array.from({ length: sites }, (_, x) => Math.floor(n / 3 ** x) % 3),
    );
    const count = (ring) =>
      total(charge.map((q, k) => q * system.loads(ring, capacity, 'ring', k + 1)[0]));
    const scores = rings.map((ring) => count(ring) + count(system.step(ring, capacity)));
    const weights = rings.map((ring, k) =>
      ring.reduce((weight, letter, x) => weight * chances(x)[letter], Math.exp(lambda * scores[k])),
    );
    const tilted = (f) =>
      total(rings.map((ring, k) => weights[k] * f(ring, scores[k]))) / total(weights);

    const result = await run({
      lattice: { sites, colours: 2 },
      capacity,
      steps,
      samples: 2048,
      state,
      observables: [
        { use: 'transfer', ...options },
        { use: 'density-profile', bin: 1, colour: 2, times: [0] },
      ],
      tilt: { by: 'transfer', lambda, moves: 150, block: 3 },
    });
    const expectNear = ({ value, error }, expected) =>
      expect(Math.abs(value - expected)).toBeLessThan(4.5 * error);
    expectNear(find(result, 'scgf', { lambda }), Math.log(total(weights)) / steps);
    expectNear(find(result, 'c1'), tilted((_, n) => n) / steps);
    result.rows
      .filter(({ quantity }) => quantity === 'density')
      .forEach((row, x) =>
        expectNear(
          row,
          tilted((ring) => Number(ring[x] === 2)),
        ),
      );
  },
);
