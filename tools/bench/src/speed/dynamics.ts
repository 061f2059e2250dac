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

export function benchDynamics(folder: string): void {
  const c = measureBaselines(folder);
  const builtIn = timeLongRun({}, c.bitSliced, ONE_NATIVE_WORKER).rate;
  console.log(`Built-in T₅: ${billions(builtIn)}\n\n| job | share | target |\n| --- | --- | --- |`);
  printShare(
    'T₅ as a plugin, over the built-in',
    { plugins: [COPY], dynamics: { use: 'box-ball-copy' } },
    builtIn,
    0.7,
  );
  printShare('`stochastic`, miss 0.25, over C', stochastic(0.25), c.missQuarter, 0.85);
  printShare('`stochastic`, miss 0.3, over C', stochastic(0.3), c.missAny, 0.85);
  const rule54 = {
    plugins: [RULE_54],
    dynamics: { use: 'rule-54' },
    observables: [{ use: 'density-profile', times: [1000], bin: 60_000 }],
  };
  printShare('Rule 54, over C', rule54, c.rule54, 0.5);

  const { rows, samples, seconds } = timeLongRun(CORRELATION, c.pairs / 20, ONE_NATIVE_WORKER);
  const distances = rows.filter(({ quantity }) => quantity === 'correlation').length;
  const share = (distances * CORRELATION.sites * samples) / seconds / c.pairs;
  printRow('`density-correlation`, in pairs of sites, over C', share.toPrecision(3), share, 0.6);
}
