import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { describe, expect, onTestFinished, test } from 'vitest';
import { longRun, PLUGIN } from '../../../tools/test/long-run.js';
import { freePort, PASSWORD, redisServer, startRedis } from '../../../tools/test/redis-server.js';
import { boxball, scratchFolder, startBoxball, until } from '../../../tools/test/run-command.js';

const rowsOf = ({ stdout }) => JSON.stringify(JSON.parse(stdout).rows);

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
  test('workers that join late, die mid-chunk or lose their Redis change no digit', async () => {
    const cwd = scratchFolder(longRun(40_000, 20_000, 200));
    const { url, restart } = await startRedis();
    const redis = new Redis(url).on('error', () => {});
    onTestFinished(() => redis.disconnect());
    const worker = () =>
      startBoxball(['worker', '--redis', url, '--workers', '1', '--plugin', 'root.ts'], { cwd });
    const active = () => redis.llen('bull:boxball:active');

    const run = startBoxball(['run', 'run.yaml', '--redis', url, '--out', 'out', '--json'], {
      cwd,
    });
    const local = await boxball(['run', 'run.yaml', '--json'], { cwd });
    await until(() => run.output.stderr.includes('no worker is there'));
    expect(await redis.llen('bull:boxball:wait')).toBe(2);

    const [doomed] = [worker(), worker()];
    await until(async () => (await active()) === 2);
    await doomed.kill();
    const result = await run.ended;
    expect(rowsOf(result)).toBe(rowsOf(local));

    const again = startBoxball(['run', 'run.yaml', '--redis', url, '--json'], { cwd });
    await until(async () => (await active()) === 1);
    await restart();
    expect(rowsOf(await again.ended)).toBe(rowsOf(local));
    expect(again.output.stderr).toContain('Redis is back');

    await until(async () => (await redis.keys('*')).every((key) => !/answers|-\d+$/.test(key)));
    const stored = readdirSync(join(cwd, 'out'))
      .filter((name) => name.includes('.'))
      .map((name) => readFileSync(join(cwd, 'out', name), 'latin1'));
    expect([result.stdout, result.stderr, again.output.stderr, ...stored].join()).not.toContain(
      PASSWORD,
    );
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
