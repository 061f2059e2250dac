import { evolve, type EvolveOptions, sampleRings } from '@boxball/lattice';
import { builtIns, measure, type Registry, summarizeRun, tilt } from '@boxball/observables';
import { defer, map, mergeMap, type Observable, of, repeat, tap, toArray } from 'rxjs';
import { prepareSimulation, type Simulation } from '../config/point.js';
import type { Chunk, ChunkListener, ChunkResult } from './chunk.js';
import {
  type HeldChunk,
  type HeldResult,
  requireRule,
  requireTrial,
  runTrial,
  type Terms,
} from './terms.js';
import { decodeRecords, encodeRecords } from './wire.js';
import { varyingColumns, type Witness } from './witness.js';

interface ChunkOptions {
  readonly registry?: Registry;
  readonly backend?: EvolveOptions['backend'];
  readonly onProgress?: ChunkListener;
}

/** A trial is good for this many times as long as it took. A plugin may read its data again at any time. */
const TRIAL_PATIENCE = 30;
/** Until when each trial that this thread has made is good. */
const trialsMade = new WeakMap<Registry, Map<string, number>>();

function standTrial(config: string, terms: Terms, registry: Registry): Observable<Witness> {
  const start = performance.now();
  const made = new Map([...(trialsMade.get(registry) ?? [])].filter(([, end]) => end > start));
  trialsMade.set(registry, made);
  const keyOf = (trial: Witness): string => config + JSON.stringify(trial);
  if (terms.trial && made.has(keyOf(terms.trial))) return of(terms.trial);
  return runTrial(config, terms, (chunk) => computeChunk(chunk, { registry })).pipe(
    tap((found) => {
      requireTrial(terms, found);
      made.set(keyOf(found), start + TRIAL_PATIENCE * (performance.now() - start));
    }),
  );
}

/** Computes a chunk on this thread, and emits once. It fails if the plugins here do not meet the chunk's terms. */
export function computeChunk(chunk: HeldChunk, options: ChunkOptions = {}): Observable<HeldResult> {
  const { config, terms, times = 1 } = chunk;
  const { registry = builtIns } = options;
  const once = defer(() => {
    const point = prepareSimulation(JSON.parse(config), registry);
    // The table comes first, since it names the cause.
    requireRule(terms?.rule, point);
    const sums = simulate(point, chunk, options);
    if (!terms?.excerpts.length) return sums;
    return standTrial(config, terms, registry).pipe(
      mergeMap((trial) => sums.pipe(map((result) => ({ ...result, trial })))),
    );
  });
  if (times === 1) return once;
  return once.pipe(
    repeat(times),
    toArray(),
    map((runs) => ({
      ...runs[0],
      varying: varyingColumns(runs.map(({ records }) => decodeRecords(records))),
    })),
  );
}

function simulate(
  experiment: Simulation,
  { first, samples }: Chunk,
  { backend, onProgress }: ChunkOptions,
): Observable<ChunkResult> {
  return defer(() => {
    const start = performance.now();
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
