import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { compiler } from '../../../tools/test/compiler.js';
import { ROOT, runCommand, scratchFolder } from '../../../tools/test/run-command.js';
import { nativeBackend } from '../src/native/index.js';

afterEach(() => vi.unstubAllEnvs());

/** The lanes of a counter that adds 1 at each of five sites. */
const PROGRAM = `import { ONE, readLanes } from '@boxball/circuit';
import { nativeBackend } from '@boxball/circuit/native';
const machine = nativeBackend({ cache: process.argv[1] }).createMachine();
const counters = machine.allocate(3);
const site = () => ({ registers: [], counts: [[ONE]] });
machine.compile({ inputs: 0, registers: 0, counters: [3], site })(5, 0, counters);
console.log(...new Set(readLanes(machine, counters, 3)));`;

async function expectToCount(cache, env) {
  const args = ['--input-type=module', '--eval', PROGRAM, cache];
  expect(await runCommand(process.execPath, args, { cwd: ROOT, env })).toEqual({
    status: 0,
    stdout: '5\n',
    stderr: '',
  });
}

const addons = (cache) =>
  readdirSync(cache, { recursive: true })
    .filter((name) => name.endsWith('.node'))
    .map((name) => join(cache, name));

test('a missing compiler is named', () => {
  vi.stubEnv('CC', 'no-such-compiler');
  expect(() => nativeBackend()).toThrow('no-such-compiler was not found');
});

describe.runIf(compiler)('the cache', () => {
  test('is filled by several processes at once, and then spares the compiler', async () => {
    const folder = scratchFolder({ 'cc.sh': `echo "$*" >> "$0.log"; exec '${compiler}' "$@"` });
    const [cache, log] = [join(folder, 'cache'), join(folder, 'cc.sh.log')];
    const env = { CC: `sh ${join(folder, 'cc.sh')}` };
    await Promise.all([1, 2, 3].map(() => expectToCount(cache, env)));
    expect(readFileSync(log, 'utf8')).toContain('-shared');
    rmSync(log);
    await expectToCount(cache, env);
    expect(readFileSync(log, 'utf8')).not.toContain('-shared');
  });

  test('replaces a damaged kernel, and keeps unlike compilers apart', async () => {
    const cache = scratchFolder();
    await expectToCount(cache);
    for (const path of addons(cache)) writeFileSync(path, readFileSync(path).subarray(0, 3000));
    await expectToCount(cache);
    const before = readdirSync(cache).length;
    await expectToCount(cache, { CC: `${compiler} -DANOTHER` });
    expect(readdirSync(cache)).toHaveLength(2 * before);
  });

  test('is done without where it cannot be written', async () => {
    await expectToCount(join(scratchFolder({ file: '' }), 'file', 'cache'));
  });
});
