import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readStatus } from '@boxball/runner';
import { expect, test } from 'vitest';
import { longRun } from '../../../tools/test/long-run.js';
import { findProgram } from '../../../tools/test/optional.js';
import { redisServer, startRedis } from '../../../tools/test/redis-server.js';
import {
  boxball,
  ROOT,
  runCommand,
  scratchFolder,
  startBoxball,
  until,
} from '../../../tools/test/run-command.js';
import { streamEvents } from '../src/event-stream.js';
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
  const [run, rows] = await Promise.all([second.finished(id), cliRows(cwd)]);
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

test.runIf(findProgram(['curl']))('the requests of docs/server.md work', async () => {
  const [, script] = /```sh\n(.*?)```/s.exec(readFileSync(join(ROOT, 'docs/server.md'), 'utf8'));
  const { url } = await serve(scratchFolder(), '--workers=1');
  const { stdout } = await runCommand(
    'sh',
    ['-c', script.replaceAll('http://127.0.0.1:8426', url)],
    {
      cwd: ROOT,
      env: { no_proxy: '*' },
    },
  );
  expect(stdout).toMatch(/^{"id":"\w+".*"value": ?7.6373/s);
});

test('a listener that takes nothing is sent nothing more, and then gets the newest', async () => {
  const summary = {
    id: '0123456789ab',
    name: '',
    status: 'running',
    submitted: '',
    totalSamples: 1e6,
    fraction: 0,
    figures: [],
    error: null,
    notice: null,
  };
  let [samples, notify] = [0];
  const queue = {
    get: () => ({ ...summary, samples }),
    result: async () => undefined,
    watch: (_, listener) => ((notify = listener), () => (notify = undefined)),
  };
  const written = [];
  const response = Object.assign(new EventEmitter(), {
    writeHead() {},
    write: (text) => ((response.writableNeedDrain = true), written.push(text)),
  });
  streamEvents(queue, summary.id, response);
  for (; samples < 1000; samples++) await notify(true);
  expect(written).toHaveLength(1);
  response.writableNeedDrain = false;
  response.emit('drain');
  await until(() => written.length === 2);
  expect(written[1]).toContain('"samples":1000');
  response.emit('close');
  expect(notify).toBeUndefined();
});
