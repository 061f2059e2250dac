import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { boxball, ROOT, runCommand, scratchFolder } from '../../../tools/test/run-command.js';

test('a new plugin has its types, runs on two threads, and is listed', async () => {
  const cwd = scratchFolder();
  await boxball(['plugin', 'new', 'demo'], { cwd });
  const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
  const checked = await runCommand(process.execPath, [compiler, '--strict'], { cwd });
  expect(checked).toMatchObject({ status: 0, stdout: '' });
  const run = await boxball(['run', 'demo.yaml', '--workers', '2', '--json'], { cwd });
  expect(JSON.parse(run.stdout).verdict).toMatchObject({ status: 'agrees', compared: 6 });
  const list = await boxball(['observables', '--plugin', 'demo.ts', '--json'], { cwd });
  expect(JSON.parse(list.stdout).observables.at(-1)).toMatchObject({
    name: 'demo',
    options: { distance: { default: 1 } },
  });
});

test.each([
  ['kept', 'exists already'],
  ['../up', 'needs a name of letters'],
  ['transfer', 'built-in'],
])('plugin new %s is refused', async (name, message) => {
  const cwd = scratchFolder({ 'kept.yaml': 'mine' });
  expect(await boxball(['plugin', 'new', name], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expect(readFileSync(join(cwd, 'kept.yaml'), 'utf8')).toBe('mine');
});
