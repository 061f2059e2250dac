import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { boxball, ROOT, scratchFolder } from '../../../tools/test/run-command.js';

const command = (line, cwd = scratchFolder()) =>
  boxball(
    `rule ${line}`.split(' ').map((word) => word.replace('MODELS', join(ROOT, 'examples/models'))),
    { cwd },
  );

test('gives JSON, and draws the current', async () => {
  const cwd = scratchFolder();
  const { stdout } = await command(
    'tasep --plugin MODELS/tasep.ts --set hop=0.5 --json --out j.svg',
    cwd,
  );
  const { states, ...facts } = JSON.parse(stdout);
  expect(facts).toEqual({ conservesBalls: true, charges: [1, 1, 1, 1, 1, 1] });
  expect(states.map(({ stationary }) => stationary)).toEqual(Array(9).fill('markov'));
  expect(readFileSync(join(cwd, 'j.svg'), 'utf8')).toMatch(/The current of tasep/);
});

test.each([
  [
    'box-ball --capacity 2 --charges --density 0.3',
    /\[101\] − \[111\] − \[1011\] − \[1101\][^]*lower bound/,
  ],
  ['box-ball --capacity 3 --box 2 --density 0.3', /0.3 +independent/],
  [
    'rule-54 --plugin MODELS/rule-54.ts --density 0.3,0.5',
    /not conserve[^]*0.5 +independent[^]*found at the density 0.3,/,
  ],
  [
    'hard-core --plugin MODELS/hard-core.ts --colours 2 --density 0.5',
    /number 2, [^]*0.5 +independent/,
  ],
  ['stochastic --set miss=0.25 --capacity 1023 --density 0.3', /stopped at the width \d/],
])('rule %s', async (line, text) => expect((await command(line)).stdout).toMatch(text));

test.each([
  ['box-ball --capacity inf', /finite --capacity/],
  ['box-ball --capacity 2 --density 1', /strictly between 0 and 1/],
  ['box-ball --capacity 2 --out j.txt', /must end in/],
  ['stochastic --capacity 2', /miss is missing/],
  ['stochastc', /unknown.*stochastic/],
  ['source --plugin MODELS/box-ball-variants.ts --set rate=0.1 --capacity 2', /sees within/],
])('rule %s is refused', async (line, text) => {
  const { status, stderr } = await command(line);
  expect([status, stderr]).toEqual([2, expect.stringMatching(text)]);
});
