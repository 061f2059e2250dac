import { expect, test } from 'vitest';
import { boxball, scratchFolder } from '../../../tools/test/run-command.js';

const evolve = (line, options) => boxball(['evolve', ...line.split(' ')], options);

test('a trajectory on a ring starts at time 0', async () => {
  const { stdout } = await evolve('00011100110 --capacity 3 --steps 1 --json');
  expect(JSON.parse(stdout)).toEqual({ states: ['00011100110', '11000011001'] });
});

test('an open line grows, and a state may come from a file', async () => {
  const cwd = scratchFolder({ 's.txt': '\uFEFF1101\r\n' });
  const { stdout } = await evolve('@s.txt --capacity inf --steps 2 --boundary open --last --json', {
    cwd,
  });
  expect(JSON.parse(stdout)).toEqual({ states: ['00010011'] });
});

test.each([
  ['01x0 --capacity 2 --steps 1', 'got "x" at position 3'],
  ['0110 --capacity 0 --steps 1', '--capacity must be an integer from 1 on, or inf, got "0"'],
])('evolve %s exits with 2', async (line, message) => {
  expect(await evolve(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
