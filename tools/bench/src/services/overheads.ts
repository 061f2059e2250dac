import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { EVERY_STEP } from '../jobs.js';
import { timeCommand, timeRun } from '../timed-run.js';

const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];

export function benchOverheads(folder: string): void {
  const help = median(Array.from({ length: 9 }, () => timeCommand(['--help']).seconds));
  console.log(`boxball --help: ${help.toFixed(2)} s`);

  const wasm = ['--workers=2', '--backend=wasm'];
  const [few, many] = [5120, 51_200].map((samples) =>
    timeRun({}, samples, [...wasm, '--out', join(folder, `run-${samples}`)]),
  );
  console.log(
    `Peak memory: ${few.peakMegabytes.toFixed(0)} MB, and ${many.peakMegabytes.toFixed(0)} MB at ten times the samples`,
  );

  const builtIn = timeRun(EVERY_STEP, 10_240, wasm);
  const plugins = [fileURLToPath(new URL('../../copied-correlation.ts', import.meta.url))];
  const copy = timeRun({ plugins, observables: ['copied-correlation'] }, 10_240, wasm);
  console.log(
    `A plugin's copy of the correlation at every step: ${(copy.seconds / builtIn.seconds).toFixed(2)} × the built-in's time`,
  );

  const stored = timeRun(EVERY_STEP, 10_240, [...wasm, '--out', join(folder, 'every-step')]);
  const [small, large] = [many, stored].map(({ checkpointSeconds, seconds }) =>
    ((100 * checkpointSeconds) / seconds).toFixed(2),
  );
  console.log(
    `Checkpoints: ${small}% of the run, and ${large}% with the correlation at every step`,
  );
}
