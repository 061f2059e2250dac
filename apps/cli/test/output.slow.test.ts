/** Finished work reaches the files, whatever becomes of the terminal. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BIN, boxball, runCommand, scratchFolder } from '../../../tools/test/run-command.js';

const config = (observables, rest = '') => `samples: 200
lattice: { sites: 1500 }
state: { use: iid, density: 0.3 }
dynamics: { capacity: 3, steps: 0 }
observables: [${observables}]
${rest}`;

async function inShell(redirection, observables = 'mean-current') {
  const cwd = scratchFolder({ 'a.yaml': config(observables) });
  const script = `"$0" "$1" run a.yaml --workers 1 --all --out out ${redirection}`;
  const outcome = await runCommand('sh', ['-c', script, process.execPath, BIN], { cwd });
  const { complete } = JSON.parse(readFileSync(join(cwd, 'out/result.json')));
  return { ...outcome, written: complete && existsSync(join(cwd, 'out/report.html')) };
}

test('nobody reads either stream', async () => {
  const outcome = await inShell('2>&1 | true', '{ use: density-profile, bin: 1 }');
  expect(outcome.written).toBe(true);
});

test.runIf(existsSync('/dev/full'))('standard output is full', async () => {
  const { status, stderr, written } = await inShell('>/dev/full');
  expect({ status, written }).toEqual({ status: 1, written: true });
  expect(stderr).toMatch(/\nerror: cannot write to standard output: the disk is full\n$/);
});

const plugin = (hooks) => ({
  'a.yaml': config('mine', 'plugins: [./p.ts]'),
  'p.ts': `import { site } from '@boxball/observables';
console.log('loading');
export default { name: 'mine',
  measure: (frame) => (console.log('measuring'), { balls: frame.total(site()) }),
  ${hooks} };`,
});

test('what a plugin prints goes to standard error', async () => {
  const cwd = scratchFolder(plugin(''));
  const { stdout, stderr } = await boxball(['run', 'a.yaml', '--json', '--workers=1'], { cwd });
  expect(JSON.parse(stdout).rows).toHaveLength(1);
  expect(stderr).toMatch(/loading[^]*measuring/);
});

test('a plugin that ends the process is no success', async () => {
  const cwd = scratchFolder(plugin('check: () => process.exit(0)'));
  expect(await boxball(['run', 'a.yaml'], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/error: a plugin called process.exit .*p\.ts:5/),
  });
});
