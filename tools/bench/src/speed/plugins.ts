/** What users write as plain functions, beside the built-ins, on one worker in native code. */
import { fileURLToPath } from 'node:url';
import { findGates, tabulate, upTo } from '@boxball/circuit';
import { measureBaselines } from '../baselines.js';
import type { BenchJob } from '../jobs.js';
import { ONE_NATIVE_WORKER, printRow, printShare, SECONDS, timeLongRun } from '../timed-run.js';

const fileOf = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const example = (name: string): string => fileOf(`../../../../examples/plugins/${name}.ts`);

/** A scrambled table has no structure that would make the search short. */
function benchGates(memories: number, inputs: number, target: number): void {
  const scrambled = (n: number): number => Math.imul(Math.imul(n, n + 77), 2654435761) >>> 12;
  const step = (memory: number, value: number): number[] => [
    value === 0 ? (memory + 1) % memories : scrambled(memory * inputs + value) % memories,
  ];
  const start = performance.now();
  const table = tabulate({ inputs: [upTo(inputs - 1)], start: 0, step });
  const { size } = findGates(table);
  const seconds = (performance.now() - start) / 1000;
  const measured = `${size} gates in ${seconds.toFixed(3)} s`;
  printRow(
    `seconds for a table of ${table.next.length} rows`,
    measured,
    2 * target - seconds,
    target,
  );
}

function benchFields(scalar: number, bitSliced: number): void {
  const loads = (use: string): BenchJob => ({
    plugins: [fileOf('../../plugins/loads.ts')],
    observables: [use],
  });
  const builtIn = timeLongRun(loads('built-in-load'), 0.1 * bitSliced, ONE_NATIVE_WORKER).rate;
  printShare('the load of T₄ by `carry` / by `load(4)`', loads('written-load'), builtIn, 0.67);

  const plugins = [example('largest-soliton'), example('damage')];
  const largest = { sites: 10_000, steps: 1, plugins, observables: ['largest-soliton'] };
  printShare('the largest soliton of 10,000 sites / scalar C', largest, scalar, 3);

  const bins = { bin: 200, times: Array.from({ length: 10 }, (_, k) => 100 * (k + 1)) };
  const profile = { sites: 10_000, observables: [{ use: 'density-profile', ...bins }] };
  const damage = { sites: 10_000, plugins, observables: [{ use: 'damage', x: 2000, ...bins }] };
  const { rate } = timeLongRun(profile, 0.5 * bitSliced, ONE_NATIVE_WORKER);
  printShare('damage in 50 bins at 10 times / `density-profile`', damage, rate, 0.25);
}

export function benchPlugins(folder: string): void {
  console.log(`Ratios of rates, in runs of ${SECONDS} s or more.\n`);
  console.log('| job | measured | target |\n| --- | --- | --- |');
  benchGates(16, 4, 0.1);
  benchGates(64, 64, 3);
  const { scalar, bitSliced } = measureBaselines(folder);
  benchFields(scalar, bitSliced);
}
