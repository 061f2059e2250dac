import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { planTarget, TARGETS } from '../src/index.js';

const configOf = ({ name }) =>
  readFileSync(new URL(`../../../examples/paper/${name}.yaml`, import.meta.url));

test('quick scale says where it is smaller than the paper', () => {
  const smaller = (scale) =>
    TARGETS.map((target) => planTarget(target, configOf(target), scale).smaller);
  expect(smaller('paper').flat()).toEqual([]);
  expect(smaller('quick').flat()).toContain('300,000 samples instead of 100,000,000');
});
