import { evolve, type EvolveOptions, sampleRings } from '@boxball/lattice';
import { builtIns, measure, type Registry, summarizeRun, tilt } from '@boxball/observables';
import { defer, map, type Observable } from 'rxjs';
import { prepareSimulation } from '../config/point.js';
import { encodeRecords } from './wire.js';

/** A range of samples at one point: the unit of work. It is plain JSON, and says all that it needs. */
export interface Chunk {
  /** The point's config, as JSON text. */
  readonly config: string;
  /** The number of its first sample. */
  readonly first: number;
  /** How many it has. */
  readonly samples: number;
  /** About how much memory it takes on WebAssembly. */
  readonly bytes?: number;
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

/** Told, while a long chunk is under way, how many more samples' worth of its work is done. */
export type ChunkListener = (samples: number) => void;

export interface ChunkOptions {
  readonly registry?: Registry;
  readonly backend?: EvolveOptions['backend'];
  readonly onProgress?: ChunkListener;
}

/** Computes a chunk on this thread, and emits once. */
export function computeChunk(
  chunk: Chunk,
  { registry = builtIns, backend, onProgress }: ChunkOptions = {},
): Observable<ChunkResult> {
  return defer(() => {
    const start = performance.now();
    const experiment = prepareSimulation(JSON.parse(chunk.config), registry);
    const { first, samples } = chunk;
    return sampleRings(experiment.state, { ...experiment, first, samples }).pipe(
      tilt(experiment, { onProgress }),
      evolve({ ...experiment, backend }),
      measure(experiment),
      summarizeRun(experiment),
      map(({ records }) => ({
        records: encodeRecords(records),
        seconds: (performance.now() - start) / 1000,
        backend: backend?.name ?? 'wasm',
      })),
    );
  });
}
