import { readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { readStatus } from '@boxball/runner';
import { expect, test } from 'vitest';
import { longRun, rowsOf, RUN } from '../../../tools/test/long-run.js';
import {
  boxball,
  ROOT,
  runCommand,
  scratchFolder,
  startBoxball,
  until,
  BIN,
} from '../../../tools/test/run-command.js';

test('a running run refuses a second, can be read, and stops at Ctrl-C with its work kept', async () => {
  const cwd = scratchFolder(longRun(1e9));
  const run = startBoxball(RUN, { cwd });
  await until(() => readStatus(join(cwd, 'out')).samples > 0);
  expect(await boxball(RUN, { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('out is in use by process'),
  });
  expect((await boxball(['status', 'out'], { cwd })).stdout).toMatch(
    /^running, as process \d+.*: \d+ of 1000000000 samples/,
  );
  const stopped = await run.kill('SIGINT');
  expect(stopped).toMatchObject({
    status: 130,
    stderr: expect.stringContaining('run the same command again'),
  });
  expect(rowsOf(await boxball(['report', 'out', '--json'], { cwd }))).toBe(rowsOf(stopped));
  expect(JSON.parse(readFileSync(join(cwd, 'out', 'result.json'))).complete).toBe(false);
});

test('--max-time stops even in the middle of a chunk that would take hours', async () => {
  const { status, stdout } = await boxball([...RUN, '--max-time', '2s'], {
    cwd: scratchFolder(longRun(100, 1e5, 1e9)),
  });
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ complete: false, rows: [] });
});

test('the Slurm script computes a shard, and merge names the others', async () => {
  const cwd = scratchFolder(longRun(1000));
  symlinkSync(BIN, join(cwd, 'boxball'));
  const env = {
    PATH: [cwd, process.env.PATH].join(delimiter),
    SLURM_ARRAY_TASK_ID: 2,
    SLURM_ARRAY_TASK_COUNT: 3,
    SLURM_CPUS_PER_TASK: 1,
  };
  await runCommand(join(ROOT, 'examples/slurm-array.sh'), ['run.yaml', 'shards'], { cwd, env });
  const { stdout } = await boxball(['merge', 'shards/2', '--out', 'whole', '--json'], { cwd });
  expect(JSON.parse(stdout)).toMatchObject({
    complete: false,
    warnings: [expect.stringContaining('shards: 1/3, 3/3')],
  });
});

test('a tilt shows progress within a chunk that would take hours, and stops at Ctrl-C', async () => {
  const cwd = scratchFolder(longRun(512, 300, 10));
  const tilt = ['--set', 'tilt={ by: transfer, lambda: 1, moves: 1e9 }'];
  const run = startBoxball([...RUN, ...tilt], { cwd });
  await until(() => /0% .*site updates\/s .* left/.test(run.output.stderr));
  expect((await run.kill('SIGINT')).status).toBe(130);
});
