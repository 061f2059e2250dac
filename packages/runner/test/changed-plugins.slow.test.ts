import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inThisThread } from '@boxball/pipeline';
import { ruleFingerprint } from '@boxball/pipeline/internal';
import { describe, expect, test } from 'vitest';
import { CHANGES, changingPlugins, DATA } from '../../../tools/test/changing-plugins.js';
import { scratchFolder } from '../../../tools/test/run-command.js';
// The built files, since a worker thread cannot start from the source.
import * as runner from '../dist/index.js';
import { readSealed, writeSealed } from '../dist/store/format.js';

function project(files) {
  const folder = scratchFolder({ ...changingPlugins(), ...files });
  const at = (name) => join(folder, name);
  const edit = (change) => writeFileSync(at('data.json'), JSON.stringify({ ...DATA, ...change }));
  const load = (settings = []) =>
    runner.loadConfig(readFileSync(at('run.yaml')), { file: at('run.yaml'), settings });
  async function run(out, settings, options) {
    const { plan, plugins } = await load(settings);
    const executor = inThisThread(plugins.registry);
    return runner.runPlan(plan, { executor, plugins, out: at(out), ...options });
  }
  const shard = (index) => run(`part${index}`, [], { shard: { index, count: 2 } });
  const merge = (parts, out) => runner.mergeStores(parts.map(at), at(out));
  const filesOf = (out) =>
    readdirSync(at(out), { recursive: true })
      .filter((name) => name.endsWith('.msgpack'))
      .map((name) => join(at(out), name));
  const contents = (out) => filesOf(out).map((path) => readFileSync(path, 'base64'));
  /** Makes a store look like that of an earlier release. */
  function forget(out, ...fields) {
    for (const path of filesOf(out)) {
      const entries = Object.entries(readSealed(path).value);
      writeSealed(path, Object.fromEntries(entries.filter(([key]) => !fields.includes(key))));
    }
  }
  return { at, edit, load, run, shard, merge, contents, forget };
}

const expectRefusal = (promise, message) =>
  expect(promise).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });

describe.each(CHANGES)('a change to %s', (_, change, message) => {
  test('gets no more samples and no more points into a store', async () => {
    const { edit, run, contents } = project();
    await run('out');
    const before = contents('out');
    edit(change);
    await expectRefusal(run('out', ['samples=700']), message);
    await expectRefusal(run('out', ['sweep={ dynamics.steps: [3, 4] }']), message);
    expect(contents('out')).toEqual(before);
    edit({});
    const extended = await run('out', ['samples=700']);
    expect(extended).toEqual({
      ...(await run('new', ['samples=700'])),
      timing: extended.timing,
    });
  });

  test('is refused by a merge, in whichever part it is', async () => {
    const { at, edit, shard, merge, contents } = project();
    await shard(1);
    cpSync(at('part1'), at('whole'), { recursive: true });
    edit(change);
    await shard(2);
    await expectRefusal(merge(['part2'], 'whole'), message);
    expect(contents('whole')).toEqual(contents('part1'));
    edit({});
    await expectRefusal(merge(['part1', 'part2'], 'sum'), /samples in .*part2/);
    expect(contents('sum')).toEqual([]);
  });

  test('is refused in one thread of a run', async () => {
    const { edit, load } = project();
    const { plan, plugins } = await load(['samples=1024']);
    edit(change);
    const threads = [plugins, (await load()).plugins].map(({ registry }) => inThisThread(registry));
    // With room for two, both chunks set out before either is back.
    for (const concurrency of [1, 2]) {
      let turn = 0;
      const executor = { concurrency, run: (chunk) => threads[turn++ % 2].run(chunk) };
      await expectRefusal(runner.runPlan(plan, { executor, plugins }), message);
    }
  });
});

test('a thread that builds another table than the main one is refused', async () => {
  const { edit, load } = project();
  const { plan, plugins } = await load();
  edit({ rare: 2 });
  const executor = runner.createThreadPool({ workers: 1, plugins });
  const running = runner.runPlan(plan, { executor, plugins }).finally(executor.close);
  await expectRefusal(running, /another table/);
});

test('a report, also with new estimates, is held to the table and the coins', async () => {
  const { at, edit, run, shard, merge } = project();
  await Promise.all([run('out'), shard(1), shard(2)]);
  expect(await merge(['part1', 'part2'], 'whole')).toEqual([]);
  for (const change of [{ rare: 2 }, { chance: 1e-12 }]) {
    edit(change);
    const plugins = await runner.loadPlugins([at('plugins.ts')]);
    for (const out of ['out', 'whole'])
      for (const read of [runner.readResult, runner.reestimate])
        await expectRefusal(read(at(out), plugins), /another table/);
  }
});

