import { describe, expect, test } from 'vitest';
import { compiler } from '../../../tools/test/compiler.js';
import { boxball } from '../../../tools/test/run-command.js';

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
