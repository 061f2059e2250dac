import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { boxball, scratchFolder } from '../../../tools/test/run-command.js';

test('a target goes by its label, and paper scale first says how long it takes', async () => {
  const cwd = scratchFolder();
  const { stdout, stderr } = await boxball(
    ['reproduce', 'fig:eta', '--scale', 'paper', '--out', 'o', '--json'],
    { cwd },
  );
  expect(JSON.parse(stdout)).toMatchObject({
    status: 'agrees',
    targets: [{ name: 'generalized-currents' }],
  });
  expect(stderr).toMatch(/Expected to take about[^]*100%[^]*Report: o.report\.html\n$/);
  expect(readdirSync(join(cwd, 'o', 'generalized-currents'))).toContain(
    'generalized-currents-3-2.svg',
  );
});

test('an unknown target exits with 2', async () => {
  expect(await boxball(['reproduce', 'fig:drud'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"fig:drude"?'),
  });
});
