import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { automaton } from '@boxball/lattice';
import { expect, test } from 'vitest';
import { boxball, scratchFolder } from '../../../tools/test/run-command.js';

const CONFIG = `samples: 3
lattice: { sites: 50, colours: 2, box: 2 }
state: { use: iid, fugacity: [0.6, 0.4] }
dynamics: { capacity: 3, steps: 1 }
observables: [mean-current]`;

test('sample writes larger boxes as groups of digits, and as a fourth axis', async () => {
  const folder = scratchFolder();
  const [config, out] = ['run.yaml', 'rings.npy'].map((name) => join(folder, name));
  writeFileSync(config, CONFIG);
  const lines = (await boxball(['sample', config, '--times', '0,1'])).stdout.trim().split('\n');
  const { parse, step, format } = automaton({ colours: 2, box: 2 });
  expect(lines).toHaveLength(6);
  expect(format(step(parse(lines[4]), 3))).toBe(lines[5]);
  await boxball(['sample', config, '--times', '0,1', '--out', out]);
  const bytes = readFileSync(out);
  expect(bytes.toString('latin1')).toContain('(3, 2, 50, 2)');
  expect(bytes.subarray(-600).join('')).toBe(lines.join('').replaceAll(' ', ''));
});

test.each([
  [
    'evolve 120 --colors 2 --capacity 2 --steps -1',
    'a step back in time is not built for 2 colours',
  ],
  ['evolve 120 --colours 2 --capacity 2 --steps 1e18 --last', 'jumps are not built for 2 colours'],
  ['evolve 1,2 --runs --box 2 --capacity 2 --steps 1', '--runs is not built for boxes of 2'],
  ['evolve 120 --capacity 2 --steps 1', 'got "2" at position 2'],
  ['solitons 120 --colours 2 --sites', '--sites is not built for 2 colours'],
  ['solitons 120 --colours 9', 'from 1 to 7'],
])('boxball %s is refused', async (command, message) => {
  const { status, stderr } = await boxball(command.split(' '));
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
