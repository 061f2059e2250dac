import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { boxball, ROOT, scratchFolder } from '../../../tools/test/run-command.js';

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

test('a target that was run with the total estimator is kept beside the new run', async () => {
  const cwd = scratchFolder();
  const config = join(ROOT, 'examples/paper/rate-function.yaml');
  const total = ['--set', 'observables=[transfer]', '--set', 'samples=10'];
  await boxball(['run', config, ...total, '--out', 'o/rate-function'], { cwd });
  const { status, stderr } = await boxball(['reproduce', 'fig:G', '--out', 'o'], { cwd });
  expect([status, stderr]).toEqual([0, expect.stringContaining('rate-function-total')]);
  const kept = await boxball(['status', 'o/rate-function-total', '--json'], { cwd });
  expect(JSON.parse(kept.stdout)).toMatchObject({ complete: true, samples: 30 });
});

test('a target that was run with more samples is kept too, and one that is unchanged resumes', async () => {
  const cwd = scratchFolder();
  const config = join(ROOT, 'examples/paper/one-step.yaml');
  await boxball(['run', config, '--set', 'samples=5', '--out', 'o/one-step'], { cwd });
  const reproduce = () => boxball(['reproduce', 'one-step', '--out', 'o'], { cwd });
  expect(await reproduce()).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('one-step-earlier'),
  });
  rmSync(join(cwd, 'o/one-step-earlier'), { recursive: true });
  expect((await reproduce()).stderr).not.toContain('kept');
});

test('an unknown target exits with 2', async () => {
  expect(await boxball(['reproduce', 'fig:drud'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"fig:drude"?'),
  });
});
