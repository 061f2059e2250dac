/** A program written against this release. It must compile strictly, and print what it printed then. */
import { wasmBackend } from '@boxball/circuit';
import { evolve, type InitialState, iid, load, sampleRings, site, type State } from '@boxball/lattice';
import {
  builtIns,
  currentCorrelation,
  defineObservable,
  defineState,
  estimate,
  type Estimates,
  mean,
  measure,
  type Measurement,
  option,
  perRing,
  register,
  type Row,
  runOnAllStates,
  runOnStates,
  type Setup,
  transfer,
} from '@boxball/observables';
import { type Chunk, createPlan, execute, type Executor, inThisThread, judge } from '@boxball/pipeline';
import { reportFiles, resultCsv } from '@boxball/report';
import { runPlan } from '@boxball/runner';
import * as stats from '@boxball/stats';
import { lastValueFrom, of, tap } from 'rxjs';

const show = (rows: readonly Row[]): void =>
  console.log(rows.slice(0, 4).map(({ value, error }) => `${value?.toPrecision(12)} ${error?.toPrecision(12)}`).join());

const sparse: InitialState = { description: { use: 'sparse' }, draw: (canvas) => canvas.scatter(0.1) };
let last: Measurement | undefined;
for (const state of [iid(0.3), sparse]) {
  const { rows }: Estimates = await lastValueFrom(
    sampleRings(state, { sites: 300, samples: 200, seed: 3, first: 5, stream: 'own' }).pipe(
      evolve({ capacity: 3, times: [0, 6], flows: [load(3)], backend: wasmBackend }),
      measure(currentCorrelation({ m: 2 }), transfer()),
      tap((measurement) => (last = measurement)),
      estimate(),
    ),
  );
  show(rows);
  console.log(rows[0].exact?.toPrecision(9), last?.time, last?.first, last?.size, last?.schedule.probe.id);
}

const first = (sites: State): number => sites[0];
const mine = defineObservable({
  name: 'mine',
  options: { gap: option.integer().default(1) },
  measure: (frame, { options }) => ({
    ...perRing(frame, ({ sites }) => ({ first: first(sites) })),
    balls: mean(frame.total(site(options.gap))),
  }),
  estimate: ({ first, balls }) => ({ spread: first.variance, balls: balls.mean }),
});
show(await runOnStates(mine(), ['1100', '0100', '1000'], { capacity: 2, steps: 1 }));
const thermal = { use: 'two-temperature', a: 0.3, z: 0.6 };
const exhaustive = await runOnAllStates(currentCorrelation(), { capacity: 2, steps: 1, sites: 6, state: thermal });
show(exhaustive);
console.log(exhaustive[0].exact?.toPrecision(9));

const setup: Setup<Record<string, unknown>> = { options: {}, state: thermal, sites: 900, capacity: 2, steps: 3 };
const exact = transfer.definition.exact?.({ quantity: 'c1', at: {} }, setup);
console.log(typeof exact === 'object' && exact.value.toPrecision(9));

const created = defineState({ name: 'created', create: () => iid(0.2) });
const registry = register(register(builtIns, mine), created);
const plan = createPlan(
  { samples: 300, lattice: { sites: 200 }, state: 'created', dynamics: { capacity: 2, steps: 2 }, observables: ['mean-current', 'mine'] },
  { registry },
);
const inner = inThisThread(registry);
const executor: Executor = { concurrency: 2, run: (chunk: Chunk) => inner.run(chunk) };
const result = (await lastValueFrom(execute(plan, executor))).result();
show(result.rows);
show((await runPlan(plan, { executor })).rows);
console.log(result.rows[0].exact?.toPrecision(9), judge(result.rows).status, plan.points[0].state.description.use);
console.log(resultCsv(result).split('\n')[0], (await reportFiles(result, { title: 'A run' })).has('mine.svg'));

const summary = stats.emptySummary<{ x: stats.Reading<'moments'>; pairs: stats.Reading<'covariance'>[] }>();
const batch: stats.Batch<{ x: stats.Reading<'moments'>; pairs: stats.Reading<'covariance'>[] }> = {
  first: 0,
  size: 4,
  readings: { x: stats.moments([1, 2, 4, 8.5]), pairs: [stats.covariance([1, 2, 3, 4], [1, 0, 0, 7])] },
};
stats.addBatch(summary, batch);
const [spread] = stats.jackknifeAll(summary, ({ x, pairs }) => [x.cumulant(2) + pairs[0].covariance]);
const merged = await lastValueFrom(of(stats.fromPlain(stats.toPlain(summary)), stats.emptySummary()).pipe(stats.mergeSummaries()));
console.log(spread.value, spread.error?.toPrecision(12), stats.sampleCount(merged));
