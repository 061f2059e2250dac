import {
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
  existsSync,
} from 'node:fs';
import { join } from 'node:path';
import { inThisThread, toJson } from '@boxball/pipeline';
import { pack } from '@boxball/pipeline/internal';
import { describe, expect, test } from 'vitest';
import { longRun, PLUGIN } from '../../../tools/test/long-run.js';
import { scratchFolder } from '../../../tools/test/run-command.js';
import {
  loadConfig,
  loadPlugins,
  mergeStores,
  readResult,
  readStatus,
  reestimate,
  runPlan,
} from '../dist/index.js';

/** Runs in one scratch folder, counting the samples that each computes. */
function bench() {
  const folder = scratchFolder(longRun(2000));
  const path = (...names) => join(folder, ...names);
  async function run(out, settings = [], options = {}) {
    const { plan, plugins } = await loadConfig(readFileSync(path('run.yaml')), {
      file: path('run.yaml'),
      settings,
    });
    const inner = inThisThread(plugins.registry);
    let computed = 0;
    const executor = {
      concurrency: 1,
      // A witness that is computed again has no terms, and adds no sample.
      run: (chunk) => ((computed += chunk.terms ? chunk.samples : 0), inner.run(chunk)),
    };
    return {
      ...(await runPlan(plan, { executor, plugins, out: out && path(out), ...options })),
      computed,
    };
  }
  const files = (out) =>
    readdirSync(path(out), { recursive: true })
      .map((name) => path(out, name))
      .filter((file) => statSync(file).isFile());
  const contents = (out) => files(out).map((file) => [file, readFileSync(file).toString('base64')]);
  const pointFile = (out) => files(out).find((file) => /points.*msgpack$/.test(file));
  return { path, run, contents, pointFile };
}

const sameRows = (a, b) => expect(toJson(a.rows)).toBe(toJson(b.rows));

test('more samples and more sweep values reuse what is there', async () => {
  const { run, path } = bench();
  await run('out', ['samples=1001']);
  const tripled = await run('out', ['samples=3003']);
  expect(tripled.computed).toBe(2002);
  sameRows(tripled, await run(undefined, ['samples=3003']));
  const swept = ['samples=3003', 'sweep.dynamics.capacity=[2, 3]'];
  const wider = await run('out', swept);
  expect(wider.computed).toBe(3003);
  sameRows(wider, await run(undefined, swept));
  sameRows(await readResult(path('out')), wider);
});

test.each([
  [['dynamics.steps=5'], 'dynamics.steps was 4 and is now 5'],
  [['observables.0.m=2'], 'observables[0].m was absent and is now 2'],
  [['samples=1000'], 'it has samples up to 2000, and samples is now 1000'],
  [[], /the plugin .*root\.ts was changed/],
])('a run with %j is refused, and the store left as it was', async (settings, message) => {
  const { run, contents, path } = bench();
  await run('out');
  const before = contents('out');
  if (settings.length === 0) writeFileSync(path('root.ts'), PLUGIN.replace('/ 7', '/ 8'));
  await expect(run('out', settings)).rejects.toThrow(message);
  expect(contents('out')).toEqual(before);
});

test('a report needs the plugin as it was, wherever it is now', async () => {
  const { run, path } = bench();
  const result = await run('out');
  writeFileSync(path('root.ts'), 'throw new Error("must not run");');
  await expect(readResult(path('out'))).rejects.toThrow('as it was then');
  writeFileSync(path('old.ts'), PLUGIN);
  sameRows(await readResult(path('out'), await loadPlugins([path('old.ts')])), result);
});

test('a store does not grow with its samples', async () => {
  const { run, pointFile } = bench();
  const size = async (samples) => (
    await run('out', [`samples=${samples}`]),
    statSync(pointFile('out')).size
  );
  expect((await size(20_000)) * 1.5).toBeGreaterThan(await size(200_000));
});

