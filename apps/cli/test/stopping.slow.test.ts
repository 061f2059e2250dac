/** Each of these jobs would take hours, so a command that ignored its signal would never end. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compiler } from '../../../tools/test/compiler.js';
import { longRun } from '../../../tools/test/long-run.js';
import { scratchFolder, startBoxball, until } from '../../../tools/test/run-command.js';

const ENDLESS = longRun(512, 1e5, 1e9);
const SAMPLE = ['sample', 'run.yaml', '--times', '1e9'];

test.each([
  ['SIGINT', 130],
  ['SIGTERM', 143],
])('sample stops at %s within its first piece, and leaves no file', async (signal, status) => {
  const cwd = scratchFolder(ENDLESS);
  const sample = startBoxball([...SAMPLE, '--out', 'x.npy', '--backend', 'wasm'], { cwd });
  await until(() => readdirSync(cwd).some((name) => name.endsWith('.tmp')));
  expect((await sample.kill(signal)).status).toBe(status);
  expect(readdirSync(cwd).sort()).toEqual(Object.keys(ENDLESS).sort());
});

test('a command that is busy on its own thread stops at a warning of a batch system', async () => {
  const plugin =
    "export default { name: 'root', measure() { require('fs').writeFileSync('busy', ''); for (;;); } };";
  const cwd = scratchFolder({ ...longRun(1), 'root.ts': plugin });
  const command = startBoxball(['plugin', 'test', 'run.yaml'], { cwd });
  await until(() => existsSync(join(cwd, 'busy')));
  expect((await command.kill('SIGUSR1')).status).toBe('SIGUSR1');
});

function isRunning(pid) {
  try {
    return !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

test.runIf(compiler).each([
  [['run', 'run.yaml', '--workers', '1'], 'SIGTERM'],
  [['run', 'run.yaml', '--backend', 'native'], 'SIGKILL'],
  [[...SAMPLE, '--out', 'x.npy'], 'SIGINT'],
])('%j ends at %s with its compiler, and leaves no file of it', async (args, signal) => {
  const script = `case "$*" in *-shared*) sleep 9999 & echo $! > pid; wait;; esac; exec '${compiler}' "$@"`;
  const cwd = scratchFolder({ ...ENDLESS, 'cc.sh': script });
  const env = { CC: 'sh cc.sh', XDG_CACHE_HOME: cwd };
  const command = startBoxball(args, { cwd, env });
  const pid = await until(() => parseInt(readFileSync(join(cwd, 'pid'), 'utf8')));
  expect(isRunning(pid)).toBe(true);
  await command.kill(signal);
  const leftovers = () =>
    readdirSync(cwd, { recursive: true }).filter((name) => /build|tmp$/.test(name));
  await until(() => !isRunning(pid) && leftovers().length === 0);
});
