/** Which back end computes a chunk on this thread. */
import { type Backend, MachineError, wasmBackend } from '@boxball/circuit';
import { watchAddresses } from '@boxball/circuit/internal';
import { nativeBackend, NativeError } from '@boxball/circuit/native';
import { InputError } from '@boxball/lattice';
import { quote } from '@boxball/text';
import {
  MOST_BYTES,
  type Simulation,
  threadBytes,
  WASM_WORD_BYTES,
} from '@boxball/pipeline/internal';
import { freeAddresses } from './address-space.js';
import { cacheFolder } from './cache-folder.js';
import { type Account, accountOf, type Share } from './compile-budget.js';

watchAddresses(freeAddresses);

const CHOICES = ['auto', 'wasm', 'native'] as const;

export type BackendChoice = (typeof CHOICES)[number];

interface Native {
  readonly backend: Backend;
  readonly wordBytes: number;
}

/** Thrown at a kernel that would take longer to compile than it can save. */
class NotWorthCompiling extends MachineError {
  constructor(readonly seconds: number) {
    super('a kernel does not repay compiling');
  }
}

let found: Native | NativeError | undefined;
/** How long the chunk at hand may still compile. */
let secondsToCompile = Infinity;
/** What this thread has had to do without. Each of its chunks tells of it. */
const fallbacks = new Set<string>();

function beforeCompiling(seconds: number): void {
  if (seconds > secondsToCompile) throw new NotWorthCompiling(seconds);
  secondsToCompile -= seconds;
}

function findNative(): Native | NativeError {
  try {
    const warn = (message: string): unknown => fallbacks.add(message);
    const backend = nativeBackend({ cache: cacheFolder('kernels'), warn, beforeCompiling });
    return { backend, wordBytes: backend.createMachine().wordBytes };
  } catch (error) {
    if (error instanceof NativeError) return error;
    throw error;
  }
}

function requireNative(): Native {
  found ??= findNative();
  if (!(found instanceof NativeError)) return found;
  throw new InputError(
    `the native back end needs a working C compiler, but ${found.message}. Install one, name it in CC, or use --backend wasm`,
  );
}

/** Fails unless the choice can be met. Returns the size of the words that it cannot do without. */
export function requireBackend(choice: BackendChoice = 'auto'): number {
  if (!CHOICES.includes(choice))
    throw new InputError(`a back end is one of ${CHOICES.join(', ')}, got ${quote(choice)}`);
  return choice === 'native' ? requireNative().wordBytes : WASM_WORD_BYTES;
}

type Compute<T> = (backend: Backend) => Promise<T>;

/** Nothing if the compiler is missing or fails, if a kernel does not repay it, or if the wider words do not fit. */
async function tryNative<T>(
  point: Simulation,
  compute: Compute<T>,
  account: Account,
  share: Share,
): Promise<{ value: T } | undefined> {
  const budget = account.budget(point, share);
  if (budget === undefined) return undefined;
  try {
    found ??= findNative();
    if (found instanceof NativeError) throw found;
    if (threadBytes(point, found.wordBytes) > Math.min(MOST_BYTES, share.bytes)) return undefined;
    secondsToCompile = budget;
    return { value: await compute(found.backend) };
  } catch (error) {
    const fault = [error, (error as Error).cause].find((cause) => cause instanceof MachineError);
    if (!fault) throw error;
    account.refuse(budget, fault instanceof NotWorthCompiling ? fault.seconds : Infinity);
    if (!(fault instanceof NativeError)) return undefined;
    found = fault;
    fallbacks.add(
      `native code would be several times faster, but ${fault.message}, so this runs on WebAssembly. --backend wasm asks for that outright`,
    );
    return undefined;
  } finally {
    secondsToCompile = Infinity;
  }
}

async function automatically<T>(point: Simulation, compute: Compute<T>, share: Share): Promise<T> {
  const account = accountOf(point);
  const native = await tryNative(point, compute, account, share);
  if (native) return native.value;
  const start = performance.now();
  const value = await compute(wasmBackend);
  account.record(point, share.samples, (performance.now() - start) / 1000);
  return value;
}

/** Runs `compute` on the back end that is chosen for a point. Its warnings say what that had to do without. */
export async function onBackend<T>(
  choice: BackendChoice,
  point: Simulation,
  compute: Compute<T>,
  share: Share = { samples: point.config.samples, threads: 1, bytes: Infinity },
): Promise<{ value: T; warnings: string[] }> {
  if (choice === 'wasm') return { value: await compute(wasmBackend), warnings: [] };
  const value = await (choice === 'native'
    ? compute(requireNative().backend)
    : automatically(point, compute, share));
  return { value, warnings: [...fallbacks] };
}
