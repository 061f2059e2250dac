import { type Evolution, type Frame, InputError } from '@boxball/lattice';
import type { Batch, Readings } from '@boxball/stats';
import {
  catchError,
  connect,
  throwError,
  defer,
  filter,
  map,
  merge,
  mergeMap,
  type OperatorFunction,
  startWith,
  take,
  tap,
  pipe,
} from 'rxjs';
import { accuse, blame } from './blame.js';
import type { Probe, Setup } from './observable.js';
import { describeRun, requireOneEnsemble, requireSameRun } from './one-ensemble.js';
import { schedule, type Schedule } from './schedule.js';

/** What one probe read off one frame. */
export interface Measurement extends Batch {
  readonly schedule: Schedule;
  readonly time: number;
}

function scheduleWithin(probe: Probe, { state, sites, capacity, times }: Evolution): Schedule {
  const planned = schedule(probe, { state, sites, capacity, steps: times.at(-1) ?? 0 });
  const available = new Set(times);
  const missing = planned.frames.find((time) => !available.has(time));
  if (missing === undefined) return planned;
  throw new InputError(`${probe.id} needs time ${missing}: add it to the times of evolve`);
}

function requireSameEvolution(first: Evolution, now: Evolution): void {
  const describe = ({ state, sites, capacity, times }: Evolution): string =>
    describeRun({ state, sites, capacity, steps: times.at(-1) });
  if (now !== first) requireSameRun(describe(first), describe(now));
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
        kept: blame(definition, 'start', () => definition.start?.(frame, setup)),
      };
    }),
    filter(isDue),
    map((frame) => ({
      frame,
      readings: blame(definition, 'measure', () => definition.measure?.(frame, context)),
    })),
  );
}

function read(schedule: Schedule): OperatorFunction<Frame, Measurement> {
  const { definition } = schedule.probe;
  const times = new Set(schedule.times);
  const isDue = (frame: Frame): boolean => times.has(frame.time);
  return (frames) =>
    defer(() =>
      definition.operator
        ? frames.pipe(filter(isDue), definition.operator(schedule.setup))
        : frames.pipe(readByHooks(schedule, isDue)),
    ).pipe(
      filter(({ readings }) => readings !== undefined),
      map(({ frame: { time, first, size }, readings }) => ({
        schedule,
        time,
        first,
        size,
        readings: readings as Readings,
      })),
      catchError((error) => throwError(() => accuse(definition, 'operator', error))),
    );
}

export function measureScheduled(
  schedules: readonly Schedule[],
): OperatorFunction<Frame, Measurement> {
  return pipe(
    connect((frames) => merge(...schedules.map((schedule) => frames.pipe(read(schedule))))),
    requireOneEnsemble(),
  );
}

/**
 * Lets each probe read the frames of its times. All probes share one evolution, whose last time
 * they take for the number of steps.
 */
export function measure(...probes: Probe[]): OperatorFunction<Frame, Measurement> {
  const twice = probes.find(({ id }, k) => probes.findIndex((other) => other.id === id) !== k);
  if (twice) throw new InputError(`two probes are called ${twice.id}: give one of them an id`);
  // The first frame tells what the run is, and is then measured with the rest.
  return connect((frames) =>
    frames.pipe(
      take(1),
      mergeMap((frame) => {
        const schedules = probes.map((probe) => scheduleWithin(probe, frame.evolution));
        return frames.pipe(
          startWith(frame),
          tap(({ evolution }) => requireSameEvolution(frame.evolution, evolution)),
          measureScheduled(schedules),
        );
      }),
    ),
  );
}
