/** A program written against this release. It must compile strictly, and print what it printed then. */
import { findGates, type Table, tabulate, TableError } from '@boxball/circuit';
import {
  type CarrierRule,
  evolve,
  iid,
  type RuleFacts,
  ruleOf,
  sampleRings,
  type TabulatedRule,
  tabulateRule,
} from '@boxball/lattice';
import {
  carried,
  carry,
  defineDynamics,
  defineExperiment,
  defineObservable,
  densityCovariance,
  type Dynamics,
  estimate,
  type Experiment,
  meanCurrent,
  measure,
  option,
  runOnStates,
  site,
  stochastic,
  summarizeRun,
  theoryOf,
  transfer,
} from '@boxball/observables';
import { type CarrierTheory, rayVariance, stochasticGas } from '@boxball/tba';
import { lastValueFrom, map } from 'rxjs';

const digits = (...values: (number | null | undefined)[]): string =>
  values.map((value) => value?.toPrecision(10)).join(' ');

const leaky = defineDynamics({
  name: 'leaky',
  options: { miss: option.real({ min: 0, max: 1 }) },
  rule: ({ capacity, options }): CarrierRule => ({
    coins: [options.miss],
    pass(load, ball, missed) {
      if (ball && !missed && load < capacity) return [load + 1, 0];
      return !ball && load > 0 ? [load - 1, 1] : [load, ball];
    },
  }),
  theory: (): CarrierTheory => ({ topSpeed: 4 }),
});

const row = carry((balls, ball) => (ball ? Math.min(balls + 1, 9) : 0), [site()]);
const longest = defineObservable({
  name: 'longest',
  check(setup) {
    const { dynamics } = setup;
    console.log(dynamics?.description.use, dynamics?.coins, dynamics?.loads, dynamics?.leak, dynamics?.table.next.length);
    return theoryOf(setup).ring.check({ crossing: 1 });
  },
  flows: () => [carried()],
  measure: (frame) => ({ length: frame.largest(row), count: frame.flow(carried()) }),
});

async function show(experiment: Experiment): Promise<void> {
  const { rows } = await lastValueFrom(
    sampleRings(experiment.state, { ...experiment, samples: 128 }).pipe(
      evolve(experiment),
      measure(experiment),
      summarizeRun(experiment),
      estimate(experiment),
    ),
  );
  console.log(experiment.dynamics?.description, rows.slice(0, 4).map(({ value, error }) => digits(value, error)).join());
}

const run = { state: iid(0.3), sites: 200, capacity: 2, steps: 3 };
for (const dynamics of [undefined, stochastic({ miss: 0.3 }), stochastic({ miss: 0 }), leaky({ miss: 0.25 })])
  await show(defineExperiment({ ...run, dynamics, observables: [longest(), transfer({ speed: 1, x: [5] })] }));
await show(defineExperiment({ ...run, observables: [densityCovariance({ bin: 100 })] }));

const shifting: TabulatedRule = tabulateRule({ pass: (held, box) => [box, held] }, { description: { use: 'shift' } });
const loads = await lastValueFrom(
  sampleRings(iid(0.3), { sites: 50, samples: 3, seed: 1 }).pipe(
    evolve({ capacity: 1, dynamics: shifting, times: [2] }),
    map((frame) => [frame.evolution.dynamics?.description.use, ...frame.total(carried())].join()),
  ),
);
console.log(loads, shifting.loads, shifting.loadsOfColours, shifting.table.outputs);

const given: Dynamics = { capacity: 1, steps: 1, dynamics: leaky({ miss: 1 }) };
console.log((await runOnStates(meanCurrent(), ['110000'], given))[0].value);
const facts: RuleFacts = ruleOf({ colours: 2 });
console.log(facts.name, facts.alwaysCloses, facts.hasActionAngles, facts.hasBitSites, facts.hasUnboundedCarrier);

const table: Table = tabulate({ inputs: [[0, 1]], start: 0, step: (n: number, bit: number) => [(n + bit) % 3, n === 0] });
console.log(table.next, findGates(table).codes.length);
try {
  tabulate({ inputs: [[0, 1]], step: () => [-1] });
} catch (error) {
  console.log(error instanceof TableError);
}
const gas = stochasticGas({ density: 0.25 }, 3, 0.25);
console.log(digits(gas.drudeWeight, gas.topSpeed, gas.tail(10), gas.rayCumulant(2, 0, 1000), rayVariance({ density: 0.3 }, 3, 2)));
