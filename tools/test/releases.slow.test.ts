/**
 * The two promises: programs and configs written against a release keep working, and what it stored
 * opens whole. record-release.js recorded each folder of data from the commit that RELEASES names.
 */
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { inThisThread, toJson } from '@boxball/pipeline';
import { loadConfig, mergeStores, readResult, runPlan } from '@boxball/runner';
import { describe, expect, test } from 'vitest';
import { serve } from '../../apps/server/test/serve.js';
import { publicNames } from './public-names.js';
import { ROOT, runCommand, scratchFolder } from './run-command.js';

const RELEASES = { a1849b8: 'release-1', a8f19a8: 'release-2', '49c50b9': 'release-3' };

/** Math.log and Math.hypot may differ in their last bit between versions of Node. */
const rounded = (table) =>
  table.map((cells) => cells.map((cell) => cell?.toPrecision?.(12) ?? cell));

function expectRows({ rows }, expected) {
  const fields = ['observable', 'quantity', 'at', 'samples', 'value', 'error'];
  const found = JSON.parse(toJson(rows)).map((row) => fields.map((field) => row[field]));
  expect(rounded(found)).toEqual(rounded(expected));
}

async function run(folder, name, settings, options) {
  const file = join(folder, 'configs', `${name}.yaml`);
  const { plan, plugins } = await loadConfig(readFileSync(file), { file, settings });
  return runPlan(plan, { executor: inThisThread(plugins.registry), plugins, ...options });
}

describe.each(Object.entries(RELEASES))('the release %s', (_, data) => {
  const release = join(ROOT, 'tools/test/data', data);
  const read = (file) => readFileSync(join(release, file), 'utf8');
  const recorded = JSON.parse(read('rows.json'));

  function copyOfRelease() {
    const folder = scratchFolder();
    cpSync(release, folder, { recursive: true });
    return folder;
  }

  describe.each(Object.entries(recorded.configs))('%s', (name, { stored, extended }) => {
    test('the config keeps its digits', async () => {
      expectRows(await run(release, name, []), stored);
    });

    test('the store opens whole, and extends to the same rows', async () => {
      const folder = copyOfRelease();
      const out = join(folder, 'stores', name);
      const result = await readResult(out);
      expect(result.complete).toBe(true);
      expectRows(result, stored);
      expectRows(await run(folder, name, ['samples=700'], { out }), extended);
    });
  });

  test('a shard of then merges with a shard of now', async () => {
    const folder = copyOfRelease();
    const [then, now, whole] = ['shard', 'now', 'whole'].map((name) =>
      join(folder, 'stores', name),
    );
    await run(folder, 'capacities', ['samples=700'], { out: now, shard: { index: 1, count: 2 } });
    await mergeStores([then, now], whole);
    expectRows(await readResult(whole), recorded.configs.capacities.extended);
  });

  test('a target error stops at the same samples', async () => {
    const targetError = { error: 0.02, relative: true };
    expectRows(
      await run(release, 'capacities', ['samples=1e6'], { targetError }),
      recorded.targeted,
    );
  });

  test("the server lists the release's runs, and has its routes", async () => {
    const folder = scratchFolder();
    cpSync(join(release, 'stores/server'), join(folder, 'runs'), { recursive: true });
    const { call } = await serve(folder);
    const [{ id, status }] = (await call('/api/runs')).json;
    expect(status).toBe('done');
    expectRows((await call(`/api/runs/${id}`)).json, recorded.configs.capacities.stored);
    const { paths } = (await call('/api/openapi.json')).json;
    const routes = read('routes.txt').trimEnd().split('\n');
    const exists = ([method, path]) => paths[path]?.[method];
    expect(routes.filter((route) => !exists(route.split(' ')))).toEqual([]);
  });

  test('every export, member, command and flag still exists', async () => {
    const now = new Set(await publicNames(ROOT));
    const then = read('names.txt').trimEnd().split('\n');
    expect(then.filter((name) => !now.has(name))).toEqual([]);
  });

  test('a program of then compiles strictly, and prints the same', async () => {
    const cwd = scratchFolder({ 'program.mts': read('program.ts') });
    symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'));
    const flags = '--strict --skipLibCheck --module nodenext --target es2023 --types node'.split(
      ' ',
    );
    const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
    const compiled = await runCommand(process.execPath, [compiler, ...flags, 'program.mts'], {
      cwd,
    });
    expect(compiled).toMatchObject({ status: 0, stdout: '' });
    const { stdout, stderr } = await runCommand(process.execPath, ['program.mjs'], { cwd });
    expect({ stdout, stderr }).toEqual({ stdout: read('program.txt'), stderr: '' });
  });
});
