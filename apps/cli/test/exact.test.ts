import { expect, test } from 'vitest';
import { boxball } from '../../../tools/test/run-command.js';

const exact = (line, options) => boxball(['exact', ...line.split(' ')], options);

test('a range gives clean steps, and a point outside the domain its error', async () => {
  const { stdout } = await exact('ball-current --density 0.4:0.6:0.05 --l inf --json');
  expect(JSON.parse(stdout)).toMatchObject([
    { density: 0.4, l: 'inf', value: expect.closeTo(2, 12) },
    { density: 0.45, value: expect.closeTo(4.5, 12) },
    { density: 0.5, value: 'inf' },
    { density: 0.55, error: expect.stringContaining('at most 1/2') },
    { density: 0.6 },
  ]);
});

test('a batch answers each line, good or bad', async () => {
  const input =
    '\uFEFF{"quantity":"density","density":0.25,"value":9}\r\n\r\n{"quantity":\r\n{"quantity":"z"}\r\n';
  const { status, stdout } = await exact('--batch - --json', { input });
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toEqual([
    { value: 0.25 },
    { error: expect.stringContaining('-:3 is not JSON') },
    { error: expect.stringContaining('-:4 give the state') },
  ]);
});

test('a matrix in CSV has a line for each entry', async () => {
  const { stdout } = await exact('normal-modes --y 0,0 --size 2 --csv');
  expect(stdout.split('\n').slice(0, 5)).toEqual([
    'quantity,y,size,row,column,value',
    ...['1,1,1', '1,2,1', '2,1,1', '2,2,2'].map((entry) => `normal-modes,"[0,0]",2,${entry}`),
  ]);
});

test.each([
  ['drude-wieght --density 0.3', 'did you mean "drude-weight"?'],
  ['scgf --density 0.3 --l 2 --lambda -1:1:0', 'must be from:to:step'],
  ['velocity --density 0.7 --l 2 --k 1', 'need a density below 1/2'],
])('exact %s exits with 2', async (line, message) => {
  expect(await exact(line)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
