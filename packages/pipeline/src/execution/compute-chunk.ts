import { evolve, type EvolveOptions, sampleRings } from '@boxball/lattice';
import { builtIns, measure, type Registry, summarizeRun, tilt } from '@boxball/observables';
import { defer, map, mergeMap, type Observable, of, tap } from 'rxjs';
import { prepareSimulation } from '../config/point.js';
import type { Chunk, ChunkListener, ChunkResult } from './chunk.js';
import { requireRule, requireTrial, runTrial, type Terms } from './terms.js';
import { encodeRecords } from './wire.js';
import { testify, type Witness } from './witness.js';

/** A chunk of a point with plugins says what they must compute, and its result says what they did. */
export type HeldChunk = Chunk & { readonly terms?: Terms };
export type HeldResult = ChunkResult & { readonly trial?: Witness };

export interface ChunkOptions {
  readonly registry?: Registry;
  readonly backend?: EvolveOptions['backend'];
  readonly onProgress?: ChunkListener;
}

/** A trial is good for this many times as long as it took. A plugin may read its data again at any time. */
const TRIAL_PATIENCE = 30;
/** Until when each trial that this thread has made is good. */
const trialsMade = new WeakMap<Registry, Map<string, number>>();

function standTrial(config: string, terms: Terms, registry = builtIns): Observable<Witness> {
  const start = performance.now();
  const made = new Map([...(trialsMade.get(registry) ?? [])].filter(([, end]) => end > start));
  trialsMade.set(registry, made);
  const keyOf = (trial: Witness): string => config + JSON.stringify(trial);
  if (terms.trial && made.has(keyOf(terms.trial))) return of(terms.trial);
  const compute = (chunk: Chunk): Observable<ChunkResult> => simulate(chunk, { registry });
  return runTrial(terms, (excerpt) => testify(config, excerpt, compute)).pipe(
    tap((found) => {
      requireTrial(terms, found);
      made.set(keyOf(found), start + TRIAL_PATIENCE * (performance.now() - start));
    }),
  );
}

/** Computes a chunk on this thread, and emits once. It fails if the plugins here do not meet the chunk's terms. */
export function computeChunk(chunk: HeldChunk, options: ChunkOptions = {}): Observable<HeldResult> {
  const { config, terms } = chunk;
  if (!terms?.excerpts.length) return simulate(chunk, options);
  return defer(() => {
    // The table comes first, since it names the cause.
    requireRule(terms, prepareSimulation(JSON.parse(config), options.registry ?? builtIns));
    return standTrial(config, terms, options.registry);
  }).pipe(mergeMap((trial) => simulate(chunk, options).pipe(map((sums) => ({ ...sums, trial })))));
}

function simulate(
  chunk: HeldChunk,
  { registry = builtIns, backend, onProgress }: ChunkOptions,
): Observable<ChunkResult> {
  return defer(() => {
    const start = performance.now();
    const experiment = prepareSimulation(JSON.parse(chunk.config), registry);
    const { first, samples, terms } = chunk;
    if (terms) requireRule(terms, experiment);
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
