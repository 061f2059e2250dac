import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import { longRun, rowsOf } from '../../../tools/test/long-run.js';
import { PASSWORD, redisServer, startRedis } from '../../../tools/test/redis-server.js';
import { boxball, scratchFolder, startBoxball, until } from '../../../tools/test/run-command.js';

test.skipIf(!redisServer)(
  'workers that join late, die mid-chunk or lose their Redis change no digit',
  async () => {
    const cwd = scratchFolder(longRun(80_000, 20_000, 200));
    const { url, restart } = await startRedis();
    const redis = new Redis(url).on('error', () => {});
    onTestFinished(() => redis.disconnect());
    // On native code the run could be over before anything has been done to it.
    const flags = ['--workers=1', '--backend=wasm', '--plugin=root.ts'];
    const worker = () => startBoxball(['worker', '--redis', url, ...flags], { cwd });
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
  },
);
