import { describe, expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { createPlan } from '../src/index.js';

const FLOW = `samples: 128
lattice: { sites: 100 }
state: { use: iid, density: 0.3 }
dynamics: { use: stochastic, miss: 0.25, capacity: 3, steps: 2 }
observables: [{ use: transfer }]
`;

describe.each([
  ['flow', FLOW],
  ['block', stringify(parse(FLOW))],
])('in %s style', (_, text) => {
  test('a fraction is a real number', () => {
    expect(createPlan(text.replace('0.25', '1/3')).config.dynamics.miss).toBe(1 / 3);
  });

  test.each([
    ['0.25', '1/0', 'got "1/0"'],
    ['0.25', '1/2/3', 'got "1/2/3"'],
    ['128', '256/2', 'must be an integer'],
    ['density: ', 'density:', 'put a space after "density:"'],
    ['samples: ', 'samples:', 'put a space after "samples:"'],
    ['sites: ', 'sites:', 'put a space after "sites:"'],
    ['use: iid', 'use:iid', 'put a space after "use:"'],
    ['use: transfer', 'use:transfer', 'put a space after "use:"'],
    [/$/, 'sweep:\n  state.density:[0.1]', 'put a space after "state.density:"'],
    ['128', '4,000', 'write 4000 with no comma'],
    ['100', '4,500', 'write 4500 with no comma'],
    ['100', '1,000,000', 'write 1000000 with no comma'],
    ['0.3', '0,300', 'write decimals with a point'],
    [/$/, 'sweep: { samples: [4,000] }', 'no comma between thousands'],
    [/$/, 'sweep: { density: [0.1] }', 'did you mean state.density?'],
    [/$/, 'sweep:\n  miss: [0.1]', 'did you mean dynamics.miss?'],
    [/$/, 'sweep: { lambdas: [1] }', 'did you mean observables[0].lambdas?'],
    [/$/, 'sweep: { sites: [50] }', 'as lattice.sites'],
    [/$/, 'tilt: { <<: 3 }', 'has a << that'],
    [/$/, 'tilt: *merge', 'has aliases that cannot be expanded'],
  ])('%s as %j', (right, wrong, hint) => {
    expect(() => createPlan(text.replace(right, wrong))).toThrow(hint);
  });
});

test('a setting may be a fraction', () => {
  expect(createPlan(FLOW, { settings: ['dynamics.miss=1/3'] }).config.dynamics.miss).toBe(1 / 3);
});

test.each([
  ['state={use: iid, density:0.3}', 'put a space after "density:"'],
  ['samples=4,000', 'write 4000'],
  ['lattice={sites: 4,000}', 'write 4000'],
  ['density=0.1', 'state.density?'],
  ['sweep.density=[0.1]', 'state.density?'],
  ['state..density=1', '1: "state..density" is not a path'],
])('--set %s', (setting, hint) => {
  expect(() => createPlan(FLOW, { settings: [setting] })).toThrow(hint);
});
