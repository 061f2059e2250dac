import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CHANGES, changingPlugins, DATA } from '../../../tools/test/changing-plugins.js';
import { rowsOf } from '../../../tools/test/long-run.js';
import { redisServer, startRedis } from '../../../tools/test/redis-server.js';
import { boxball, scratchFolder, startBoxball, until } from '../../../tools/test/run-command.js';
import { serve } from '../../server/test/serve.js';

const edited = (change) => JSON.stringify({ ...DATA, ...change });
const project = (change) => scratchFolder({ ...changingPlugins(), 'other.json': edited(change) });
const OTHER = { PLUGIN_DATA: 'other.json' };

test('a server does not resume a run whose plugin has changed', async () => {
  const cwd = project();
  const flags = ['--plugin', 'plugins.ts', '--workers', '1'];
  const first = await serve(cwd, ...flags);
  const text = changingPlugins()['run.yaml'];
  const config = text.replace(/^plugins.*/, '').replace('512', '1e9');
  const { id } = (await first.call('/api/runs', config)).json;
  await until(async () => (await first.call(`/api/runs/${id}`)).json.samples > 0);
  await first.kill('SIGTERM');
  writeFileSync(join(cwd, 'data.json'), edited({ weight: 2 }));
  expect(await (await serve(cwd, ...flags)).finished(id)).toMatchObject({
    status: 'failed',
    error: expect.stringMatching(/computes something else .* samples in/),
  });
});

describe.skipIf(!redisServer)('with Redis', () => {
  async function cluster(change) {
    const [cwd, { url }] = [project(change), await startRedis()];
    async function worker(env) {
      const flags = ['--redis', url, '--workers=1', '--backend=wasm', '--plugin=plugins.ts'];
      const started = startBoxball(['worker', ...flags], { cwd, env });
      await until(() => started.output.stderr.includes('Waiting'));
      return started;
    }
    return { cwd, worker, run: ['run', 'run.yaml', '--json', '--redis', url] };
  }

  test.each(CHANGES)('a worker with a change to %s is refused', async (_, change, message) => {
    const { cwd, worker, run } = await cluster(change);
    await worker(OTHER);
    expect(await boxball(run, { cwd, timeout: 30_000 })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    });
  });

  test('a plugin that calls Math.random runs on workers, with a warning', async () => {
    const { cwd, worker, run } = await cluster({});
    const text = changingPlugins()['plugins.ts'].replace('* balls', '* Math.random()');
    writeFileSync(join(cwd, 'plugins.ts'), text);
    await worker();
    const { status, stderr } = await boxball([...run, '--set=samples=3000'], {
      cwd,
      timeout: 30_000,
    });
    expect([status, stderr.match(/do not repeat/g)]).toEqual([0, ['do not repeat']]);
  });

  test('a store refuses the run before any worker is there', async () => {
    const { cwd, run } = await cluster({ weight: 2 });
    await boxball(['run', 'run.yaml', '--out=out'], { cwd });
    const more = [...run, '--out=out', '--set=samples=700'];
    expect((await boxball(more, { cwd, env: OTHER, timeout: 30_000 })).status).toBe(2);
  });

  test('a worker that differs and joins late adds nothing', async () => {
    const { cwd, worker, run } = await cluster({ weight: 2 });
    const size = ['--set=samples=40000', '--set=lattice.sites=5000', '--set=dynamics.steps=200'];
    const own = await worker();
    const running = startBoxball([...run, ...size, '--out=out', '--checkpoint=0.01s'], { cwd });
    const status = () => boxball(['status', 'out', '--json'], { cwd });
    await until(async () => JSON.parse((await status()).stdout).samples > 0);
    await own.kill('SIGTERM');
    await worker(OTHER);
    await until(() => running.output.stderr.includes('a worker refused the run'));
    await worker();
    const local = await boxball(['run', 'run.yaml', '--json', ...size], { cwd });
    expect(rowsOf(await running.ended)).toBe(rowsOf(local));
  });
});
