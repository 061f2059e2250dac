import { nativeBackend } from '@boxball/circuit/native';
import { describe, expect, test } from 'vitest';
import { compiler } from '../../../tools/test/compiler.js';
import { boxball, scratchFolder } from '../../../tools/test/run-command.js';

describe('--backend', () => {
  // Large enough to repay compiling. T_1 is the quickest way there.
  const input = `{ samples: 512, lattice: { sites: 30000 }, state: { use: iid, density: 0.5 },
    dynamics: { capacity: 1, steps: 10000 }, observables: [mean-current] }`;
  const run = (CC, ...flags) =>
    boxball(['run', '-', '--json', '--workers=1', ...flags], { input, env: { CC } });

  test('native is an error without a compiler', async () => {
    expect(await run('no-such-compiler', '--backend=native')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^error: .*C compiler.*no-such-compiler was not found.*\n$/),
    });
  });

  test.runIf(compiler)('auto takes a compiler that works, and does without one', async () => {
    const [works, fails] = [await run(compiler), await run('false')].map(({ stdout }) =>
      JSON.parse(stdout),
    );
    expect([works.backend, fails.backend]).toEqual(['native', 'wasm']);
    expect(works.rows).toEqual(fails.rows);
    expect(works.warnings).toEqual([]);
    expect(fails.warnings).toEqual([expect.stringContaining('runs on WebAssembly')]);
  });
});

test.runIf(compiler).each([
  [
    'kernels that take longer to compile than the run',
    `{ samples: 4096, lattice: { sites: 1000, colours: 7, box: 8 }, dynamics: { capacity: 10, steps: 4 },
      state: { use: iid, fugacity: [0.5, 0.4, 0.3, 0.2, 0.15, 0.1, 0.05] }, observables: [transfer] }`,
  ],
  [
    'rings that pass 4 GB in its wider words',
    `{ samples: 256, lattice: { sites: 5e6, colours: 7 }, dynamics: { capacity: 2, steps: 1 },
      state: { use: iid, density: [0.1, 0.08, 0.06, 0.05, 0.04, 0.03, 0.02] }, observables: [mean-current] }`,
  ],
])('auto does without native code for %s', async (name, input) => {
  const env = { XDG_CACHE_HOME: scratchFolder() };
  const { backend, complete } = JSON.parse(
    (await boxball(['run', '-', '--json'], { input, env })).stdout,
  );
  expect(complete).toBe(true);
  if (!name.includes('4 GB') || nativeBackend().createMachine().wordBytes > 16)
    expect(backend).toBe('wasm');
});
