/** From the frames of a run to the readings of one observable. */
import type { Frame } from '@boxball/lattice';
import type { Batch, Readings } from '@boxball/stats';
import { catchError, defer, filter, map, type OperatorFunction, pipe, tap, throwError } from 'rxjs';
import type { ColumnWatch } from '../derived/intact.js';
import type { Probe, Setup } from '../plugins/observable.js';
import { hookError, runHook } from '../plugins/plugin-error.js';
import type { Schedule } from './schedule.js';

/** What one probe read off one frame. */
export interface Measurement extends Batch {
  /** The probe, and the run that it is in. */
  readonly schedule: Schedule;
  /** The time of the frame. */
  readonly time: number;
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
      const kept = runHook(definition, 'start', () => definition.start?.(frame, setup));
      context = { ...setup, kept };
    }),
    filter(isDue),
    map((frame) => ({
      frame,
      readings: runHook(definition, 'measure', () => definition.measure?.(frame, context)),
    })),
  );
}

export function readFrames(
  schedule: Schedule,
  watch?: ColumnWatch,
): OperatorFunction<Frame, Measurement> {
  const { definition } = schedule.probe;
  const times = new Set(schedule.times);
  const needed = new Set(schedule.frames);
  const isDue = (frame: Frame): boolean => times.has(frame.time);
  const ownCopies = pipe(
    filter((frame: Frame) => needed.has(frame.time)),
    // With its own copy, the random numbers of an observable do not depend on what the others draw.
    map((frame): Frame => watch?.on(frame) ?? Object.freeze({ ...frame })),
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
        ...(watch && { intact: watch.count(readings as Readings) }),
        ...(schedule.tilt && {
          intact: new Map([['score', Number(schedule.tilt.score.isIntact)]]),
        }),
        ...(stages && !schedule.tilt && { logWeights: stages[stages.length - 1].logWeights }),
      })),
      catchError((error) => throwError(() => hookError(definition, 'operator', error))),
    );
}
