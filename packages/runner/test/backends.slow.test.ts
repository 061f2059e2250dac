import { join } from 'node:path';
import { wasmBackend } from '@boxball/circuit';
import { nativeBackend } from '@boxball/circuit/native';
import { builtIns } from '@boxball/observables';
import { createPlan, toJson } from '@boxball/pipeline';
import { computeChunk } from '@boxball/pipeline/internal';
import { defer } from 'rxjs';
import { describe, expect, test, vi } from 'vitest';
import { compiler } from '../../../tools/test/compiler.js';
import { longRun } from '../../../tools/test/long-run.js';
import { scratchFolder } from '../../../tools/test/run-command.js';
import { createThreadPool, loadPlugins, mergeStores, readResult, runPlan } from '../dist/index.js';
import { onBackend } from '../dist/internal.js';

const STATES = [
  { use: 'iid', density: 0.3 },
  { use: 'two-temperature', a: 0.3, z: 0.6 },
  { use: 'domain-wall', left: 0.7, right: 0.1 },
  { use: 'fixed', pattern: '1100100000' },
  { use: 'profile', density: '0.3 + 0.1 * sin(2 * pi * u)' },
  { use: 'gibbs', y: [0.2, 0, 0.1] },
  { use: 'stationary', density: 0.2 },
];

const OBSERVABLES = [
  { use: 'current-correlation', times: 'all' },
  { use: 'transfer', solitons: true, x: [0, 7], speed: -1.5, times: [2, 4] },
  'mean-current',
  { use: 'soliton-density', sizes: [1] },
  { use: 'pseudoenergy', sizes: [1] },
  'density-correlation',
  'density-profile',
  { use: 'density-covariance', bin: 50 },
  'current-profile',
  { use: 'onsager', window: 2 },
  { use: 'tagged-soliton', sizes: [1] },
  { use: 'structure-factor', modes: [1, 100] },
];

describe.runIf(compiler)('both back ends give the same rows', () => {
  async function runOn(backend, { config, plugins, out }) {
    const plan = createPlan(config, { registry: plugins?.registry });
    const run = (chunk) =>
      defer(() => computeChunk(chunk, { registry: plugins?.registry, backend }));
    return runPlan(plan, { executor: { concurrency: 1, run }, plugins, out });
  }
  const sizes = { samples: 700, lattice: { sites: 200 }, dynamics: { capacity: 3, steps: 4 } };

  test('for every built-in state and observable', async () => {
    const names = (entries) => entries.map((entry) => entry.use ?? entry.name ?? entry).sort();
    expect(names(STATES)).toEqual(names(builtIns.states));
    expect(names(OBSERVABLES)).toEqual(names(builtIns.observables));
    const sweep = { state: STATES };
    const config = { ...sizes, state: STATES[0], observables: OBSERVABLES, sweep };
    const [wasm, native] = [
      await runOn(wasmBackend, { config }),
      await runOn(nativeBackend(), { config }),
    ];
    expect([wasm.backend, native.backend]).toEqual(['wasm', 'native']);
    expect(toJson(native.rows)).toBe(toJson(wasm.rows));
  });

  test('for colours and larger boxes', async () => {
    const sweep = [
      { 'lattice.colours': 2, 'state.fugacity': [[0.6, 0.4]], 'dynamics.capacity': [3, 12] },
      { 'lattice.box': 2, 'state.fugacity': 0.5 },
      { 'lattice.colours': 3, 'lattice.box': 4, 'state.fugacity': [[0.6, 0.4, 0.4]] },
    ];
    const observables = [
      'current-correlation',
      { use: 'transfer', colour: 1 },
      { use: 'soliton-density', sizes: [1] },
    ];
    const config = { ...sizes, state: { use: 'iid' }, observables, sweep };
    const wasm = await runOn(wasmBackend, { config, out: scratchFolder() });
    expect(toJson((await runOn(nativeBackend(), { config })).rows)).toBe(toJson(wasm.rows));
  });

  test('for the local estimators, on any number of threads too', async () => {
    const observables = [
      { use: 'current-correlation', m: 2, estimator: 'local', relaxation: true },
      { use: 'transfer', solitons: true, estimator: 'local' },
    ];
    const config = { ...sizes, lattice: { sites: 12_000 }, state: STATES[0], observables };
    const { rows } = await runOn(nativeBackend(), { config });
    const executor = createThreadPool({ workers: 2, backend: 'wasm' });
    const threaded = await runPlan(createPlan(config), { executor });
    await executor.close();
    expect(toJson(threaded.rows)).toBe(toJson(rows));
  });

  test('under a tilt, on any number of threads and in shards too', async () => {
    const config = {
      ...sizes,
      lattice: { sites: 450 },
      dynamics: { capacity: 3, steps: 9 },
      observables: [{ use: 'transfer', solitons: true }, 'density-profile'],
      tilt: { by: 'transfer', lambda: 1, moves: 400 },
      state: STATES[0],
      sweep: [
        { state: STATES.slice(0, 3) },
        { 'dynamics.capacity': 40, observables: [['transfer']] },
      ],
    };
    const { rows } = await runOn(nativeBackend(), { config });
    const executor = createThreadPool({ workers: 2, backend: 'wasm' });
    const folder = scratchFolder();
    const shards = [1, 2, 3].map((index) => join(folder, `${index}`));
    for (const [k, out] of shards.entries())
      await runPlan(createPlan(config), { executor, out, shard: { index: k + 1, count: 3 } });
    await executor.close();
    await mergeStores(shards, join(folder, 'whole'));
    expect(toJson((await readResult(join(folder, 'whole'))).rows)).toBe(toJson(rows));
  });

  test('for a plugin, in a run begun on one and resumed on the other', async () => {
    const folder = scratchFolder(longRun(1));
    const plugins = await loadPlugins([join(folder, 'root.ts')]);
    const config = { ...sizes, state: STATES[0], observables: ['root'] };
    const out = join(folder, 'out');
    await runOn(wasmBackend, { config: { ...config, samples: 77 }, plugins, out });
    const resumed = await runOn(nativeBackend(), { config, plugins, out });
    expect(resumed.backend).toBe('native+wasm');
    expect(toJson(resumed.rows)).toBe(toJson((await runOn(wasmBackend, { config, plugins })).rows));
  });
});

test.runIf(compiler)('auto turns to native code once a job has proved to be slow', async () => {
  const [point] = createPlan({
    samples: 1000,
    lattice: { sites: 100 },
    state: STATES[0],
    dynamics: { capacity: 3, steps: 4 },
    observables: ['transfer'],
  }).points;
  const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
  async function choose(milliseconds) {
    const { value } = await onBackend('auto', point, async ({ name }) => {
      clock.mockReturnValue(performance.now() + milliseconds);
      return name;
    });
    return value;
  }
  const chosen = [await choose(10), await choose(1000), await choose(10)];
  clock.mockRestore();
  expect(chosen).toEqual(['wasm', 'wasm', 'native']);
});
