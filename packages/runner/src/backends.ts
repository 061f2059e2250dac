import { type Backend, wasmBackend } from '@boxball/circuit';
import { nativeBackend, NativeError } from '@boxball/circuit/native';
import { InputError } from '@boxball/lattice';
import type { Registry } from '@boxball/observables';
import type { Chunk } from '@boxball/pipeline';
import { effort, prepareSimulation } from '@boxball/pipeline/internal';
import { cacheFolder } from './cache-folder.js';

export type BackendChoice = 'auto' | 'wasm' | 'native';

/** A point repays compiling from this many site updates on: about a second of WebAssembly. */
const WORTH_COMPILING = 1e11;
/** With fewer samples most lanes of a native word would be empty. */
const FEWEST_SAMPLES = 256;

let found: Backend | NativeError | undefined;

function native(): Backend | NativeError {
  try {
    return (found ??= nativeBackend({ cache: cacheFolder('kernels') }));
  } catch (error) {
    if (!(error instanceof NativeError)) throw error;
    return (found = error);
  }
}

export function requireNative(): Backend {
  const backend = native();
  if (!(backend instanceof NativeError)) return backend;
  throw new InputError(
    `the native back end needs a working C compiler, but ${backend.message}. Install one, name it in CC, or use --backend wasm`,
  );
}

function repaysCompiling(chunk: Chunk, registry: Registry): boolean {
  const point = prepareSimulation(JSON.parse(chunk.config), registry);
  return point.config.samples >= FEWEST_SAMPLES && effort(point) >= WORTH_COMPILING;
}

/** Runs `compute` on the chosen back end. With `auto`, a compiler that fails hands over to WebAssembly. */
export async function onBackend<T>(
  choice: BackendChoice,
  chunk: Chunk,
  registry: Registry,
  compute: (backend: Backend) => Promise<T>,
): Promise<T> {
  if (choice === 'native') return compute(requireNative());
  const backend = choice === 'auto' && repaysCompiling(chunk, registry) ? native() : wasmBackend;
  try {
    return await compute(backend instanceof NativeError ? wasmBackend : backend);
  } catch (error) {
    const fault = [error, (error as Error).cause].find((reason) => reason instanceof NativeError);
    if (!fault) throw error;
    found = fault;
    return compute(wasmBackend);
  }
}
