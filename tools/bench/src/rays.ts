/** Counts on a ray and covariances of bins, beside the plainer measurements of the same rings. */
import { eulerHeights } from '@boxball/tba';
import type { BenchJob } from './jobs.js';
import { printRow, timeLongRun } from './timed-run.js';

const FLAGS = ['--workers=1', '--backend=native'];
const TARGET = { share: 0.7, seconds: 3 };
const TIMES = Array.from({ length: 10 }, (_, k) => 100 * (k + 1));
const BUMP = '0.1 + 0.25 * exp(-((u - 0.4) / 0.08)^2)';

function printShare(name: string, observable: object, beside: object): void {
  const jobOf = (use: object): BenchJob => ({ sites: 20_000, observables: [use] });
  const [plain, rate] = [beside, observable].map(
    (use) => timeLongRun(jobOf(use), 2e11, FLAGS).rate,
  );
  printRow(name, (rate / plain).toPrecision(3), rate / plain, TARGET.share);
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
  printShare(
    '`transfer` on a ray at 10 times / at one link',
    { use: 'transfer', speed: 2, times: TIMES },
    { use: 'transfer' },
  );
  printShare(
    '`density-covariance` / `density-profile`',
    { use: 'density-covariance' },
    { use: 'density-profile', bin: 1000 },
  );
  benchOracle();
}
