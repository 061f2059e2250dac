/** The rates of the parts kernel, models and tilt, beside those of the built checkout that BENCH_AGAINST names. BENCH_JOBS picks some by a pattern. */
import { join } from 'node:path';
import type { BenchJob } from '../jobs.js';
import { VARIATIONS } from './kernel.js';
import { MODELS } from './models.js';
import { RINGS, tiltJob } from './tilt.js';
import { billions, BIN, SECONDS, timeCommand, timeRun } from '../timed-run.js';

const ROUNDS = 3;
const TARGET = 0.95;
const BATCH = 512;

interface Case {
  readonly name: string;
  readonly workers?: number;
  /** The job and its samples, in proportion to `size`. */
  sized(size: number): [BenchJob, number];
}

const CASES: readonly Case[] = [
  ...[
    { name: 'l = 5', job: {} },
    ...VARIATIONS,
    ...Object.entries(MODELS).map(([name, job]) => ({ name, job })),
  ].map((fixed): Case => ({ ...fixed, sized: (size) => [fixed.job, BATCH * size] })),
  ...RINGS.map((sites): Case => ({
    name: `tilt on ${sites} sites`,
    sized: (size) => [tiltJob(sites, 1000 * size), BATCH],
  })),
];

/** The best rate of each command, in turns. Start-up is taken off, so that a quicker one hides no slower kernel. */
function ratesOf({ workers = 1, sized }: Case, backend: string, bins: string[]): number[] {
  const flags = [`--workers=${workers}`, `--backend=${backend}`];
  // This job takes a few hundredths of a second, which is just enough to be given a thread.
  const idle = (bin: string): number => timeRun({ steps: 300 }, 1, flags, bin).seconds;
  const startUps = bins.map((bin) => Math.min(idle(bin), idle(bin)));
  function rateOf(k: number, size: number): { rate: number; seconds: number } {
    const timed = timeRun(...sized(size), flags, bins[k]);
    const seconds = timed.seconds - startUps[k];
    return { rate: (timed.rate * timed.seconds) / seconds, seconds };
  }
  let size = workers;
  for (let seconds = 0; seconds < SECONDS; seconds = rateOf(0, size).seconds)
    size = workers * Math.ceil(((size / workers) * 1.2 * SECONDS) / Math.max(1, seconds));
  const rounds = Array.from({ length: ROUNDS }, () => bins.map((_, k) => rateOf(k, size).rate));
  return bins.map((_, k) => Math.max(...rounds.map((round) => round[k])));
}

export function benchAgainst(): void {
  const checkout = process.env.BENCH_AGAINST;
  if (!checkout) throw new Error('set BENCH_AGAINST to the folder of another built checkout');
  const chosen = new RegExp(process.env.BENCH_JOBS ?? '');
  const bins = [BIN, join(checkout, 'tools/boxball.js')];
  const helps = Array.from({ length: 9 }, () =>
    bins.map((bin) => timeCommand(['--help'], '', bin).seconds),
  );
  const [here, there] = bins.map((_, k) => Math.min(...helps.map((round) => round[k])).toFixed(3));
  console.log(`--help takes ${here} s here, and ${there} s there.\n`);
  console.log('| job | back end | here | there | ratio |\n| --- | --- | --- | --- | --- |');
  for (const backend of ['wasm', 'native']) {
    for (const timed of CASES.filter(({ name }) => chosen.test(`${name} ${backend}`))) {
      const rates = ratesOf(timed, backend, bins);
      const ratio = rates[0] / rates[1];
      const verdict = `${ratio.toFixed(2)}${ratio < TARGET ? ' (missed)' : ''}`;
      console.log(`| ${[timed.name, backend, ...rates.map(billions), verdict].join(' | ')} |`);
    }
  }
}
