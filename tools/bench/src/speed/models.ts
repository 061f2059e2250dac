/** The paper's job with colours or larger boxes, beside the plain one, on one worker. */
import type { BenchJob } from '../jobs.js';
import { billions, timeLongRun } from '../timed-run.js';

const TARGET = 0.1;
const BACKENDS = { wasm: 1.2e11, native: 7e11 };

export const MODELS: Record<string, BenchJob> = {
  'two colours': { model: { colours: 2 }, state: { use: 'iid', density: [0.3, 0.2] } },
  'boxes of 2': { model: { box: 2 }, state: { use: 'iid', fugacity: 3 / 7 } },
};

export function benchModels(): void {
  const names = Object.keys(MODELS);
  console.log(
    `| back end | the plain model | ${names.join(' | ')} |\n| --- |${' --- |'.repeat(names.length + 1)}`,
  );
  for (const [backend, guess] of Object.entries(BACKENDS)) {
    const flags = ['--workers=1', `--backend=${backend}`];
    const plain = timeLongRun({}, guess, flags).rate;
    const cells = Object.values(MODELS).map((job) => {
      const { rate } = timeLongRun(job, 2 * TARGET * plain, flags);
      return `${billions(rate)} = ${(rate / plain).toFixed(2)} ×${rate < TARGET * plain ? ' (missed)' : ''}`;
    });
    console.log(`| ${[backend, billions(plain), ...cells].join(' | ')} |`);
  }
}
