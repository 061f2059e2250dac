/** Counts on a ray and covariances of bins, beside the plainer measurements of the same rings. */
import { eulerHeights } from '@boxball/tba';
import type { BenchJob } from '../jobs.js';
import { ONE_NATIVE_WORKER, printRow, printShare, timeLongRun } from '../timed-run.js';

const TARGET = { share: 0.7, seconds: 3 };
const TIMES = Array.from({ length: 10 }, (_, k) => 100 * (k + 1));
const BUMP = '0.1 + 0.25 * exp(-((u - 0.4) / 0.08)^2)';

function compare(name: string, observable: object, beside: object): void {
  const jobOf = (use: object): BenchJob => ({ sites: 20_000, observables: [use] });
  const { rate } = timeLongRun(jobOf(beside), 2e11, ONE_NATIVE_WORKER);
  printShare(name, jobOf(observable), rate, TARGET.share);
}

function benchOracle(): void {
  const start = performance.now();
  const { covariance } = eulerHeights(BUMP, 3);
  const edges = Array.from({ length: 21 }, (_, k) => ({ u: k / 20, tau: 0.05 }));
  for (const first of edges) for (const second of edges) covariance(first, second);
  const seconds = (performance.now() - start) / 1000;
  printRow(
    'seconds for the exact covariances of 20 bins',
    seconds.toFixed(2),
    2 * TARGET.seconds - seconds,
    TARGET.seconds,
  );
}

export function benchRays(): void {
  console.log('| job | measured | target |\n| --- | --- | --- |');
  compare(
    '`transfer` on a ray at 10 times / at one link',
    { use: 'transfer', speed: 2, times: TIMES },
    { use: 'transfer' },
  );
  compare(
    '`density-covariance` / `density-profile`',
    { use: 'density-covariance' },
    { use: 'density-profile', bin: 1000 },
  );
  benchOracle();
}
