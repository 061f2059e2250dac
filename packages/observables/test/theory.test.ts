import { evolve, iid, iidBoxes, sampleRings, twoTemperature } from '@boxball/lattice';
import { ballCurrent, colouredGas } from '@boxball/tba';
import { lastValueFrom } from 'rxjs';
import { expect, test } from 'vitest';
import {
  defineExperiment,
  defineObservable,
  densityProfile,
  estimate,
  load,
  measure,
  summarizeRun,
  theoryOf,
} from '../src/index.js';

const loads = defineObservable({
  name: 'loads',
  anyModel: true,
  check: (setup) => theoryOf(setup).ring.check({ carrier: 3 }),
  measure: (frame) => ({ total: frame.total(load(3)) }),
  estimate: ({ total }, { sites }) => ({ load: total.mean / sites }),
  exact(_, setup) {
    const { equilibrium, ring } = theoryOf(setup);
    return equilibrium && ring.onRing(equilibrium.ballCurrent(3), { carrier: 3 });
  },
});

async function run(state, sites, probe = loads()) {
  const experiment = defineExperiment({
    state,
    sites,
    capacity: 3,
    steps: 0,
    observables: [probe],
  });
  const estimates = sampleRings(state, { ...experiment, samples: 256 }).pipe(
    evolve(experiment),
    measure(experiment),
    summarizeRun(experiment),
    estimate(experiment),
  );
  const warnings = experiment.schedules.flatMap((schedule) => schedule.warnings);
  return { row: (await lastValueFrom(estimates)).rows[0], warnings };
}

test.each([
  [iid(0.3), ballCurrent({ density: 0.3 }, 3)],
  [twoTemperature(0.3, 0.6), ballCurrent({ a: 0.3, z: 0.6 }, 3)],
  [iidBoxes([1, 0.5, 0.2], 2), colouredGas({ fugacity: [0.5, 0.2], box: 2 }).ballCurrent(3)],
])('one plugin gets its exact value in state %$', async (state, exact) => {
  const { row, warnings } = await run(state, 1000);
  expect(row).toMatchObject({ exact: expect.closeTo(exact, 12), exactIs: 'exact' });
  expect(Math.abs(row.z)).toBeLessThan(4);
  expect(warnings).toEqual([]);
});

test('on a short ring it gets a warning, and its row is told the length that would do', async () => {
  const { row, warnings } = await run(iid(0.3), 20);
  expect(warnings.join()).toContain(`Use at least ${row.sitesNeeded} sites`);
  expect((await run(iid(0.3), row.sitesNeeded)).row.exactIs).toBe('exact');
  expect((await run(iid(0.3), row.sitesNeeded - 1)).row.exactIs).toBe('limit');
});

test('independent boxes have their density on any ring', async () => {
  const { row } = await run(iidBoxes([1, 0.5], 2), 4, densityProfile());
  expect(row).toMatchObject({ exact: expect.closeTo(4 / 7, 12), exactIs: 'exact' });
});

test('a state that declares nothing has no values', async () => {
  const own = { description: { use: 'own' }, draw: (canvas) => canvas.scatter(0.3) };
  expect((await run(own, 100)).row.exact).toBe(null);
});