describe('damage', () => {
  const flip = (file) => {
    const bytes = readFileSync(file);
    bytes[bytes.length >> 1] ^= 1;
    writeFileSync(file, bytes);
  };

  test.each([
    ['a flipped bit', flip],
    ['an emptied file', (file) => writeFileSync(file, '')],
  ])('%s costs the last checkpoint', async (_, harm) => {
    const { run, pointFile } = bench();
    await run('out', ['samples=1500']);
    const whole = await run('out');
    harm(pointFile('out'));
    const mended = await run('out');
    expect(mended.computed).toBe(500);
    expect(mended.warnings[0]).toContain('is damaged');
    sameRows(mended, whole);
  });

  test('to the manifest is an error that says what to do, and loses nothing', async () => {
    const { run, path } = bench();
    await run('out');
    flip(path('out', 'run.msgpack'));
    await expect(run('out')).rejects.toThrow('is damaged. Remove it');
    rmSync(path('out', 'run.msgpack'));
    expect((await run('out')).computed).toBe(0);
  });

  test('a later format is named as such', async () => {
    const { path } = bench();
    writeFileSync(path('run.msgpack'), pack({ format: 2 }));
    expect(() => readStatus(path())).toThrow('has format 2');
  });

  test.skipIf(!existsSync('/dev/full'))(
    'a full disk is an error, and the last checkpoint stands',
    async () => {
      const { run, path, pointFile } = bench();
      await run('out', ['samples=1000']);
      const temporary = `${pointFile('out')}.${process.pid}.tmp`;
      const onProgress = ({ fraction }) => fraction === 1 && symlinkSync('/dev/full', temporary);
      await expect(run('out', [], { onProgress })).rejects.toThrow('the disk is full');
      expect(readStatus(path('out'))).toMatchObject({ samples: 1000, running: null, warnings: [] });
    },
  );
});

test('a lock from another machine holds while it is fresh', async () => {
  const { run, path } = bench();
  mkdirSync(path('out'));
  const lock = path('out', 'lock.elsewhere.7.0');
  writeFileSync(lock, '');
  const heartbeat = setInterval(() => utimesSync(lock, new Date(), new Date()), 50);
  await expect(run('out').finally(() => clearInterval(heartbeat))).rejects.toThrow(
    'in use by process 7 on elsewhere',
  );
  utimesSync(lock, 0, 0);
  expect((await run('out')).complete).toBe(true);
});

test('a target error stops early, at the rows of that many samples', async () => {
  const { run } = bench();
  const result = await run(undefined, ['samples=1e9'], {
    targetError: { only: 'c2', error: 0.01, relative: true },
  });
  const { value, error, samples } = result.rows.find(({ quantity }) => quantity === 'c2');
  expect(error / value).toBeLessThanOrEqual(0.01);
  expect(error / value).toBeGreaterThan(0.007);
  sameRows(result, await run(undefined, [`samples=${samples}`]));
});

test('too few events never meet a target error', async () => {
  const rare = ['samples=20000', 'observables=[{ use: soliton-density, sizes: [16] }]'];
  const targetError = { error: 0.01, relative: true };
  expect(await bench().run(undefined, rare, { targetError })).toMatchObject({
    computed: 20_000,
    reachedTarget: false,
    warnings: [
      expect.stringContaining('the ring is too short'),
      expect.stringContaining('too few samples carry soliton-density density k=16'),
    ],
  });
});

test.each([1, 2, 4])('a target error stopped after %d chunks ends at the same rows', async (n) => {
  const { run } = bench();
  const targetError = { only: 'c2', error: 0.01, relative: true };
  const stop = new AbortController();
  const seen = new Set();
  const onProgress = ({ samples }) => seen.add(samples).size > n && stop.abort();
  await run('out', ['samples=1e9'], { targetError, onProgress, signal: stop.signal });
  const resumed = await run('out', ['samples=1e9'], { targetError });
  expect(resumed.computed).toBeGreaterThan(0);
  sameRows(resumed, await run(undefined, ['samples=1e9'], { targetError }));
});

test.each(['Math.sqrt(J) / 7', 'root.mean'])(
  'a folder is used again once the plugin that failed at %s is mended',
  async (code) => {
    const { run, path } = bench();
    writeFileSync(path('root.ts'), PLUGIN.replace(code, 'slip'));
    await expect(run('out')).rejects.toThrow('slip is not defined');
    writeFileSync(path('root.ts'), PLUGIN);
    expect((await run('out')).complete).toBe(true);
  },
);

