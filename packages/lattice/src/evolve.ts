import { type Backend, wasmBackend } from '@boxball/circuit';
import { crystalFor } from '@boxball/crystal/internal';
import {
  asyncScheduler,
  concatMap,
  Observable,
  type OperatorFunction,
  type Subscriber,
} from 'rxjs';
import { anneal } from './tilt/anneal.js';
import type { TabulatedRule } from './motion/carrier-rule.js';
import { type Field, fieldKey, requirePeriod } from './field.js';
import { type Evolution, type Frame, type Preparation, withFrame } from './frame.js';
import { InputError, requireInteger } from './input-error.js';
import { createCanvas, seedGenerators } from './kernel/drawing/canvas.js';
import { Rings } from './kernel/rings.js';
import { Stepper } from './kernel/stepping/stepper.js';
import { acquireWorkspace, releaseWorkspace } from './kernel/workspace.js';
import { LIMITS, requireCapacity } from './limits.js';
import { requireOfCrystal, unlessPlain } from './model.js';
import type { Motion } from './motion/motion.js';
import { motionOf } from './motion/motion-of.js';
import { deriveKey, keyWithin } from './random/philox.js';
import type { Ensemble } from './sample-rings.js';
import { watchAnew } from './functions/user-table.js';

export interface EvolveOptions {
  /** The l of T_l; `Infinity` is allowed. */
  readonly capacity: number;
  /** Another dynamics in place of T_l, from `tabulateRule`. */
  readonly dynamics?: TabulatedRule;
  /** Its coins are not those of the later steps. */
  readonly prepare?: Preparation;
  /** When to emit a frame. The kernel runs freely in between. */
  readonly times: readonly number[];
  /** Fields to sum over time at link 0, for `frame.flow`. */
  readonly flows?: readonly Field[];
  /** WebAssembly by default. `nativeBackend` of `@boxball/circuit/native` gives the same frames, in larger batches. */
  readonly backend?: Backend;
}

/**
 * A batch costs some tens of microseconds, however short its rings are, so many short rings go in wider
 * batches. Those need kernels of their own, which few samples would not repay. An odd width spreads each
 * ring over all sets of the processor's cache.
 */
const WIDE = { width: 7, mostSites: 1000, fewestSamples: 500_000 };

function widthFor({ sites, samples, annealing }: Ensemble): number {
  const repays = sites <= WIDE.mostSites && samples >= WIDE.fewestSamples && !annealing;
  return repays ? WIDE.width : 1;
}

function requireFit(
  { name, coins, model, largestLoad, period }: Motion,
  evolution: Evolution,
): void {
  requirePeriod(name, period, evolution.sites);
  const [own, given] = [crystalFor(model), crystalFor(evolution.model)];
  if (own !== given)
    throw new InputError(`${name} was tabulated for ${own.name}, and the rings have ${given.name}`);
  if (evolution.tilt !== undefined && coins.length > 0)
    throw new InputError(`a tilt is not built for ${name}, which throws coins`);
  if (largestLoad === Infinity)
    requireOfCrystal(own, 'hasUnboundedCarrier', 'an infinite capacity');
}

/** It yields only during the moves of a tilt. */
function* emitFrames(
  ensemble: Ensemble,
  evolution: Evolution,
  backend: Backend,
  subscriber: Subscriber<Frame>,
): Generator<void, void> {
  const { state, sites, seed, stream, annealing } = ensemble;
  const { prepare, model } = evolution;
  const motion = motionOf(evolution);
  const key = deriveKey(seed, JSON.stringify([state.description, sites, stream]));
  const end = ensemble.first + ensemble.samples;
  watchAnew();
  const workspace = acquireWorkspace(
    backend,
    sites,
    crystalFor(evolution.model),
    widthFor(ensemble),
  );
  try {
    for (let first = ensemble.first; first < end && !subscriber.closed;) {
      const batch = { workspace, first, key };
      // Both motions keep their coins in the same rows, so the second is driven only once the first is done.
      const [early, coins] = prepare
        ? [motionOf({ ...prepare, model }), keyWithin(key, 'prepare')]
        : [motion, key];
      const drawn = new Rings(batch, end, early, early.drive({ ...batch, key: coins }));
      first += drawn.size;
      const generators = seedGenerators(drawn, key);
      const canvas = createCanvas(drawn, key, generators);
      state.draw(canvas);
      if (prepare) new Stepper(drawn, []).advanceTo(prepare.steps);
      const rings = prepare ? new Rings(batch, end, motion, motion.drive(batch)) : drawn;
      const stages =
        annealing && (yield* anneal({ rings, canvas, generators, key }, annealing, evolution));
      const stepper = new Stepper(rings, evolution.flows);
      for (const [k, time] of evolution.times.entries()) {
        if (subscriber.closed) break;
        stepper.advanceTo(time, evolution.times[k + 1]);
        withFrame({ rings, stepper, key, stages }, evolution, time, (frame) =>
          subscriber.next(frame),
        );
      }
    }
  } finally {
    releaseWorkspace(workspace);
  }
}

/** Where the work yields, the event loop has a turn. */
function drive(work: Generator<void, void>, subscriber: Subscriber<Frame>): void {
  try {
    if (subscriber.closed) work.return();
    else if (work.next().done) subscriber.complete();
    else asyncScheduler.schedule(() => drive(work, subscriber));
  } catch (error) {
    subscriber.error(error);
  }
}

/**
 * Draws each batch of rings, applies T_l or another dynamics to it, and emits a frame at each of the given times: all
 * frames of one batch in order, then the next batch. Unsubscribing stops the work.
 */
export function evolve(options: EvolveOptions): OperatorFunction<Ensemble, Frame> {
  const { capacity, dynamics, prepare, backend = wasmBackend } = options;
  requireCapacity('capacity', capacity);
  if (prepare) requireInteger('the steps of prepare', prepare.steps, 0, LIMITS.steps);
  if (prepare) requireCapacity('the capacity of prepare', prepare.capacity);
  for (const time of options.times) requireInteger('a time', time, 0, LIMITS.steps);
  const times = Object.freeze([...new Set(options.times)].sort((a, b) => a - b));
  const distinct = new Map(options.flows?.map((field) => [fieldKey(field) ?? field, field]));
  const flows = Object.freeze([...distinct.values()]);

  return concatMap(
    (ensemble) =>
      new Observable<Frame>((subscriber) => {
        const { state, sites } = ensemble;
        const model = unlessPlain(state.model);
        const evolution = {
          state: Object.freeze(state.description),
          traits: state.traits?.(sites),
          ...(model && { model }),
          sites,
          capacity,
          ...(dynamics && { dynamics }),
          ...(prepare && { prepare }),
          times,
          flows,
          ...(ensemble.annealing && { tilt: ensemble.annealing.lambda }),
        };
        requireFit(motionOf(evolution), evolution);
        if (prepare) requireFit(motionOf({ ...prepare, model }), evolution);
        if (prepare && ensemble.annealing)
          throw new InputError('a tilt is not built for rings that are prepared');
        drive(emitFrames(ensemble, Object.freeze(evolution), backend, subscriber), subscriber);
      }),
  );
}
