/** A program written against this release. It must compile strictly, and print what it printed then. */
import { colouredR, type Model, modelGates } from '@boxball/crystal';
import {
  type Automaton,
  automaton,
  describeModel,
  evolve,
  followSolitons,
  gibbs,
  iid,
  iidBoxes,
  type InitialState,
  parseState,
  profile,
  sampleRings,
  site,
} from '@boxball/lattice';
import {
  defineExperiment,
  defineObservable,
  densityProfile,
  estimate,
  type Experiment,
  measure,
  mergeRuns,
  meanCurrent,
  type RunSummary,
  summarizeRun,
  tilt,
  traitsOf,
  transfer,
} from '@boxball/observables';
import {
  type ColouredGas,
  colouredGas,
  correlationPeaks,
  DomainError,
  drudeWeight,
  finiteTimeScgf,
  type Profile,
  readProfile,
  solitonDiffusion,
} from '@boxball/tba';
import { concat, lastValueFrom, type Observable } from 'rxjs';

const digits = (...values: (number | null | undefined)[]): string =>
  values.map((value) => value?.toPrecision(10)).join(' ');

const balls = defineObservable({
  name: 'balls',
  anyModel: true,
  measure: (frame) => ({ balls: frame.total(site()) }),
  exact(_, setup) {
    const { gas } = traitsOf(setup);
    return gas && 'density' in gas ? gas.density * setup.sites : undefined;
  },
});

async function show(experiment: Experiment): Promise<void> {
  const part = (first: number): Observable<RunSummary> =>
    sampleRings(experiment.state, { ...experiment, first, samples: 64 }).pipe(
      tilt(experiment),
      evolve(experiment),
      measure(experiment),
      summarizeRun(experiment),
    );
  const { rows } = await lastValueFrom(concat(part(0), part(64)).pipe(mergeRuns(experiment), estimate(experiment)));
  console.log(rows.slice(0, 4).map(({ value, error }) => digits(value, error)).join());
}

const run = { sites: 120, capacity: 2, steps: 3 };
const states: InitialState[] = [
  iid(0.3),
  gibbs({ y: [0.2, 0.1] }),
  profile((u: number) => 0.1 + 0.2 * u),
  iidBoxes([1, 0.5, 0.2], 2),
];
for (const state of states)
  await show(defineExperiment({ ...run, state, observables: [balls(), meanCurrent(), densityProfile({ bin: 60 })] }));
await show(
  defineExperiment({ ...run, state: iid(0.3), observables: [transfer()], tilt: { by: 'transfer', lambda: 0.5, moves: 100 } }),
);

const model: Model = { colours: 2, box: 2 };
const { parse, step, format, solitons }: Automaton = automaton(model);
const letters = parse('12 01 00 00 00');
console.log(describeModel(model), format(step(letters, 3)), solitons(letters), modelGates(model).planes);
console.log(colouredR([1, 1, 1], [1, 0, 1]), followSolitons(parseState('1101000000'), 2).sizes);

const gas: ColouredGas = colouredGas({ fugacity: [0.6, 0.4] });
const ramp: Profile = '0.1 + 0.2 * u';
console.log(digits(gas.drudeWeight(3), readProfile(ramp)(0.5), solitonDiffusion({ density: 0.3 }, 1, 4)));
console.log(digits(finiteTimeScgf({ a: 0.2, z: 0.5 }, 3, 24, 1)), correlationPeaks({ density: 0.3 }, 3).length);
for (const fails of [() => readProfile('u +'), () => drudeWeight({ density: 0.7 }, Infinity)]) {
  try {
    fails();
  } catch (error) {
    console.log(error instanceof DomainError);
  }
}