test('a run whose lock was taken stops, and writes nothing more', async () => {
  const { run, path } = bench();
  const onProgress = () => {
    for (const name of readdirSync(path('out'))) if (/^lock/.test(name)) rmSync(path('out', name));
  };
  await expect(run('out', ['samples=1e9'], { onProgress, checkpoint: 0.01 })).rejects.toThrow(
    'another process took the folder',
  );
  expect(readStatus(path('out')).samples).toBe(0);
});

describe('an edited plugin', () => {
  async function edit(from, to) {
    const { run, path, contents } = bench();
    await run('out');
    const before = contents('out');
    writeFileSync(path('root.ts'), PLUGIN.replace(from, to));
    const result = await reestimate(path('out'), await loadPlugins([path('root.ts')]));
    expect(contents('out')).toEqual(before);
    return { result, fresh: await run() };
  }

  test('makes of the stored sums the rows of a new run, and says so', async () => {
    const { result, fresh } = await edit('root.cumulant(4)', 'root.variance / root.mean');
    sameRows(result, fresh);
    expect(result.reestimated).toMatchObject([{ path: expect.stringContaining('root.ts') }]);
  });

  test.each([
    ['({ root: frame', '({ stem: frame', 'root.root is gone; root.stem is new'],
    ['/ 7', '/ 8', 'root.root has other values'],
    ["name: 'root',", "name: 'root', times: () => [1],", 'root.root has other times'],
  ])('is refused if %s becomes %s', (from, to, message) =>
    expect(edit(from, to)).rejects.toThrow(message),
  );
});

describe('shards', () => {
  async function sharded(settings = []) {
    const tools = bench();
    const runShards = async (settings) => {
      for (const index of [1, 2, 3])
        await tools.run(`s${index}`, settings, { shard: { index, count: 3 } });
    };
    const merge = async (out, ...names) => {
      await mergeStores(
        names.map((name) => tools.path(name)),
        tools.path(out),
      );
      return readResult(tools.path(out));
    };
    await runShards(settings);
    return { ...tools, merge, runShards };
  }

  test('merge in any order, given twice, in stages, and after being extended', async () => {
    const { run, merge, runShards } = await sharded();
    const whole = await run();
    sameRows(await merge('a', 's3', 's1', 's2', 's1'), whole);
    const partial = await merge('b', 's3', 's1');
    expect(partial.complete).toBe(false);
    expect(partial.warnings[0]).toContain('missing or unfinished shards: 2/3');
    sameRows(await merge('b', 's2', 's1'), whole);
    await runShards(['samples=6000']);
    sameRows(await merge('a', 's1', 's2', 's3'), await run(undefined, ['samples=6000']));
  });

  test('do not start in a folder with the samples of others', async () => {
    const { run, contents } = bench();
    await run('whole', ['samples=500']);
    const before = contents('whole');
    await expect(run('whole', [], { shard: { index: 1, count: 2 } })).rejects.toThrow(
      "not shard 1/2's",
    );
    expect(contents('whole')).toEqual(before);
  });

  test('of other runs or other splits are refused', async () => {
    const { run, merge } = await sharded();
    await run('seed', ['seed=2'], { shard: { index: 2, count: 3 } });
    await expect(merge('m', 's1', 'seed')).rejects.toThrow(
      'hold different runs: seed was 2 and is now 1',
    );
    await run('half', [], { shard: { index: 1, count: 2 } });
    await expect(merge('m', 's1', 'half')).rejects.toThrow('only some of its samples');
  });
});

test('a store of format 1 opens whole, and extends to the rows of a new run', async () => {
  const { run, path } = bench();
  cpSync(new URL('data/format-1', import.meta.url), path('old'), { recursive: true });
  const measured = ({ rows }) =>
    rows.map(({ at, samples, value, error }) => [at, samples, value, error?.toPrecision(12)]);
  const stored = JSON.parse(readFileSync(path('old', 'result.json'), 'utf8'));
  expect(measured(await readResult(path('old')))).toEqual(measured(stored));
  const extended = await run('old', ['lattice.sites=60']);
  expect(extended.computed).toBe(1000);
  sameRows(extended, await run(undefined, ['lattice.sites=60']));
});
