import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readStatus } from '@boxball/runner';
import { expect, test } from 'vitest';
import { longRun } from '../../../tools/test/long-run.js';
import { redisServer, startRedis } from '../../../tools/test/redis-server.js';
import {
  boxball,
  ROOT,
  scratchFolder,
  startBoxball,
  until,
} from '../../../tools/test/run-command.js';
import { config, serve } from './serve.js';

const cliRows = async (cwd, ...args) =>
  JSON.parse((await boxball(['run', 'run.yaml', '--json', ...args], { cwd })).stdout).rows;

test('a run killed with its server resumes, and has the rows of the CLI', async () => {
  const cwd = scratchFolder(longRun(100_000, 20_000, 200));
  const first = await serve(cwd, 'run.yaml', '--workers=1', '--backend=wasm');
  const [{ id }] = (await first.call('/api/runs')).json;
  await until(async () => (await first.call(`/api/runs/${id}`)).json.rows.length > 0);
  await first.kill();
  expect(readStatus(join(cwd, 'runs', id)).complete).toBe(false);

  const second = await serve(cwd, 'run.yaml');
  const [run, resampled] = await Promise.all([second.finished(id), cliRows(cwd, '--resamples')]);
  const rows = resampled.map((row) => ({ ...row, resamples: undefined }));
  expect((await second.call(`/api/runs/${id}?resamples=1`)).json.rows).toEqual(resampled);
  expect(run).toMatchObject({ status: 'done', complete: true, name: 'run.yaml' });
  expect(JSON.stringify(run.rows)).toBe(JSON.stringify(rows));
  expect((await second.call('/api/runs')).json).toHaveLength(1);
  expect((await second.call(`/api/runs/${id}/files/result.csv`)).text).toBe(
    readFileSync(join(cwd, 'runs', id, 'result.csv'), 'utf8'),
  );
  expect((await second.call(`/api/runs/${id}/events`)).text).toMatch(
    /^event: progress\n.*\n\nevent: estimates\n.*\n\nevent: end\n/,
  );
  expect((await second.kill('SIGTERM')).status).toBe(0);
});

test.skipIf(!redisServer)('with --redis the workers compute', async () => {
  const cwd = scratchFolder({ 'run.yaml': config(3000) });
  const { url } = await startRedis();
  startBoxball(['worker', '--redis', url, '--workers', '1']);
  const server = await serve(cwd, '--redis', url);
  const { json } = await server.call('/api/runs', config(3000));
  const [run, rows] = await Promise.all([server.finished(json.id), cliRows(cwd)]);
  expect(run.rows).toEqual(rows);
});

test("the operator's dynamics runs as it does on the command line", async () => {
  const text = config(500).replace('capacity: 3', 'use: resting');
  const plugin = join(ROOT, 'examples/plugins/resting.ts');
  const cwd = scratchFolder({ 'run.yaml': `${text}plugins: [${JSON.stringify(plugin)}]` });
  const { call, finished } = await serve(cwd, '--plugin', plugin);
  const { id } = (await call('/api/runs', text)).json;
  expect((await finished(id)).rows).toEqual(await cliRows(cwd));
});
