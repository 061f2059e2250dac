/** A cluster wastes no worker, and keeps no trouble to itself. */
import { once } from 'node:events';
import { createServer } from 'node:tls';
import { Redis } from 'ioredis';
import { describe, expect, onTestFinished, test } from 'vitest';
import { longRun, rowsOf } from '../../../tools/test/long-run.js';
import { PASSWORD, redisServer, startRedis } from '../../../tools/test/redis-server.js';
import { boxball, scratchFolder, startBoxball, until } from '../../../tools/test/run-command.js';
import { config, serve } from '../../server/test/serve.js';

/** One chunk of this takes hours. */
const HEAVY = longRun(4096, 20_000, 1e9);

async function cluster(files) {
  const cwd = scratchFolder(files);
  const server = await startRedis();
  const { url } = server;
  const redis = new Redis(url).on('error', () => {});
  onTestFinished(() => redis.disconnect());
  async function worker(...flags) {
    const started = startBoxball(['worker', '--redis', url, '--backend=wasm', ...flags], { cwd });
    await until(() => started.output.stderr.includes('Waiting'));
    return started;
  }
  const run = () => startBoxball(['run', 'run.yaml', '--redis', url, '--json'], { cwd });
  const length = (list) => redis.llen(`bull:boxball:${list}`);
  return { ...server, cwd, redis, worker, run, length };
}

const says = (process, text) => until(() => process.output.stderr.includes(text));

test('rediss:// sends the name of the server', async () => {
  const names = [];
  const SNICallback = (name, done) => (names.push(name), done(new Error('no certificate')));
  const server = createServer({ SNICallback }).listen(0, 'localhost');
  await once(server, 'listening');
  await boxball(['worker', '--redis', `rediss://localhost:${server.address().port}`]);
  server.close();
  expect(names).toEqual(['localhost']);
});

describe.skipIf(!redisServer)('with Redis', () => {
  test.each(['SIGINT', 'SIGKILL'])('all threads work, and are free after %s', async (signal) => {
    const { worker, run, length } = await cluster(HEAVY);
    await worker('--workers=3', '--plugin=root.ts');
    const heavy = run();
    await until(async () => (await length('active')) === 3);
    await heavy.kill(signal);
    await until(async () => (await length('active')) + (await length('wait')) === 0);
    expect(await length('active')).toBe(0);
  });

  test('a database that does not exist, or a user without scripts, is an error', async () => {
    const { url, redis, cwd } = await cluster(longRun(1000));
    await redis.acl('SETUSER', 'meek', 'on', `>${PASSWORD}`, '~*', '+@all', '-@scripting');
    for (const [address, reason] of [
      [`${url}/99`, 'cannot select database 99'],
      [url.replace('//', '//meek'), 'the right to run scripts'],
    ]) {
      for (const command of [['worker'], ['run', 'run.yaml']]) {
        expect(await boxball([...command, '--redis', address], { cwd })).toMatchObject({
          status: 1,
          stderr: expect.stringContaining(reason),
        });
      }
    }
  });

  test('rights that are taken away later are told of on both sides', async () => {
    const { redis, worker, run } = await cluster(longRun(1e9));
    const helper = await worker('--workers=1', '--plugin=root.ts');
    const running = run();
    await until(async () => (await redis.keys('*lease*')).length > 0);
    await redis.acl('SETUSER', 'default', '-@scripting');
    expect((await running.ended).stderr).toContain('Redis refused');
    await says(helper, 'Redis refused');
  });

  test('a run outlives its wait list, a frozen Redis, and its only worker', async () => {
    const { cwd, redis, worker, run, length, signal } = await cluster(longRun(20_000, 20_000, 200));
    const running = run();
    await until(async () => (await length('wait')) === 2);
    await redis.del('bull:boxball:wait');
    await until(async () => (await length('wait')) === 2);

    signal('SIGSTOP');
    await says(running, 'does not answer');
    signal('SIGCONT');
    await says(running, 'Redis is back');

    const own = await worker('--workers=1', '--plugin=root.ts');
    await until(async () => (await length('wait')) + (await length('active')) === 2);
    await until(async () => (await redis.get('bull:boxball:id')) > 5);
    await own.kill('SIGTERM');
    const stranger = await worker('--workers=1');
    await says(stranger, 'refused a chunk');
    await worker('--workers=1', '--plugin=root.ts');
    const local = await boxball(['run', 'run.yaml', '--json'], { cwd });
    expect(rowsOf(await running.ended)).toBe(rowsOf(local));
  });

  test("the server's runs wait while Redis is down", async () => {
    const { cwd, url, start, stop, worker } = await cluster({});
    await stop();
    const { call, finished } = await serve(cwd, '--redis', url);
    const { id } = (await call('/api/runs', config(600))).json;
    await until(async () => (await call(`/api/runs/${id}`)).json.notice.includes('waits for it'));
    await start();
    await worker('--workers=1');
    expect(await finished(id)).toMatchObject({ status: 'done', complete: true });
  });
});
