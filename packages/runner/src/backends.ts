import { type Backend, wasmBackend } from '@boxball/circuit';
import { nativeBackend, NativeError } from '@boxball/circuit/native';
import { InputError } from '@boxball/lattice';
import { effort, type Simulation } from '@boxball/pipeline/internal';
import { cacheFolder } from './cache-folder.js';

export type BackendChoice = 'auto' | 'wasm' | 'native';

/** A point repays compiling from this many site updates on: about a second of WebAssembly. */
const WORTH_COMPILING = 1e11;
/** So do kernels that have taken a thread this long in WebAssembly, whatever the observables do. It is about what compiling takes. */
const SECONDS_WORTH_COMPILING = 1;
const MOST_TIMED = 64;
/** With fewer samples most lanes of a native word would be empty. */
const FEWEST_SAMPLES = 256;

/** The time that this thread has spent in WebAssembly, by the kernels that it needed. */
const secondsSpent = new Map<string, number>();

let found: Backend | NativeError | undefined;
/** What this thread has had to do without. Each of its chunks tells of it. */
const fallbacks = new Set<string>();

function native(): Backend | NativeError {
  try {
    return (found ??= nativeBackend({
      cache: cacheFolder('kernels'),
      warn: (message) => fallbacks.add(message),
    }));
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

/** Equal for the points of a sweep that share most of their kernels. */
function kernelsOf({ capacity, observables }: Simulation): string {
  return `${capacity} ${observables.map(({ definition }) => definition.name)}`;
}

function repaysCompiling(point: Simulation): boolean {
  if (point.config.samples < FEWEST_SAMPLES) return false;
  const spent = secondsSpent.get(kernelsOf(point)) ?? 0;
  return effort(point) >= WORTH_COMPILING || spent >= SECONDS_WORTH_COMPILING;
}

type Compute<T> = (backend: Backend) => Promise<T>;

async function timeOnWasm<T>(point: Simulation, compute: Compute<T>): Promise<T> {
  const start = performance.now();
  const value = await compute(wasmBackend);
  const key = kernelsOf(point);
  const spent = (secondsSpent.get(key) ?? 0) + (performance.now() - start) / 1000;
  if (secondsSpent.size > MOST_TIMED) secondsSpent.clear();
  secondsSpent.set(key, spent);
  return value;
}

/** In native code, unless the compiler is missing or fails. */
async function preferNative<T>(compute: Compute<T>): Promise<T> {
  const backend = native();
  try {
    if (backend instanceof NativeError) throw backend;
    return await compute(backend);
  } catch (error) {
    const fault = [error, (error as Error).cause].find((reason) => reason instanceof NativeError);
    if (!fault) throw error;
    found = fault;
    fallbacks.add(
      `native code would be several times faster, but ${fault.message}, so this runs on WebAssembly. --backend wasm asks for that outright`,
    );
    return compute(wasmBackend);
  }
}

/** Runs `compute` on the back end that is chosen for a point. Its warnings say what that had to do without. */
export async function onBackend<T>(
  choice: BackendChoice,
  point: Simulation,
  compute: Compute<T>,
): Promise<{ value: T; warnings: string[] }> {
  if (choice === 'wasm') return { value: await compute(wasmBackend), warnings: [] };
  if (choice === 'auto' && !repaysCompiling(point))
    return { value: await timeOnWasm(point, compute), warnings: [] };
  const value = await (choice === 'native' ? compute(requireNative()) : preferNative(compute));
  return { value, warnings: [...fallbacks] };
}
