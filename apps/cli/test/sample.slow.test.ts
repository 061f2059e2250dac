import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { formatState, step } from '@boxball/lattice';
import { currentCorrelation, runOnStates } from '@boxball/observables';
import { createPlan, execute } from '@boxball/pipeline';
import { lastValueFrom } from 'rxjs';
import { expect, test } from 'vitest';
import { compiler } from '../../../tools/test/compiler.js';
import { PLUGIN } from '../../../tools/test/long-run.js';
import { boxball, scratchFolder } from '../../../tools/test/run-command.js';

const input = `samples: 600
lattice: { sites: 40 }
state: { use: two-temperature, a: 0.3, z: 0.6 }
dynamics: { capacity: 3, steps: 2 }
observables: [current-correlation]`;
const sample = (flags, cwd) => boxball(['sample', '-', ...flags], { input, cwd });
const measured = (rows) => rows.map(({ value, error }) => [value, error]);

test("the rings are the run's, as digits and as an array, on either back end", async () => {
  const lines = (await sample(['--times', '1,0'])).stdout.trimEnd().split('\n');
  const rings = lines.filter((_, k) => k % 2 === 1);
  const { rows } = (await lastValueFrom(execute(createPlan(input)))).result();
  const again = await runOnStates(currentCorrelation(), rings, { capacity: 3, steps: 2 });
  expect(measured(again)).toEqual(measured(rows));
  expect(lines.at(-2)).toBe(formatState(step(Uint8Array.from(lines.at(-1)), 3)));

  const cwd = scratchFolder();
  await sample(['--times=1,0', '--out=a.npy', `--backend=${compiler ? 'native' : 'wasm'}`], cwd);
  const bytes = readFileSync(join(cwd, 'a.npy'));
  expect(bytes.toString('latin1', 0, 128)).toContain("'shape': (600, 2, 40)");
  expect(bytes.subarray(128).join('')).toBe(lines.join(''));
});

test.each([
  [['--set', 'samples=1e12'], 'the limit is 50 GB'],
  [['--set', 'sweep.seed=[1, 2]'], 'choose with --set, for seed'],
])('sample %j is refused', async (flags, message) =>
  expect(await sample(flags)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  }),
);

test("the weights among a tilted run's columns give its tilted mean", async () => {
  const settings = ['observables=[transfer]', 'tilt={ by: transfer, lambda: 1, moves: 200 }'];
  const { stdout } = await sample(['--columns', ...settings.flatMap((text) => ['--set', text])]);
  const [header, ...lines] = stdout
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const column = (name, t) =>
    lines.filter((line) => line[1] === t).map((line) => Number(line[header.indexOf(name)]));
  expect(new Set(lines.map((line) => line[1]))).toEqual(new Set(['2']));
  const weights = column('tilt.logWeights', '2').map(Math.exp);
  const sum = (values) => values.reduce((a, b) => a + b);
  const mean = sum(column('transfer.balls', '2').map((N, k) => N * weights[k])) / sum(weights);
  const { rows } = (await lastValueFrom(execute(createPlan(input, { settings })))).result();
  expect(rows.find(({ quantity }) => quantity === 'c1').value).toBeCloseTo(mean / 2, 10);
});

test('no command writes over one of its inputs', async () => {
  const config = `${input.replace(/state: .*/, 'state: { use: profile, file: result.csv }')}\nplugins: ./root.ts`;
  const files = { 'a.yaml': config, 'result.csv': '0,0.1\n1,0.2\n', 'root.ts': PLUGIN };
  const cwd = scratchFolder(files);
  symlinkSync('a.yaml', join(cwd, 'link'));
  const commands = [...Object.keys(files), 'link'].map((out) => ['sample', 'a.yaml', '--out', out]);
  for (const args of [...commands, ['run', 'a.yaml', '--out', '.']])
    expect(await boxball(args, { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('is an input of this command'),
    });
  for (const [name, text] of Object.entries(files))
    expect(readFileSync(join(cwd, name), 'utf8')).toBe(text);
});

test('CSV has the same rings as the digits, which get a warning under its ending', async () => {
  const cwd = scratchFolder();
  const { stderr } = await sample(['--times=1,0', '--out=rings.csv'], cwd);
  const { stdout } = await sample(['--times=1,0', '--format=csv', '--out=-'], cwd);
  const [header, ...lines] = stdout
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  expect(stderr).toContain('--format csv');
  expect(readdirSync(cwd)).toEqual(['rings.csv']);
  expect([header.length, header[2], ...lines.at(-2).slice(0, 2)]).toEqual([42, 'x0', '599', '1']);
  expect(lines.map((cells) => `${cells.slice(2).join('')}\n`).join('')).toBe(
    readFileSync(join(cwd, 'rings.csv'), 'utf8'),
  );
});

test('the displacements of tagged solitons stand at their times', async () => {
  const settings = [
    'samples=1',
    'lattice.sites=13',
    'state={ use: fixed, pattern: "1100100000000" }',
    'dynamics={ capacity: 2, steps: 5 }',
    'observables=[{ use: tagged-soliton, id: s, sizes: [2], times: [5] }]',
  ];
  const { stdout } = await sample(['--columns', ...settings.flatMap((text) => ['--set', text])]);
  expect(stdout).toBe(
    'sample,t,s.solitons[k=2],s.displacement-sum[k=2],s.squared-displacement-sum[k=2]\n0,0,1,,\n0,5,,12,144\n',
  );
});
