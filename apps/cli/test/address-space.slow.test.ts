/** Runs under the caps on addresses that clusters set. */
import { spawn } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { compiler } from '../../../tools/test/compiler.js';
import { rowsOf } from '../../../tools/test/long-run.js';
import { BIN, boxball, runCommand, scratchFolder, until } from '../../../tools/test/run-command.js';

const CONFIG = `samples: 8192
lattice: { sites: 2000 }
state: { use: iid, density: 0.3 }
dynamics: { capacity: 3, steps: 4 }
observables: [density-profile]
sweep: { dynamics.capacity: [2, 3] }
`;
const RUN = ['run', 'run.yaml', '--json'];
const set = (...settings) => settings.flatMap((setting) => ['--set', setting]);

function withCap(gibibytes, args) {
  const script = `ulimit -c 0; ulimit -v ${gibibytes * 2 ** 20}; exec "$@"`;
  return ['-c', script, 'sh', process.execPath, BIN, ...args];
}

const capped = (gibibytes, args, cwd) => runCommand('sh', withCap(gibibytes, args), { cwd });

describe.runIf(process.platform === 'linux')('under ulimit -v', () => {
  test.each([
    [2, 64, 'wasm'],
    [3, 1, 'wasm'],
    [4, 2, compiler ? 'native' : 'wasm'],
    [5, 1, 'auto'],
    [8, 64, 'auto'],
  ])('of %i GiB, %i workers on %s write their figures', async (cap, workers, backend) => {
    const cwd = scratchFolder({ 'run.yaml': CONFIG });
    const flags = ['--workers', `${workers}`, '--backend', backend, '--figures', 'svg,pdf,png'];
    const { status, stderr } = await capped(cap, [...RUN, ...flags, '--out', 'o'], cwd);
    expect(status, stderr).toBe(0);
    expect(readdirSync(join(cwd, 'o')).join()).toMatch(/\.pdf.*\.png.*\.svg/);
  });

  test('rings that outgrow their memory give the same rows', async () => {
    const cwd = scratchFolder({ 'run.yaml': CONFIG });
    const args = [...RUN, '--backend', 'wasm', ...set('samples=256', 'lattice.sites=1e6')];
    const limited = await capped(2, [...args, ...set('observables=[soliton-density]')], cwd);
    expect(limited.status, limited.stderr).toBe(0);
    const free = await boxball([...args, ...set('observables=[soliton-density]')], { cwd });
    expect(rowsOf(limited)).toBe(rowsOf(free));
  });

  test('rings that do not fit are refused in words', async () => {
    const cwd = scratchFolder({ 'run.yaml': CONFIG });
    const large = set(
      'samples=128',
      'lattice={sites: 1e7, box: 8}',
      'state={use: iid, fugacity: 0.5}',
    );
    const { status, stderr } = await capped(1.5, [...RUN, ...large], cwd);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/refused the memory.*ulimit -v/)]);
  });

  test('a PNG that does not fit costs a warning, and no other file', async () => {
    const cwd = scratchFolder({ 'run.yaml': CONFIG });
    const large = set(
      'sweep={}',
      'observables=[{use: transfer, x: [0, 20, 40, 60], times: [1, 2, 3, 4]}]',
      'figures.transfer.probability.size=[2000, 2000]',
    );
    const { status, stderr } = await capped(
      1.5,
      [...RUN, ...large, '--out', 'o', '--figures', 'png'],
      cwd,
    );
    expect([status, stderr]).toEqual([0, expect.stringContaining('too large for the memory')]);
    expect(readdirSync(join(cwd, 'o'))).toContain('report.html');
  });

  test("the server's threads reserve as little as those of a run", async () => {
    const plugin = `import { appendFileSync } from 'node:fs';
import { isMainThread, resourceLimits } from 'node:worker_threads';
export default { name: 'nothing', measure: (frame) => ({ zero: new Float64Array(frame.size) }) };
if (!isMainThread) appendFileSync('ranges', resourceLimits.codeRangeSizeMb + ' ');`;
    const cwd = scratchFolder({ 'limits.mjs': plugin });
    const flags = ['--port=0', '--workers=1', '--backend=wasm', '--plugin=limits.mjs'];
    const server = spawn('sh', withCap(8, ['serve', ...flags]), { cwd });
    onTestFinished(() => void server.kill());
    let stderr = '';
    server.stderr.on('data', (text) => (stderr += text));
    const [url] = await until(() => /http:\S+/.exec(stderr));
    const body = CONFIG.replace('density-profile', 'nothing');
    const { id } = await (await fetch(`${url}/api/runs`, { method: 'POST', body })).json();
    await (await fetch(`${url}/api/runs/${id}/events`)).text();
    // The analyst, the driver, and the thread that computes.
    expect(readFileSync(join(cwd, 'ranges'), 'utf8')).toBe('48 48 48 ');
  });

  test("a library's WebAssembly reserves little, and can still grow", async () => {
    // The module exports a memory of one page that states no largest size.
    const plugin = `import { readFileSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
export default [];
const size = () => Number(/VmSize:\\s+(\\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]);
if (isMainThread) {
  const before = size();
  const bytes = Buffer.from('0061736d010000000503010001070501016d0200', 'hex');
  const { instance } = await WebAssembly.instantiate(bytes);
  console.error('sparing', size() - before < 2 ** 18, instance.exports.m.grow(5000));
}`;
    const cwd = scratchFolder({ 'run.yaml': CONFIG, 'library.mjs': plugin });
    const { stderr } = await capped(8, [...RUN, ...set('plugins=[./library.mjs]')], cwd);
    expect(stderr).toContain('sparing true 1');
  });
});
