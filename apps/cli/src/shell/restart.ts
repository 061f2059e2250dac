/** Under `ulimit -v` the command runs in a second process, since Node takes these settings only when it starts. */
/// <reference lib="webworker" />
import { spawn } from 'node:child_process';
import { constants } from 'node:os';
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { SIGNALS } from './stopping.js';

/** With it each WebAssembly memory checks its bounds, where it would reserve 10 GB of addresses. */
export const SMALL_MEMORIES = '--disable-wasm-trap-handler';
/** How Node ends when the system refuses it memory. */
const CRASHES = ['SIGABRT', 'SIGTRAP', 'SIGSEGV', 'SIGILL'];

export function restartWithin(freeBytes: number): void {
  // V8 collects its garbage in time only if it knows how little room there is.
  const heap = Math.min(0.7 * freeBytes, getHeapStatistics().heap_size_limit);
  const flags = [SMALL_MEMORIES, `--max-old-space-size=${Math.ceil(heap / 2 ** 20)}`];
  const child = spawn(process.execPath, [...flags, ...process.execArgv, ...process.argv.slice(1)], {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    // Otherwise malloc reserves 64 MB for each thread.
    env: { MALLOC_ARENA_MAX: String(Math.ceil(freeBytes / 2 ** 31)), ...process.env },
  });
  for (const name of SIGNALS) process.on(name, () => child.kill(name));
  child.on('exit', (status, signal) => {
    process.exitCode = signal ? 128 + constants.signals[signal] : (status ?? 1);
    if (signal && CRASHES.includes(signal))
      console.error('error: Node crashed, most likely for lack of memory: raise `ulimit -v`');
  });
}

/**
 * The WebAssembly of resvg and of Node's `fetch` states no largest size, so each would reserve 4 GB, or all
 * that is left. From now on such a memory starts with 64 MB, and V8 moves it when it outgrows them.
 */
export function reserveSparingly(): void {
  async function instantiate(
    source: BufferSource | WebAssembly.Module,
    imports?: WebAssembly.Imports,
  ): Promise<unknown> {
    const module =
      source instanceof WebAssembly.Module ? source : await WebAssembly.compile(source);
    setFlagsFromString('--wasm-max-mem-pages=1024');
    try {
      const instance = new WebAssembly.Instance(module, imports);
      return module === source ? instance : { module, instance };
    } finally {
      setFlagsFromString('--wasm-max-mem-pages=65536');
    }
  }
  Object.assign(WebAssembly, { instantiate });
}
