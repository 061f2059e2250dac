import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { describe, expect, test } from 'vitest';
import { longRun, PLUGIN } from '../../../tools/test/long-run.js';
import { freePort, PASSWORD, redisServer, startRedis } from '../../../tools/test/redis-server.js';
import {
  boxball,
  ROOT,
  scratchFolder,
  startBoxball,
  until,
} from '../../../tools/test/run-command.js';

test('an unreachable Redis is an error that does not show its password', async () => {
  const url = `redis://:${PASSWORD}@127.0.0.1:${await freePort()}`;
  const { status, stderr } = await boxball(['worker', '--redis', url]);
  expect({ status, stderr }).toEqual({
    status: 1,
    stderr: expect.stringMatching(/at redis:..127.0.0.1:\d+: ECONNREFUSED\n$/),
  });
  expect((await boxball(['status', 'a', url])).stderr).not.toContain(PASSWORD);
});

/** Gives the user `limited` these rights, and returns its URL. */
async function setRights(url, rights) {
  const redis = new Redis(url);
  await redis.call('acl', 'setuser', 'limited', 'on', '>word', ...rights.split(' '));
  redis.disconnect();
  return url.replace(/:[^:]*@/, 'limited:word@');
}

async function expectRefusals(url, reason) {
  const cwd = scratchFolder(longRun(10));
  for (const args of [['worker'], ['run', 'run.yaml'], ['serve', '--port', '0']])
    expect(await boxball([...args, '--redis', url], { cwd, timeout: 20_000 })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(reason),
    });
}

describe.skipIf(!redisServer)('with Redis', () => {
  test.each([
    ['~* +@all -@dangerous', '+info'],
    ['~boxball:* +@all', '~bull:boxball:*'],
    ['~bull:* +@all', '~boxball:*'],
    ['~* +@all -@stream', '+xadd'],
    ['%R~* +@all', '+del'],
  ])('a user with %s is told at the start that it lacks %s', async (rights, lacking) => {
    const url = await setRights((await startRedis()).url, rights);
    const cwd = scratchFolder(longRun(10));
    for (const args of [['worker'], ['run', 'run.yaml']])
      expect(await boxball([...args, '--redis', url], { cwd })).toMatchObject({
        status: 1,
        stderr: expect.stringContaining(lacking),
      });
  });

  test.each([
    ['--maxclients 1', 'ERR max number of clients reached'],
    ['--cluster-enabled yes', 'must not be in cluster mode (CLUSTERDOWN'],
    ['--maxmemory 1', 'OOM command not allowed'],
  ])('a Redis with %s gives its reason at the start', async (setting, reason) => {
    const { url } = await startRedis(...setting.split(' '));
    await expectRefusals(url, reason);
  });

  test.each(['2', '3'])('a worker leaves no room among %s clients', async (clients) => {
    const { url } = await startRedis('--maxclients', clients);
    const worker = startBoxball(['worker', '--redis', url]);
    await until(() => worker.output.stderr.includes('Waiting'));
    await expectRefusals(url, 'ERR max number of clients reached');
  });

  test('the rights that the docs list are enough, and a worker that loses them ends', async () => {
    const docs = readFileSync(join(ROOT, 'docs/long-runs.md'), 'utf8');
    const { url: admin } = await startRedis();
    const url = await setRights(admin, /`(~boxball:\* .*?)`/.exec(docs)[1]);
    const cwd = scratchFolder(longRun(1000));
    const worker = startBoxball(['worker', '--redis', url, '--plugin', 'root.ts'], { cwd });
    await until(() => worker.output.stderr.includes('Waiting'));
    const { stdout } = await boxball(['run', 'run.yaml', '--redis', url, '--json'], { cwd });
    expect(JSON.parse(stdout).complete).toBe(true);
    await setRights(admin, 'resetkeys');
    expect(await worker.ended).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('refused a right that the worker had'),
    });
  });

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
