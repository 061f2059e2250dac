/** The moves of a tilt beside the paper's job, on one worker. */
import type { BenchJob } from '../jobs.js';
import { billions, SECONDS, timeLongRun, timeRun } from '../timed-run.js';

const TARGET = 0.4;
const STEPS = 50;
const SAMPLES = 512;
/** The shortest ring that gets no warning, and one of 2 t v_max at half filling. */
export const RINGS = [750, 1200];
const BACKENDS = { wasm: 1.2e11, native: 7e11 };

export function tiltJob(sites: number, moves: number): BenchJob {
  const tilt = { by: 'transfer', lambda: 1.5, moves };
  return { sites, steps: STEPS, observables: ['transfer'], tilt };
}

export function benchTilt(): void {
  console.log(
    "| back end | sites | the paper's job | moves | target |\n| --- | --- | --- | --- | --- |",
  );
  for (const [backend, guess] of Object.entries(BACKENDS)) {
    const flags = ['--workers=1', `--backend=${backend}`];
    const paper = timeLongRun({}, guess, flags).rate;
    for (const sites of RINGS) {
      // About as long as a run with the default moves takes in native code.
      const moves = Math.ceil((SECONDS * paper) / (sites * STEPS * SAMPLES));
      const { rate } = timeRun(tiltJob(sites, moves), SAMPLES, flags);
      const measured = `${billions(rate)} = ${(rate / paper).toFixed(2)} ×`;
      const target = `${TARGET}${rate < TARGET * paper ? ' (missed)' : ''}`;
      console.log(`| ${[backend, sites, billions(paper), measured, target].join(' | ')} |`);
    }
  }
}
