import { measureBaselines } from '../baselines.js';
import { EVERY_STEP, type BenchJob } from '../jobs.js';
import { billions, timeLongRun } from '../timed-run.js';

/** Other users of a machine can only slow a run, so each figure is the best of this many rounds. */
const ROUNDS = 2;

interface Case {
  readonly name: string;
  readonly job: BenchJob;
  readonly workers?: number;
  /** Both are parts of the same back end's rate on the paper's job. The guess sizes the run. */
  readonly target: number;
  readonly guess: number;
}

export const VARIATIONS: readonly Case[] = [
  { name: 'l = 10', job: { capacity: 10 }, target: 0.45, guess: 0.6 },
  { name: 'l = 99', job: { capacity: 99 }, target: 0.25, guess: 0.35 },
  {
    name: 'with `transfer`',
    job: { observables: ['current-correlation', 'transfer'] },
    target: 0.8,
    guess: 1,
  },
  { name: 'correlation at every step', job: EVERY_STEP, target: 0.2, guess: 0.27 },
  { name: '600,000 sites', job: { sites: 600_000 }, target: 0.7, guess: 1 },
  { name: 'two workers', job: {}, workers: 2, target: 1.8, guess: 2 },
];

/** The rate on the paper's job, followed by those of the variations. */
function timeBackend(backend: string, guess: number): number[] {
  const flags = (workers = 1): string[] => [`--workers=${workers}`, `--backend=${backend}`];
  const { rate } = timeLongRun({}, guess, flags());
  const others = VARIATIONS.map(
    ({ job, workers, guess }) => timeLongRun(job, guess * rate, flags(workers)).rate,
  );
  return [rate, ...others];
}

function timeRound(folder: string): number[][] {
  const { scalar, byteLanes, bitSliced } = measureBaselines(folder);
  return [
    [scalar, byteLanes, bitSliced],
    timeBackend('wasm', 4.4 * byteLanes),
    timeBackend('native', 1.1 * bitSliced),
  ];
}

function cell(rate: number, unit: number, target: number, name = ''): string {
  return `${billions(rate)} = ${(rate / unit).toFixed(2)} ×${name}${rate < target * unit ? ' (missed)' : ''}`;
}

export function benchKernel(folder: string): void {
  const rounds = Array.from({ length: ROUNDS }, (_, k) => {
    console.error(`Round ${k + 1} of ${ROUNDS}…`);
    return timeRound(folder);
  });
  const [[scalar, byteLanes, bitSliced], wasm, native] = rounds[0].map((rates, part) =>
    rates.map((_, k) => Math.max(...rounds.map((round) => round[part][k]))),
  );
  console.log(
    `\nC in 10⁹ site updates/s: scalar ${billions(scalar)}, byte-lane ${billions(byteLanes)}, bit-sliced ${billions(bitSliced)}\n`,
  );
  console.log('| job | target | WebAssembly | native |\n| --- | --- | --- | --- |');
  console.log(
    `| l = 5 | 2.5 × byte-lane C, and 0.7 × bit-sliced C | ${cell(wasm[0], byteLanes, 2.5, ' byte-lane C')} | ${cell(native[0], bitSliced, 0.7, ' bit-sliced C')} |`,
  );
  VARIATIONS.forEach(({ name, target }, k) => {
    const cells = [wasm, native].map((rates) => cell(rates[k + 1], rates[0], target));
    console.log(`| ${name} | ${target} | ${cells.join(' | ')} |`);
  });
  console.log(
    `\nOne worker over scalar C: WebAssembly ${(wasm[0] / scalar).toFixed(0)} ×, native ${(native[0] / scalar).toFixed(0)} ×`,
  );
}
