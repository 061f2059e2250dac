import { type Evolution, type Frame, InputError } from '@boxball/lattice';
import type { Batch } from '@boxball/stats';
import {
  connect,
  defer,
  filter,
  map,
  merge,
  mergeMap,
  type OperatorFunction,
  startWith,
  take,
} from 'rxjs';
import { blame } from './errors.js';
import type { Probe, Setup } from './observable.js';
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

function read(schedule: Schedule): OperatorFunction<Frame, Measurement> {
  const { definition } = schedule.probe;
  const times = new Set(schedule.times);
  return (frames) =>
    defer(() => {
      const { setup } = schedule;
      let context: Setup<Probe['options']> & { kept: unknown } = { ...setup, kept: undefined };
      return frames.pipe(
        map((frame): Measurement | undefined => {
          const { time, first, size } = frame;
          if (time === 0 && definition.start) {
            context = {
              ...setup,
              kept: blame(definition, 'start', () => definition.start?.(frame, setup)),
            };
          }
          if (!times.has(time)) return undefined;
          const readings = blame(definition, 'measure', () => definition.measure(frame, context));
          return readings && { schedule, time, first, size, readings };
        }),
        filter((measurement) => measurement !== undefined),
      );
    });
}

export function measureScheduled(
  schedules: readonly Schedule[],
): OperatorFunction<Frame, Measurement> {
  return connect((frames) => merge(...schedules.map((schedule) => frames.pipe(read(schedule)))));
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
        return frames.pipe(startWith(frame), measureScheduled(schedules));
      }),
    ),
  );
}
