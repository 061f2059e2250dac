import { evolve, type EvolveOptions, sampleRings } from '@boxball/lattice';
import { builtIns, type Registry } from '@boxball/observables';
import { addMeasurement, measureScheduled, type Records } from '@boxball/observables/internal';
import { count, firstValueFrom, tap } from 'rxjs';
import { prepareSimulation } from './config/point.js';
import { encodeRecords } from './wire.js';

/** A range of samples at one point: the unit of work. It is plain JSON, and says all that it needs. */
export interface Chunk {
  /** The point's config, as JSON text. */
  readonly config: string;
  readonly first: number;
  readonly samples: number;
}

export interface ChunkResult {
  /** The chunk's summaries, as MessagePack. */
  readonly records: Uint8Array;
  /** How long they took to compute. */
  readonly seconds: number;
  /** The name of the back end. */
  readonly backend: string;
  /** What went wrong on the way, though it changed no digit. */
  readonly warnings?: readonly string[];
}

/** Computes a chunk on this thread. */
export async function computeChunk(
  chunk: Chunk,
  registry: Registry = builtIns,
  backend?: EvolveOptions['backend'],
): Promise<ChunkResult> {
  const start = performance.now();
  const { config, state, schedules } = prepareSimulation(JSON.parse(chunk.config), registry);
  const { seed, lattice, dynamics } = config;
  const { capacity, steps } = dynamics;
  const { first, samples } = chunk;
  // Points that differ in their dynamics get their own rings, so that their errors are independent.
  const stream = `T${capacity} for ${steps}`;
  const times = schedules.flatMap((schedule) => schedule.frames);
  const flows = schedules.flatMap((schedule) => schedule.flows);

  const records: Records = new Map();
  await firstValueFrom(
    sampleRings(state, { sites: lattice.sites, samples, first, seed, stream }).pipe(
      evolve({ capacity, times, flows, backend }),
      measureScheduled(schedules),
      tap((measurement) => addMeasurement(records, measurement)),
      count(),
    ),
  );
  return {
    records: encodeRecords(records),
    seconds: (performance.now() - start) / 1000,
    backend: backend?.name ?? 'wasm',
  };
}
