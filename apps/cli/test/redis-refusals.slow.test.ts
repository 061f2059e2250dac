import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { longRun, PLUGIN } from '../../../tools/test/long-run.js';
import { freePort, PASSWORD, redisServer, startRedis } from '../../../tools/test/redis-server.js';
import { boxball, scratchFolder, startBoxball } from '../../../tools/test/run-command.js';

test('an unreachable Redis is an error that does not show its password', async () => {
  const url = `redis://:${PASSWORD}@127.0.0.1:${await freePort()}`;
  const { status, stderr } = await boxball(['worker', '--redis', url]);
  expect({ status, stderr }).toEqual({
    status: 1,
    stderr: expect.stringMatching(/at redis:..127.0.0.1:\d+: ECONNREFUSED\n$/),
  });
  expect((await boxball(['status', 'a', url])).stderr).not.toContain(PASSWORD);
});

describe.skipIf(!redisServer)('with Redis', () => {
  test('a worker with another version of a plugin refuses the run', async () => {
    const cwd = scratchFolder(longRun(1000));
    const { url } = await startRedis();
    writeFileSync(join(cwd, 'other.ts'), PLUGIN.replace('/ 7', '/ 8'));
    const worker = startBoxball(['worker', '--redis', url, '--plugin', 'other.ts'], { cwd });
    const run = await boxball(['run', 'run.yaml', '--redis', url], { cwd });
    expect(run).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('the worker has no plugin with the hash'),
    });
    expect((await worker.kill('SIGTERM')).status).toBe(0);
  });
});
