import { type Evolution, type Frame, InputError, type Motion, motionOf } from '@boxball/lattice';
import type { Readings } from '@boxball/stats';
import {
  catchError,
  connect,
  throwError,
  defer,
  filter,
  ignoreElements,
  map,
  merge,
  mergeMap,
  type MonoTypeOperatorFunction,
  type OperatorFunction,
  startWith,
  take,
  tap,
  pipe,
} from 'rxjs';
import { hookError, lineOfError, runHook } from '../plugins/plugin-error.js';
import type { Probe, Setup } from '../plugins/observable.js';
import type { Measurement } from './measurement.js';
import type { Experiment } from './experiment.js';
import { describeRun, requireSameRun } from './one-ensemble.js';
import { schedule, type Schedule } from './schedule.js';

function scheduleWithin(probe: Probe, evolution: Evolution): Schedule {
  const { state, traits, model, sites, capacity, dynamics, times } = evolution;
  const run = { state, traits, ...(model && { model }), sites, capacity };
  const planned = schedule(probe, {
    ...run,
    ...(dynamics && { dynamics }),
    steps: times.at(-1) ?? 0,
  });
  const available = new Set(times);
  const missing = planned.frames.find((time) => !available.has(time));
  if (missing === undefined) return planned;
  const advice = planned.frames.some((time) => time > planned.setup.steps)
    ? 'it measures past the last step, so give evolve and measure an experiment from defineExperiment'
    : 'add it to the times of evolve';
  throw new InputError(`${probe.id} needs time ${missing}: ${advice}`);
}

function describeEvolution(
  { state, sites }: Pick<Evolution, 'state' | 'sites'>,
  { key }: Motion,
): string {
  return describeRun({ state, sites, dynamics: key });
}

/** Fails at a frame that is not of the run that was planned for. */
function requireFramesOf(planned: string, tilt?: number): MonoTypeOperatorFunction<Frame> {
  let checked: Evolution | undefined;
  return tap(({ evolution }) => {
    if (evolution === checked) return;
    requireSameRun(planned, describeEvolution(evolution, motionOf(evolution)));
    if (evolution.tilt !== tilt) {
      throw new InputError(
        'the rings do not have the tilt that is measured: give one experiment to tilt, evolve and measure, in that order',
      );
    }
    checked = evolution;
  });
}

type Read = OperatorFunction<
  Frame,
  { readonly frame: Frame; readonly readings: Readings | undefined }
>;

/** The operator that `start` and `measure` amount to. */
function readByHooks(
  { probe: { definition }, setup }: Schedule,
  isDue: (frame: Frame) => boolean,
): Read {
  let context: Setup<Probe['options']> & { kept: unknown } = { ...setup, kept: undefined };
  return pipe(
    tap((frame: Frame) => {
      if (frame.time > 0 || !definition.start) return;
      context = {
        ...setup,
        kept: runHook(definition, 'start', () => definition.start?.(frame, setup)),
      };
    }),
    filter(isDue),
    map((frame) => ({
      frame,
      readings: runHook(definition, 'measure', () => definition.measure?.(frame, context)),
    })),
  );
}

function read(schedule: Schedule): OperatorFunction<Frame, Measurement> {
  const { definition } = schedule.probe;
  const times = new Set(schedule.times);
  const needed = new Set(schedule.frames);
  const isDue = (frame: Frame): boolean => times.has(frame.time);
  const ownCopies = pipe(
    filter((frame: Frame) => needed.has(frame.time)),
    // With its own copy, the random numbers of an observable do not depend on what the others draw.
    map((frame): Frame => Object.freeze({ ...frame })),
  );
  return (frames) =>
    defer(() =>
      definition.operator
        ? frames.pipe(ownCopies, filter(isDue), definition.operator(schedule.setup))
        : frames.pipe(ownCopies, readByHooks(schedule, isDue)),
    ).pipe(
      filter(({ readings }) => readings !== undefined),
      map(({ frame: { time, first, size, stages }, readings }) => ({
        schedule,
        time,
        first,
        size,
        readings: readings as Readings,
        ...(stages && !schedule.tilt && { logWeights: stages[stages.length - 1].logWeights }),
      })),
      catchError((error) => throwError(() => hookError(definition, 'operator', error))),
    );
}

/** The function of a flow is called by the evolution. Its error belongs to the plugin that wrote it. */
function errorOfEvolution(schedules: readonly Schedule[], error: unknown): unknown {
  const author = schedules
    .map(({ probe }) => probe.definition)
    .find(({ file, imports = [] }) => file && lineOfError([file, ...imports], error));
  return author ? hookError(author, 'flows', error) : error;
}

function readAll(schedules: readonly Schedule[]): OperatorFunction<Frame, Measurement> {
  return connect((frames) =>
    merge(
      // It stands first, so that an error of the evolution is not taken for one of an observable.
      frames.pipe(
        ignoreElements(),
        catchError((error) => throwError(() => errorOfEvolution(schedules, error))),
      ),
      ...schedules.map((schedule) => frames.pipe(read(schedule))),
    ),
  );
}

/** The first frame tells what the run is, and is then measured with the rest. */
function measureProbes(probes: readonly Probe[]): OperatorFunction<Frame, Measurement> {
  const twice = probes.find(({ id }, k) => probes.findIndex((other) => other.id === id) !== k);
  if (twice) throw new InputError(`two probes are called ${twice.id}: give one of them an id`);
  return connect((frames) =>
    frames.pipe(
      take(1),
      mergeMap((frame) => {
        const schedules = probes.map((probe) => scheduleWithin(probe, frame.evolution));
        return frames.pipe(
          startWith(frame),
          requireFramesOf(describeEvolution(frame.evolution, motionOf(frame.evolution))),
          readAll(schedules),
        );
      }),
    ),
  );
}

/** Lets each observable of an experiment read the frames of its times. */
export function measure(experiment: Experiment): OperatorFunction<Frame, Measurement>;
/** Measures probes without an experiment. They take the evolution's last time for the number of steps. */
export function measure(...probes: Probe[]): OperatorFunction<Frame, Measurement>;
export function measure(...given: [Experiment] | Probe[]): OperatorFunction<Frame, Measurement> {
  const [first] = given;
  if (!first || !('schedules' in first)) return measureProbes(given as Probe[]);
  const planned = describeEvolution({ ...first, state: first.state.description }, first.motion);
  return pipe(requireFramesOf(planned, first.tilt?.lambda), readAll(first.schedules));
}
