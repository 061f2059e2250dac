import { expect, test } from 'vitest';
import { createPlan } from '../src/index.js';
import { effort, threadBytes } from '../src/internal.js';

const SERVER_LIMIT = 1e15;

const pointOf = (changes) =>
  createPlan({
    samples: 1e6,
    lattice: { sites: 1e5 },
    state: { use: 'iid', density: 0.3 },
    dynamics: { capacity: 3, steps: 100 },
    observables: ['mean-current'],
    ...changes,
  }).points[0];

const upTo = (count) => Array.from({ length: count }, (_, k) => k + 1);

test.each([
  { state: { use: 'gibbs', y: [100] } },
  { observables: [{ use: 'structure-factor', modes: upTo(1000) }] },
  { observables: [{ use: 'tagged-soliton', times: upTo(100) }] },
  { observables: [{ use: 'density-correlation', times: upTo(100) }] },
])('the effort counts drawing and measuring, case %$', (changes) => {
  expect(effort(pointOf({}))).toBeLessThan(SERVER_LIMIT / 10);
  expect(effort(pointOf(changes))).toBeGreaterThan(SERVER_LIMIT);
});

test("a thread's memory follows the planes of a site and the width of a word", () => {
  const state = { use: 'iid', density: Array(7).fill(0.05) };
  const point = pointOf({ lattice: { sites: 8e6, colours: 7 }, state });
  expect(threadBytes(point)).toBeLessThan(4e9);
  expect(threadBytes(point, 32)).toBeGreaterThan(4e9);
});
