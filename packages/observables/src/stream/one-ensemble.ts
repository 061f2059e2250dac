/** A row stands for one ensemble, and counts each of its samples once. */
import { InputError, motionOf } from '@boxball/lattice';
import { toJson } from '@boxball/text';
import { defer, type MonoTypeOperatorFunction, tap } from 'rxjs';
import type { Setup } from '../plugins/observable.js';
import type { Measurement } from './read-frames.js';
import { type Range, sizeOf, union } from './ranges.js';

const ADVICE = 'give each ensemble a pipeline of its own';

/** It tells the dynamics of a run, with its preparation, from all others. */
export function describeMotion(
  run: Pick<Setup, 'capacity' | 'dynamics' | 'model' | 'prepare'>,
): string {
  const { prepare, model } = run;
  const before = prepare && ` after ${prepare.steps} of ${motionOf({ ...prepare, model }).key}`;
  return motionOf(run).key + (before ?? '');
}

const describeSetup = (setup: Setup): string =>
  toJson({ ...setup, traits: undefined, prepare: undefined, dynamics: describeMotion(setup) });

export function requireSameRun(first: string, now: string): void {
  if (first === now) return;
  throw new InputError(
    `two ensembles would be pooled into one row, ${first} and ${now}: ${ADVICE}`,
  );
}

/** The samples of both, which must have none in common. */
export function disjointUnion(seen: readonly Range[], more: readonly Range[]): Range[] {
  const all = union(seen, more);
  if (sizeOf(all) === sizeOf(seen) + sizeOf(more)) return all;
  throw new InputError(
    `some samples from number ${more[0][0]} on would be counted twice, or two ensembles pooled into one row: ${ADVICE}, and each part of one its own \`first\``,
  );
}

/** Fails if one probe's measurements are of different runs, or hold a sample twice at one time. */
export function requireOneEnsemble(): MonoTypeOperatorFunction<Measurement> {
  return (measurements) =>
    defer(() => {
      const probes = new Map<string, { setup: Setup; seen: Map<number, Range[]> }>();
      return measurements.pipe(
        tap(({ schedule: { probe, setup }, time, first, size }) => {
          const known = probes.get(probe.id) ?? { setup, seen: new Map<number, Range[]>() };
          probes.set(probe.id, known);
          if (setup !== known.setup)
            requireSameRun(describeSetup(known.setup), describeSetup(setup));
          known.seen.set(time, disjointUnion(known.seen.get(time) ?? [], [[first, first + size]]));
        }),
      );
    });
}
