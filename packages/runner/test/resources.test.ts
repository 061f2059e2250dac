import { createPlan } from '@boxball/pipeline';
import { Subject } from 'rxjs';
import { expect, test } from 'vitest';
import { Account } from '../src/compile-budget.js';
import { createThreadPool } from '../src/index.js';
import { MemoryGate } from '../src/memory-gate.js';

test('work waits until its memory is free, and what is too large runs alone', () => {
  const gate = new MemoryGate(10);
  const works = [6, 4, 6, 99].map((bytes) => {
    const work = new Subject();
    gate.admit(bytes, work).subscribe();
    return work;
  });
  const running = () => works.flatMap((work, k) => (work.observed ? [k] : []));
  expect(running()).toEqual([0, 1]);
  works[0].complete();
  expect(running()).toEqual([1, 2]);
  works[1].complete();
  expect(running()).toEqual([2]);
  works[2].complete();
  expect(running()).toEqual([3]);
});

test('compiling may take half of what WebAssembly is seen to need', () => {
  const [point] = createPlan({
    samples: 51_200,
    lattice: { sites: 100 },
    state: { use: 'iid', density: 0.3 },
    dynamics: { capacity: 3, steps: 4 },
    observables: ['transfer'],
  }).points;
  const account = new Account();
  const budget = () => account.budget(point, { threads: 2 });
  expect(budget()).toBeUndefined();
  account.record(point, 512, 0.9);
  account.record(point, 512, 0.4);
  expect(budget()).toBeCloseTo((100 * 0.4) / 2 / 2, 9);
  account.refuse(budget(), 12);
  expect(budget()).toBeUndefined();
  account.record(point, 512, 40);
  expect(budget()).toBeCloseTo(41.3 / 2, 9);
});

test('an unknown back end is refused', () =>
  expect(() => createThreadPool({ backend: 'gpu' })).toThrow('one of auto, wasm, native'));
