/** The ways of a shared cluster: limits, signals and quotas. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readStatus } from '@boxball/runner';
import { expect, test } from 'vitest';
import { compiler } from '../../../tools/test/compiler.js';
import { longRun, RUN } from '../../../tools/test/long-run.js';
import { boxball, scratchFolder, startBoxball, until } from '../../../tools/test/run-command.js';

const samplesIn = (cwd) => readStatus(join(cwd, 'out')).samples;
const resultIn = (cwd) => JSON.parse(readFileSync(join(cwd, 'out/result.json')));

test.each([
  ['SIGUSR1', 138],
  ['SIGUSR2', 140],
  ['SIGXCPU', 152],
])('%s stops a run as SIGTERM does', async (signal, status) => {
  const cwd = scratchFolder(longRun(1e9));
  const run = startBoxball(RUN, { cwd });
  await until(() => samplesIn(cwd) > 0);
  const stopped = await run.kill(signal);
  expect(stopped.stderr).not.toContain('Debugger');
  if (process.platform === 'linux') expect(stopped.status).toBe(status);
  expect(resultIn(cwd).rows[0].samples).toBe(samplesIn(cwd));
});

test('a run without a terminal goes on after a hang-up', async () => {
  const cwd = scratchFolder(longRun(1e9));
  const run = startBoxball(RUN, { cwd });
  await until(() => samplesIn(cwd) > 0);
  run.kill('SIGHUP');
  for (let round = 0; round < 3; round++) {
    const before = samplesIn(cwd);
    await until(() => samplesIn(cwd) > before);
  }
  expect((await run.kill('SIGTERM')).status).toBe(143);
});

test('an extension that is killed leaves no result marked complete', async () => {
  const cwd = scratchFolder(longRun(1000));
  await boxball(RUN, { cwd });
  const run = startBoxball([...RUN, '--set', 'samples=1e9'], { cwd });
  await until(() => samplesIn(cwd) > 1000);
  await run.kill();
  expect(resultIn(cwd)).toMatchObject({ complete: false, config: { samples: 1e9 } });
});

test.runIf(compiler)('a full cache costs a warning, and neither speed nor the run', async () => {
  const cwd = scratchFolder(longRun(600));
  // Everything that is written into the cache fails, as it does past a quota.
  const cc = `#!/bin/sh\ncase "$*" in *full-cache*) echo 'No space left' >&2; exit 1;; esac\nexec ${compiler} "$@"`;
  writeFileSync(join(cwd, 'cc'), cc, { mode: 0o755 });
  const fullDisk = `const fs = require('node:fs');
const { writeFileSync } = fs;
fs.writeFileSync = (path, ...rest) =>
  writeFileSync(String(path).includes('full-cache') ? '/dev/full' : path, ...rest);`;
  writeFileSync(join(cwd, 'full-disk.cjs'), fullDisk);
  const env = {
    CC: join(cwd, 'cc'),
    XDG_CACHE_HOME: join(cwd, 'full-cache'),
    NODE_OPTIONS: `--require ${join(cwd, 'full-disk.cjs')}`,
  };
  const { stdout, stderr } = await boxball([...RUN, '--backend=native'], { cwd, env });
  expect(JSON.parse(stdout), stderr).toMatchObject({
    backend: 'native',
    warnings: [expect.stringContaining('cannot be kept in')],
  });
});
