import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { ResultRow } from '@boxball/pipeline';
import { type BenchJob, jobConfig } from './jobs.js';

export const BIN = fileURLToPath(new URL('../../boxball.js', import.meta.url));

/** The least length of a timed run. */
export const SECONDS = Number(process.env.BENCH_SECONDS ?? 20);

export interface TimedRun {
  readonly samples: number;
  /** Of the whole process, from its start to its exit. */
  readonly seconds: number;
  /** Site updates per second. */
  readonly rate: number;
  readonly checkpointSeconds: number;
  readonly peakMegabytes: number;
  readonly rows: readonly ResultRow[];
}

export function timeCommand(
  args: readonly string[],
  input = '',
  bin = BIN,
): { seconds: number; stdout: string } {
  const start = performance.now();
  const options = { input, encoding: 'utf8', maxBuffer: 2 ** 30 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [bin, ...args], options);
  if (status !== 0) throw new Error(`boxball ${args.join(' ')} failed: ${stderr}`);
  return { seconds: (performance.now() - start) / 1000, stdout };
}

export function timeRun(
  job: BenchJob,
  samples: number,
  flags: readonly string[],
  bin = BIN,
): TimedRun {
  const { seconds, stdout } = timeCommand(
    ['run', '-', '--json', ...flags],
    JSON.stringify(jobConfig(job, samples)),
    bin,
  );
  const { rows, timing } = JSON.parse(stdout) as {
    rows: ResultRow[];
    timing: Record<string, number>;
  };
  const { siteUpdates, peakBytes, checkpointSeconds } = timing;
  return {
    samples,
    seconds,
    rate: siteUpdates / seconds,
    checkpointSeconds,
    rows,
    peakMegabytes: peakBytes / 2 ** 20,
  };
}

/** A run of at least SECONDS. It starts from a guess at the rate, and is repeated if that was too low. */
export function timeLongRun(job: BenchJob, guess: number, flags: readonly string[]): TimedRun {
  const samples =
    512 * Math.ceil((1.1 * SECONDS * guess) / ((job.sites ?? 60_000) * (job.steps ?? 1000) * 512));
  const timing = timeRun(job, samples, flags);
  return timing.seconds >= SECONDS ? timing : timeLongRun(job, 1.1 * timing.rate, flags);
}

/** Starts a program, and waits until it has printed something that matches. */
export function start(
  program: string,
  args: readonly string[],
  ready: RegExp,
): Promise<{ child: ChildProcess; found: string }> {
  const child =
    program === 'boxball' ? spawn(process.execPath, [BIN, ...args]) : spawn(program, args);
  process.on('exit', () => child.kill());
  return new Promise((resolve, reject) => {
    let output = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (data) => {
        const [found] = ready.exec((output += data)) ?? [];
        if (found) resolve({ child, found });
      });
    }
    child.on('error', reject).on('exit', () => reject(new Error(`${program} ended: ${output}`)));
  });
}

export const billions = (rate: number): string => String(Number((rate / 1e9).toPrecision(3)));

/** A row of a table, for a ratio that should reach its target. */
export function printRow(name: string, measured: string, ratio: number, target: number): void {
  console.log(`| ${name} | ${measured} | ${target}${ratio < target ? ' (missed)' : ''} |`);
}

export const ONE_NATIVE_WORKER = ['--workers=1', '--backend=native'];

/** Prints the rate of a job on one native worker, as a share of another rate. */
export function printShare(name: string, job: BenchJob, beside: number, target: number): void {
  const share = timeLongRun(job, target * beside, ONE_NATIVE_WORKER).rate / beside;
  printRow(name, share.toPrecision(3), share, target);
}
