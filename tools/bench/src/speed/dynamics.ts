/** Other dynamics, and the density correlation, beside the built-in T_5 and beside C, on one worker in native code. */
import { fileURLToPath } from 'node:url';
import { measureBaselines } from '../baselines.js';
import type { BenchJob } from '../jobs.js';
import { ONE_NATIVE_WORKER, billions, printRow, printShare, timeLongRun } from '../timed-run.js';

const COPY = fileURLToPath(new URL('../../plugins/box-ball-copy.ts', import.meta.url));
const RULE_54 = fileURLToPath(new URL('../../../../examples/models/rule-54.ts', import.meta.url));

const stochastic = (miss: number): BenchJob => ({ dynamics: { use: 'stochastic', miss } });

const CORRELATION = {
  sites: 8000,
  steps: 400,
  observables: [{ use: 'density-correlation', times: [400] }],
};

const RULE_54_JOB = {
  plugins: [RULE_54],
  dynamics: { use: 'rule-54' },
  observables: [{ use: 'density-profile', times: [1000], bin: 60_000 }],
};

/** Each row of the correlation is a distance, at which all sites are paired. */
function pairsPerSecond(guess: number): number {
  const { rows, samples, seconds } = timeLongRun(CORRELATION, guess / 16, ONE_NATIVE_WORKER);
  const distances = rows.filter(({ quantity }) => quantity === 'correlation').length;
  return (distances * CORRELATION.sites * samples) / seconds;
}

const updatesPerSecond =
  (job: BenchJob) =>
  (guess: number): number =>
    timeLongRun(job, guess, ONE_NATIVE_WORKER).rate;

const BESIDE_C = [
  ['`stochastic`, miss 0.25', updatesPerSecond(stochastic(0.25)), 'missQuarter', 0.85],
  ['`stochastic`, miss 0.3', updatesPerSecond(stochastic(0.3)), 'missAny', 0.85],
  ['Rule 54', updatesPerSecond(RULE_54_JOB), 'rule54', 0.5],
  ['`density-correlation`, in pairs of sites', pairsPerSecond, 'pairs', 0.6],
] as const;

export function benchDynamics(folder: string): void {
  let before = measureBaselines(folder);
  console.log('| job | share | target |\n| --- | --- | --- |');
  // A shared machine drifts, so the C is timed on both sides of each job.
  for (const [name, rateOf, loop, target] of BESIDE_C) {
    const rate = rateOf(before[loop]);
    const after = measureBaselines(folder);
    const c = (before[loop] + after[loop]) / 2;
    printRow(
      `${name}, over C`,
      `${billions(rate)} / ${billions(c)} = ${(rate / c).toFixed(2)}`,
      rate / c,
      target,
    );
    before = after;
  }
  const builtIn = timeLongRun({}, before.bitSliced, ONE_NATIVE_WORKER).rate;
  const copy = { plugins: [COPY], dynamics: { use: 'box-ball-copy' } };
  printShare('T₅ as a plugin, over the built-in', copy, builtIn, 0.7);
}
