import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { readStatus } from '@boxball/runner';
import { expect, test } from 'vitest';
import { longRun, rowsOf, RUN } from '../../../tools/test/long-run.js';
import { boxball, scratchFolder, startBoxball, until } from '../../../tools/test/run-command.js';

test('20 kills at random moments change no digit', async () => {
  const cwd = scratchFolder(longRun(1e9, 200, 20));
  const status = () => readStatus(join(cwd, 'out'));
  for (let kill = 0; kill < 20; kill++) {
    const before = kill ? status().samples : 0;
    const run = startBoxball(RUN, { cwd });
    // Half of them fall in the start-up, half among the checkpoints.
    await until(() => (kill % 2 ? status().samples > before : status().running));
    await sleep((kill * 37) % 90);
    expect((await run.kill()).status).toBe('SIGKILL');
  }
  const goal = ['--set', `samples=${status().samples + 50_000}`];
  expect(status().samples).toBeGreaterThan(5000);
  const [resumed, fresh] = await Promise.all([
    boxball([...RUN, ...goal], { cwd }),
    boxball(['run', 'run.yaml', '--json', ...goal], { cwd }),
  ]);
  expect(rowsOf(resumed)).toBe(rowsOf(fresh));
});
