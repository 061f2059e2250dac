/** Jobs other than the paper's, on one worker in native code. Each is set beside another figure of the same round. */
import { measureBaselines } from '../baselines.js';
import { type BenchJob, jobConfig } from '../jobs.js';
import {
  ONE_NATIVE_WORKER,
  billions,
  printRow,
  SECONDS,
  timeCommand,
  timeLongRun,
} from '../timed-run.js';

/** How many times less error² × seconds the local estimator takes than the total one. */
const GAINS = [
  { name: 'D at l = 5, 60,000 sites, t = 1,000', quantity: 'correlation', target: 100, job: {} },
  {
    name: 'c₂ at l = 10, 18,000 sites, t = 400',
    quantity: 'c2',
    target: 5,
    job: { sites: 18_000, capacity: 10, steps: 400, observables: ['transfer'] },
  },
];

/** Rates as shares of the paper job's. */
const SHARES = [
  {
    name: 'correlation, 400 sites, t = 20',
    target: 0.1,
    guess: 0.03,
    job: { sites: 400, steps: 20 },
  },
];

/** Error² × seconds of the last row of a quantity. It does not depend on the number of samples. */
function costOfPrecision(job: BenchJob, estimator: string, quantity: string, rate: number): number {
  const [use = 'current-correlation'] = job.observables ?? [];
  const run = timeLongRun({ ...job, observables: [{ use, estimator }] }, rate, ONE_NATIVE_WORKER);
  const error = run.rows.filter((row) => row.quantity === quantity).at(-1)?.error ?? NaN;
  return error ** 2 * run.seconds;
}

function benchManyColumns(): void {
  const observables = [{ use: 'density-profile', bin: 1, times: [0] }];
  const config = jobConfig({ sites: 50_000, capacity: 3, steps: 0, observables }, 128);
  const { seconds, stdout } = timeCommand(
    ['run', '-', '--json', ...ONE_NATIVE_WORKER],
    JSON.stringify(config),
  );
  const megabytes = Math.round(JSON.parse(stdout).timing.peakBytes / 1e6);
  const target = `500 MB${megabytes > 500 ? ' (missed)' : ''}`;
  console.log(
    `| a profile of 50,000 bins | ${megabytes} MB, ${seconds.toFixed(1)} s | ${target} |`,
  );
}

export function benchPrecision(folder: string): void {
  const { bitSliced } = measureBaselines(folder);
  const { rate } = timeLongRun({}, bitSliced, ONE_NATIVE_WORKER);
  console.log(`Runs of ${SECONDS} s or more.\n\n| job | measured | target |\n| --- | --- | --- |`);
  for (const { name, quantity, target, job } of GAINS) {
    const total = costOfPrecision(job, 'total', quantity, rate);
    const local = costOfPrecision(job, 'local', quantity, 0.5 * rate);
    const costs = `${total.toExponential(1)} / ${local.toExponential(1)}`;
    printRow(name, `${costs} = ${(total / local).toPrecision(3)} × less`, total / local, target);
  }
  for (const { name, target, guess, job } of SHARES) {
    const share = timeLongRun(job, guess * rate, ONE_NATIVE_WORKER).rate / rate;
    printRow(name, `${share.toFixed(3)} × the paper's job`, share, target);
  }
  benchManyColumns();
  const paper = `${billions(rate)} = ${(rate / bitSliced).toFixed(2)} × bit-sliced C`;
  printRow("the paper's job", paper, rate / bitSliced, 0.93);
}
