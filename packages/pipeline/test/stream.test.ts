/** The public operators are what a config runs. */
import { evolve, iid, sampleRings } from '@boxball/lattice';
import {
  currentCorrelation,
  defineExperiment,
  estimate,
  measure,
  mergeRuns,
  summarizeRun,
  transfer,
} from '@boxball/observables';
import { firstValueFrom, from } from 'rxjs';
import { expect, test } from 'vitest';
import { run } from './run-config.js';

const SIZES = { sites: 300, capacity: 3, steps: 6 };
const define = (changes) =>
  defineExperiment({
    ...SIZES,
    state: iid(0.3),
    observables: [currentCorrelation({ times: [2] }), transfer()],
    ...changes,
  });

/** As another thread would compute it and send it. */
async function part(first, samples, experiment = define()) {
  const summaries = sampleRings(experiment.state, { ...experiment, first, samples }).pipe(
    evolve(experiment),
    measure(experiment),
    summarizeRun(experiment),
  );
  return structuredClone(await firstValueFrom(summaries));
}

const rowsOf = async (parts) =>
  (await firstValueFrom(from(await Promise.all(parts)).pipe(estimate(define())))).rows;

test('summaries from anywhere, merged in any order, give the rows of the config', async () => {
  const observables = [{ use: 'current-correlation', times: [2] }, 'transfer'];
  const { rows } = await run({ ...SIZES, samples: 500, state: iid(0.3).description, observables });
  const late = from([await part(333, 167), await part(100, 233)]).pipe(mergeRuns(define()));
  const merged = await firstValueFrom(late);
  expect(merged.samples).toEqual([[100, 500]]);
  expect((await rowsOf([merged, part(0, 100)])).map((row) => ({ point: {}, ...row }))).toEqual(
    rows,
  );
});

test('summaries that overlap, or are of another experiment, are refused', async () => {
  await expect(rowsOf([part(0, 100), part(99, 100)])).rejects.toThrow('counted twice');
  await expect(rowsOf([part(0, 100, define({ seed: 2 }))])).rejects.toThrow('two ensembles');
});

test("frames that are not the experiment's are refused", async () => {
  const experiment = define();
  const frames = sampleRings(iid(0.4), { ...experiment, samples: 1 }).pipe(evolve(experiment));
  await expect(firstValueFrom(frames.pipe(measure(experiment)))).rejects.toThrow('two ensembles');
});
