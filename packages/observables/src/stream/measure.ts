import { type Evolution, type Frame, InputError, type Traits } from '@boxball/lattice';
import { toJson } from '@boxball/text';
import {
  catchError,
  connect,
  throwError,
  ignoreElements,
  merge,
  mergeMap,
  type MonoTypeOperatorFunction,
  type OperatorFunction,
  startWith,
  take,
  tap,
  pipe,
} from 'rxjs';
import { watchFor } from '../derived/intact.js';
import { hookError, lineOfError } from '../plugins/plugin-error.js';
import type { Probe } from '../plugins/observable.js';
import type { Experiment } from './experiment.js';
import { describeMotion, requireSameRun } from './one-ensemble.js';
import { stateAtTimeZero } from './preparation.js';
import { type Measurement, readFrames } from './read-frames.js';
import { schedule, type Schedule } from './schedule.js';

function scheduleWithin(probe: Probe, evolution: Evolution): Schedule {
  const { model, sites, capacity, dynamics, prepare, times } = evolution;
  const drawn = {
    description: evolution.state,
    traits: evolution.traits && (() => evolution.traits as Traits),
  };
  const { description, traits } = stateAtTimeZero(drawn, sites, prepare);
  const planned = schedule(probe, {
    state: description,
    traits: traits?.(sites),
    ...(model && { model }),
    sites,
    capacity,
    ...(dynamics && { dynamics }),
    ...(prepare && { prepare }),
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

function describeEvolution(run: Omit<Evolution, 'traits' | 'tilt'>): string {
  return toJson({ state: run.state, sites: run.sites, dynamics: describeMotion(run) });
}

/** Fails at a frame that is not of the run that was planned for. */
function requireFramesOf(planned: string, tilt?: number): MonoTypeOperatorFunction<Frame> {
  let checked: Evolution | undefined;
  return tap(({ evolution }) => {
    if (evolution === checked) return;
    requireSameRun(planned, describeEvolution(evolution));
    if (evolution.tilt !== tilt) {
      throw new InputError(
        'the rings do not have the tilt that is measured: give one experiment to tilt, evolve and measure, in that order',
      );
    }
    checked = evolution;
  });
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
      ...schedules.map((schedule) => frames.pipe(readFrames(schedule, watchFor(schedule.probe)))),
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
          requireFramesOf(describeEvolution(frame.evolution)),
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
  const { description: state, model } = first.state;
  const planned = describeEvolution({ ...first, state, model });
  return pipe(requireFramesOf(planned, first.tilt?.lambda), readAll(first.schedules));
}
