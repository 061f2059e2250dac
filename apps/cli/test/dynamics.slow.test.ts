/** A user's dynamics, from `plugin new` through every way to run it. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readStatus } from '@boxball/runner';
import { expect, test } from 'vitest';
import { compiler } from '../../../tools/test/compiler.js';
import { rowsOf } from '../../../tools/test/long-run.js';
import { redisServer, startRedis } from '../../../tools/test/redis-server.js';
import {
  boxball,
  ROOT,
  scratchFolder,
  startBoxball,
  until,
} from '../../../tools/test/run-command.js';

async function newRule() {
  const cwd = scratchFolder();
  const command = (line) => boxball(line.split(' '), { cwd });
  await command('plugin new mine --kind dynamics');
  const edit = (from, to) => {
    const file = join(cwd, 'mine.ts');
    writeFileSync(file, readFileSync(file, 'utf8').replace(from, to));
  };
  return { cwd, command, edit };
}

const RUN = 'run mine.yaml --json --backend wasm';

test('kills, shards and native code give the digits of a plain run, and an edit is noticed', async () => {
  const { cwd, command, edit } = await newRule();
  const stored = `${RUN} --out out --checkpoint 0.01s --workers 1`;
  const samples = () => readStatus(join(cwd, 'out')).samples;
  const endless = startBoxball(`${stored} --set samples=1e9`.split(' '), { cwd });
  await until(() => samples() > 0);
  await endless.kill();
  const goal = `--set samples=${samples() + 3001}`;
  const plain = rowsOf(await command(`${RUN} ${goal}`));
  expect(rowsOf(await command(`${stored} ${goal}`))).toBe(plain);
  expect(existsSync(join(cwd, 'out/current-correlation-correlation.svg'))).toBe(true);

  for (const k of [1, 2]) await command(`${RUN} ${goal} --shard ${k}/2 --out part${k}`);
  expect(rowsOf(await command('merge part1 part2 --out whole --json'))).toBe(plain);
  if (compiler)
    expect(rowsOf(await command(`run mine.yaml --json --backend native ${goal}`))).toBe(plain);

  edit('load < capacity', 'load < 2');
  expect((await command(`${stored} ${goal}`)).stderr).toMatch(/mine\.ts was changed/);
  expect((await command('report out --plugin mine.ts --reestimate')).stderr).toMatch(
    /gives a rule with another table/,
  );
});

test.skipIf(!redisServer)('so do workers on Redis', async () => {
  const { cwd, command } = await newRule();
  const { url } = await startRedis();
  startBoxball(['worker', '--redis', url, '--workers=1', '--plugin=mine.ts'], { cwd });
  expect(rowsOf(await command(`run mine.yaml --json --redis ${url}`))).toBe(
    rowsOf(await command(RUN)),
  );
});

test('sample, evolve and plugin test follow the rule', async () => {
  const { command } = await newRule();
  const evolve = async (flags) =>
    (await command(`evolve 1110000000 --capacity 3 --steps 2 --plugin mine.ts ${flags}`)).stdout;
  expect(await evolve('--dynamics mine --set keep=0')).toBe('1110000000\n0001110000\n0000001110\n');
  expect(await evolve('--set keep=0 --loads')).toContain('load   0 1 2 3 2 1 0 0 0 0');
  const seeded = await Promise.all(
    [1, 1, 2].map((seed) => evolve(`--set keep=0.5 --seed ${seed}`)),
  );
  expect(new Set(seeded).size).toBe(2);

  const sampled = 'sample mine.yaml --set samples=1 --set dynamics.keep=1 --times 0,1';
  // A carrier that keeps all its balls is full after a lap, and then changes nothing.
  const [before, after] = (await command(sampled)).stdout.split('\n');
  expect([before.length, after]).toEqual([1000, before]);
  const tested = await command(
    'plugin test mine.yaml --state 1110000000 --set dynamics.keep=0 --set observables=[mean-current] --json',
  );
  expect(JSON.parse(tested.stdout).rows[0].value).toBe(0.9);
});

test.each([
  ['--steps -1', /a step back in time is not built for mine/],
  ['--steps 1e18 --last', /jumps are not built for mine/],
  ['--steps 1 --boundary open', /--boundary open is not built for mine/],
  ['--steps 1 --set kep=1', /did you mean "keep"/],
])('evolve %s is refused', async (flags, message) => {
  const { command } = await newRule();
  const { status, stderr } = await command(`evolve 0110 --capacity 2 --plugin mine.ts ${flags}`);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test.each([
  [
    '[load - 1, 1]',
    '[load - 1, 2]',
    /mine\.ts:3\) failed in rule: the rule leaves a box outside 0 to 1/,
  ],
  [
    'return [load, ball]',
    'return load.no.such',
    /mine\.ts:15\) failed in rule: the rule fails for \(0, 0, 0\)/,
  ],
  [
    '[options.keep]',
    '[20 * options.keep]',
    /mine\.ts:3.*chance 2, and a chance is between 0 and 1/,
  ],
  ['if (ball &&', 'return [load ^ ball, ball];\nif (ball &&', /ring of sample \d+ at time 0/],
])('with %s as %s the error names the place and the cause', async (from, to, message) => {
  const { command, edit } = await newRule();
  edit(from, to);
  const { stderr } = await command(`${RUN} --set observables=[density-profile]`);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('the state of plugin new runs as it is', async () => {
  const cwd = scratchFolder();
  await boxball(['plugin', 'new', 'mine', '--kind', 'state'], { cwd });
  const { rows } = JSON.parse((await boxball(RUN.split(' '), { cwd })).stdout);
  expect(rows.find(({ at }) => at.x === 107 && at.t === 0).value).toBe(1);
});

const MODELS = join(ROOT, 'examples/models');

test('a prepared rule that sees fields has the same digits in a store, in shards and on Redis', async () => {
  const cwd = scratchFolder();
  const command = (line) => boxball(line.split(' '), { cwd });
  const plugins = ['tasep.ts', 'box-ball-variants.ts'].map((name) => join(MODELS, name));
  const config = {
    plugins,
    samples: 3000,
    lattice: { sites: 300 },
    state: { use: 'iid', density: 0.3 },
    prepare: { use: 'passed-by', share: 0.2, capacity: 3, steps: 5 },
    dynamics: { use: 'tasep', hop: 0.5, steps: 10 },
    observables: ['transfer', { use: 'mean-current', times: [0, 10] }],
    sweep: { 'prepare.steps': [0, 5] },
  };
  writeFileSync(join(cwd, 'a.json'), JSON.stringify(config));
  const run = 'run a.json --json';
  const plain = rowsOf(await command(`${run} --backend wasm`));
  await command(`${run} --set samples=1000 --out out`);
  expect(rowsOf(await command(`${run} --out out`))).toBe(plain);
  for (const k of [1, 2]) await command(`${run} --shard ${k}/2 --out part${k}`);
  expect(rowsOf(await command('merge part1 part2 --out whole --json'))).toBe(plain);
  if (compiler) expect(rowsOf(await command(`${run} --backend native`))).toBe(plain);
  if (!redisServer) return;
  const { url } = await startRedis();
  const loaded = plugins.map((file) => `--plugin=${file}`);
  startBoxball(['worker', '--redis', url, '--workers=1', ...loaded], { cwd });
  expect(rowsOf(await command(`${run} --redis ${url}`))).toBe(plain);
});

test('sample, evolve and plugin test take rules that see fields', async () => {
  const command = (line) => boxball(line.split(' '), { cwd: MODELS });
  const { stdout } = await command('evolve 0001100000100000 --plugin rule-54.ts --steps 1');
  expect(stdout).toBe('0001100000100000\n0110000001110000\n');
  const odd = await command('evolve 00011 --plugin rule-54.ts --steps 1');
  expect(odd.stderr).toMatch(/^error: rule-54 repeats every 2 sites/);

  const sure =
    '--set dynamics.hop=1 --set state.use=iid --set state.density=0.3 --set dynamics.steps=0 --set prepare.steps=100';
  const prepared = await command(
    `sample tasep.yaml ${sure} --set lattice.sites=20 --set samples=1`,
  );
  expect(prepared.stdout).toMatch(/101/);
  expect(prepared.stdout).not.toMatch(/[01]{3}11|11[01]{3}/);

  const tested = await command(`plugin test tasep.yaml ${sure} --state 110000 --json`);
  expect(JSON.parse(tested.stdout).rows[0].value).toBeCloseTo(2 / 6, 12);
});
