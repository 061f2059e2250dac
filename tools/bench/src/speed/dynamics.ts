/** The paper's job under other dynamics, beside the built-in T_5, on one worker in native code. */
import { fileURLToPath } from 'node:url';
import { measureBaselines } from '../baselines.js';
import type { BenchJob } from '../jobs.js';
import { ONE_NATIVE_WORKER, billions, printShare, timeLongRun } from '../timed-run.js';

const COPY = fileURLToPath(new URL('../../plugins/box-ball-copy.ts', import.meta.url));
const RULE_54 = fileURLToPath(new URL('../../../../examples/models/rule-54.ts', import.meta.url));

const stochastic = (miss: number): BenchJob => ({ dynamics: { use: 'stochastic', miss } });

const SHARES = [
  {
    name: 'T₅ as a plugin',
    target: 0.7,
    job: { plugins: [COPY], dynamics: { use: 'box-ball-copy' } },
  },
  { name: '`stochastic`, miss 0.25', target: 0.1, job: stochastic(0.25) },
  { name: '`stochastic`, miss 0.3', target: 0.03, job: stochastic(0.3) },
  { name: '`stochastic`, miss 0.01', target: 0.03, job: stochastic(0.01) },
];

export function benchDynamics(folder: string): void {
  const builtIn = timeLongRun({}, 2e11, ONE_NATIVE_WORKER).rate;
  console.log(
    `Built-in T₅: ${billions(builtIn)}\n\n| dynamics | share | target |\n| --- | --- | --- |`,
  );
  for (const { name, target, job } of SHARES) printShare(name, job, builtIn, target);
  const rule54 = {
    plugins: [RULE_54],
    dynamics: { use: 'rule-54' },
    observables: [{ use: 'density-profile', times: [1000], bin: 60_000 }],
  };
  printShare('Rule 54, over its loop in C', rule54, measureBaselines(folder).rule54, 0.5);
}
