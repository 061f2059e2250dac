import { measureBaselines } from './baselines.js';
import { EVERY_STEP, type Job } from './jobs.js';
import { billions, timeLongRun } from './timed-run.js';

/** Each with its target, and a guess at its share, as parts of the same back end's rate on the paper's job. */
const VARIATIONS: [name: string, job: Job, target: number, guess: number][] = [
  ['l = 10', { capacity: 10 }, 0.45, 0.6],
  ['l = 99', { capacity: 99 }, 0.25, 0.38],
  ['with `transfer`', { observables: ['current-correlation', 'transfer'] }, 0.8, 1],
  ['correlation at every step', EVERY_STEP, 0.2, 0.27],
  ['600,000 sites', { sites: 600_000 }, 0.7, 0.95],
];

export function benchKernel(folder: string): void {
  const { scalar, byteLanes, bitSliced } = measureBaselines(folder);
  console.log(
    `C in 10⁹ site updates/s: scalar ${billions(scalar)}, byte-lane ${billions(byteLanes)}, bit-sliced ${billions(bitSliced)}\n`,
  );
  const cell = (rate: number, unit: number, target: number, name = ''): string =>
    `${billions(rate)} = ${(rate / unit).toFixed(2)} ×${name}${rate < target * unit ? ' (missed)' : ''}`;
  const flags = ['wasm', 'native'].map((backend) => ['--workers=1', `--backend=${backend}`]);
  const base = [4.4 * byteLanes, 1.2 * bitSliced].map(
    (guess, k) => timeLongRun({}, guess, flags[k]).rate,
  );

  console.log('| job | target | WebAssembly | native |\n| --- | --- | --- | --- |');
  console.log(
    `| l = 5 | 2.5; 0.7 | ${cell(base[0], byteLanes, 2.5, ' byte-lane C')} | ${cell(base[1], bitSliced, 0.7, ' bit-sliced C')} |`,
  );
  for (const [name, job, target, guess] of VARIATIONS) {
    const cells = base.map((rate, k) =>
      cell(timeLongRun(job, guess * rate, flags[k]).rate, rate, target),
    );
    console.log(`| ${name} | ${target} | ${cells.join(' | ')} |`);
  }
  const cells = base.map((rate, k) =>
    cell(timeLongRun({}, 2 * rate, ['--workers=2', flags[k][1]]).rate, rate, 1.8),
  );
  console.log(`| two workers | 1.8 | ${cells.join(' | ')} |`);
  console.log(
    `\nOne worker over scalar C: WebAssembly ${(base[0] / scalar).toFixed(0)} ×, native ${(base[1] / scalar).toFixed(0)} ×`,
  );
}