test('the witness shows a change past the samples of the trial', async () => {
  const { edit, run } = project();
  await run('out');
  edit({ weight: 2, from: 256 });
  await expectRefusal(run('out', ['samples=700']), /mass has other values/);
});

test('a costly point is checked by a trial that is cut short', async () => {
  const { edit, load, at } = project();
  const { plan, plugins } = await load(['lattice.sites=2000', 'dynamics.steps=30000']);
  const thread = inThisThread(plugins.registry);
  await runner.runPlan(plan, { executor: thread, plugins, out: at('out') });
  edit({ weight: 2 });
  const edited = inThisThread((await load()).plugins.registry);
  const steps = [];
  const run = (chunk) => (steps.push(JSON.parse(chunk.config).dynamics.steps), edited.run(chunk));
  const options = { executor: { concurrency: 1, run }, plugins, out: at('out') };
  await expectRefusal(runner.runPlan(plan, options), /mass has other values/);
  expect(Math.max(...steps)).toBeLessThan(3000);
});

test('an older store is held to its witness, and without one it extends with a warning', async () => {
  const { at, edit, run, forget } = project();
  await run('out');
  forget('out', 'rule', 'trial');
  expect((await runner.readResult(at('out'))).warnings.join()).toMatch(/no fingerprint/);
  edit({ weight: 2 });
  await expectRefusal(run('out', ['samples=700']), /mass has other values/);
  edit({});
  forget('out', 'witness');
  const { complete, warnings } = await run('out', ['samples=700']);
  expect(complete).toBe(true);
  expect(warnings.join()).toMatch(/has no witness/);
});

describe('a plugin that calls Math.random', () => {
  const { 'run.yaml': config } = changingPlugins();
  const listed = config.replace('./plugins.ts', '[./plugins.ts, ./chance.ts]');
  const withChance = (plugin, from, to) =>
    project({
      'chance.ts': `import { perRing } from '@boxball/observables';
export default { name: 'chance', anyDynamics: true, ${plugin} };`,
      'run.yaml': `${listed.replace(from, to)}sweep: { dynamics.steps: [3, 4] }`,
    });
  const MEASURE =
    'measure: ({ size }) => ({ x: Float64Array.from({ length: size }, Math.random) })';
  const observable = (hook = MEASURE) => withChance(hook, '[mass]', '[mass, chance]');
  const expectWarning = (warnings) =>
    expect(warnings.filter((text) => /do not repeat.*cannot be held/.test(text))).toHaveLength(1);

  test.each([
    ['measure', observable],
    [
      'perRing',
      () => observable('measure: (frame) => perRing(frame, () => ({ x: Math.random() }))'),
    ],
    [
      'draw',
      () =>
        project({
          'plugins.ts': changingPlugins()['plugins.ts'].replace(
            'scatter(density)',
            'scatter(Math.random())',
          ),
        }),
    ],
  ])('in %s runs, resumes and merges with one warning', async (_, make) => {
    const { at, load, run, shard, merge, forget } = make();
    expectWarning((await run('out')).warnings);
    expectWarning((await run('out')).warnings);
    const { plan, plugins } = await load(['samples=3000']);
    const executor = runner.createThreadPool({ workers: 2, plugins });
    const extended = await runner
      .runPlan(plan, { executor, plugins, out: at('out') })
      .finally(executor.close);
    expect(extended.complete).toBe(true);
    expectWarning(extended.warnings);
    await Promise.all([shard(1), shard(2)]);
    expectWarning(await merge(['part1', 'part2'], 'whole'));
    expectWarning((await runner.readResult(at('whole'))).warnings);

    // An earlier release kept a fingerprint of every column, and no trial.
    forget('whole', 'trial');
    for (const name of readdirSync(at('whole/points'))) {
      const { value } = readSealed(at(`whole/points/${name}`));
      for (const entry of value.witness.fingerprints) entry[1] ??= 1;
      writeSealed(at(`whole/points/${name}`), value);
    }
    expectWarning((await run('whole')).warnings);
  });

  test('is no cover for another that has changed', async () => {
    const { edit, run } = observable();
    await run('out');
    edit({ weight: 2 });
    await expectRefusal(run('out', ['samples=700']), /\(mass.mass has other values\)/);
  });
});

test('the fingerprint of a rule is the one that stores hold', async () => {
  expect(ruleFingerprint((await project().load()).plan.points[0])).toMatchInlineSnapshot(
    `3499607823`,
  );
});
