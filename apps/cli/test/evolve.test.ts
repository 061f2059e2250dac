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

const json = async (line, options) => JSON.parse((await evolve(`${line} --json`, options)).stdout);

test('steps are exact beyond 2^53, and a state may be piped in as runs', async () => {
  // One ball moves a site per step, and 10^18 + 1 = 2 (mod 7).
  const line = '- --runs --capacity 4 --steps 1_000_000_000_000_000_001 --last';
  expect(await json(line, { input: '1, 6' })).toEqual({ states: ['0010000'] });
});

test('an open line too long to print comes as run lengths', async () => {
  expect(await json('1101 --capacity inf --steps 1e18 --boundary open --last')).toEqual({
    start: '1000000000000000001',
    runs: ['1', '1000000000000000000', '2'],
  });
});

test('backwards an open line grows to the left', async () => {
  expect(await json('110 --capacity 2 --steps -2 --boundary open')).toEqual({
    states: ['0000110', '0011000', '1100000'],
    start: '-4',
  });
});

test('an SVG has a circle for each ball, in the colour of its soliton', async () => {
  const { stdout } = await evolve('111..1....... --capacity 3 --steps 1 --format svg');
  const count = (colour) => stdout.split(`r="10" fill="${colour}"`).length - 1;
  // Two times, and the legend.
  expect([count('#0072b2'), count('#d55e00')]).toEqual([7, 3]);
});

test.each([
  [['evlove', '1100'], 'did you mean "evolve"?'],
  [['solitons', '0', '1', '2', '--runs'], 'put it in quotes'],
])('boxball %j says how to mend it', async (args, advice) => {
  expect(await boxball(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(advice) });
});
