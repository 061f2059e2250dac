/** A ring that is too short gets a warning before the run, with the sites that it needs. */
import { builtIns, load, moments, register } from '@boxball/observables';
import { velocity } from '@boxball/tba';
import { describe, expect, test } from 'vitest';
import { createPlan, planWarnings } from '../src/index.js';
import { iid, run } from './run-config.js';

const flow = {
  name: 'flow',
  flows: ({ capacity }) => [load(capacity)],
  measure: (frame, { capacity }) => ({ n: moments(frame.flow(load(capacity))) }),
};
const alternating = {
  name: 'alternating',
  draw: (canvas) => canvas.chain({ fill: 0.8, empty: 0.9 }),
};
const registry = register(register(builtIns, flow, 'flow.ts'), alternating);

const FAST = { use: 'two-temperature', a: 0.5, z: 0.2 };
const PEAK = { use: 'profile', density: '0.3 + 0.2 * u' };

function warningsOf({ sites, model, capacity, steps, ...rest }) {
  const config = {
    samples: 128,
    lattice: { sites, ...model },
    dynamics: { capacity, steps },
    ...rest,
  };
  return planWarnings(createPlan(config, { registry }));
}

const advised = (config) =>
  Math.max(
    ...Array.from(
      warningsOf(config)
        .join()
        .matchAll(/at least (\d+) sites/g),
      ([, n]) => n,
    ),
  );

const tilted = (state, lambda, score) => ({
  state,
  capacity: 2,
  steps: 30,
  observables: [{ use: 'transfer', score }],
  tilt: { by: 'transfer', lambda },
});
const remembering = (use) => ({ state: iid(0.45), capacity: 20, steps: 2, observables: [use] });
const coloured = (state) => ({
  model: { colours: 2 },
  state,
  capacity: 10,
  steps: 2,
  observables: ['density-profile'],
});
const unbounded = (state, use) => ({ state, capacity: 'inf', steps: 0, observables: [use] });

describe.each([
  ['a tilted fast gas', tilted(FAST, 1.5), 'wrap around'],
  ['a tilt to more solitons', tilted(iid(0.3), 3, 'solitons'), 'wrap around'],
  ['a tilted dense gas', tilted(iid(0.8), -2), 'wrap around'],
  ['a lap', { ...remembering('current-correlation'), capacity: 3, steps: 99 }, 'wrap around'],
  ["a plugin's flow", { ...remembering('flow'), capacity: 5, steps: 400 }, 'wrap around'],
  ['a mean current', remembering('mean-current'), 'remembers its load'],
  ['a current profile', remembering('current-profile'), 'remembers its load'],
  ['large solitons', remembering({ use: 'soliton-density', sizes: [9] }), 'remembers its load'],
  ['an unbounded carrier', unbounded(iid(0.4), 'mean-current'), 'would stop the run'],
  ['the same in a plugin', unbounded(iid(0.4), 'flow'), 'would stop the run'],
  ['the same in a profile', unbounded(PEAK, 'current-profile'), 'would stop the run'],
  ['equal colours', coloured(iid([0.33, 0.33])), 'would stop the run'],
  [
    'a coloured wall',
    coloured({ use: 'domain-wall', left: [0.33, 0.33], right: [0.4, 0.2] }),
    'would stop the run',
  ],
])('for %s', (_, config, cause) => {
  test('the advice is the shortest ring without a warning', () => {
    const sites = advised({ ...config, sites: 100 });
    const ofRing = (length) =>
      warningsOf({ ...config, sites: length }).filter((text) => text.includes('too short'));
    expect(ofRing(100).join()).toContain(cause);
    expect(ofRing(sites - 2)).not.toEqual([]);
    expect(ofRing(sites + 1)).toEqual([]);
  });
});

test('a tilted ring is sized by the gas of its own β₁ at half filling', () => {
  const beta1 = Math.log((0.5 + 2 - 2) / (0.2 + 5 - 2));
  const speed = velocity({ beta1, betaInf: 1e-9 }, 2, 2);
  expect(speed).toBeCloseTo(4.11, 2);
  expect(advised({ ...tilted(FAST, 1.7), sites: 110 })).toBe(
    Math.ceil(speed * (30 + 2 * Math.sqrt(30))),
  );
});

test('no row of a tilted fast gas is judged on a short ring, and all agree on a long one', async () => {
  const config = { ...tilted(FAST, 1.5), steps: 12, samples: 256 };
  const short = await run({ ...config, sites: 44 });
  expect(short.verdict.status).toBe('untested');
  expect(new Set(short.verdict.reasons)).toEqual(new Set(['short ring']));
  const long = await run({ ...config, sites: short.rows[0].sitesNeeded });
  expect(long).toMatchObject({ warnings: [], verdict: { status: 'agrees' } });
  expect(long.rows.filter((row) => row.tilted).map((row) => row.observable)).toEqual(
    long.rows.map((row) => row.observable).filter((name) => name !== 'tilt'),
  );
});

test('a state that declares nothing may be faster than independent sites', () => {
  const config = {
    state: { use: 'alternating' },
    capacity: 2,
    steps: 30,
    observables: ['transfer'],
  };
  expect(warningsOf({ ...config, sites: 200 })).toEqual([expect.stringContaining('may wrap')]);
  expect(warningsOf({ ...config, sites: 6000 })).toEqual([]);
});
