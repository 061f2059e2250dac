import { MachineError } from './machine-error.js';
import type { Machine } from './machine.js';

const PAGE_BYTES = 65_536;

function withMemory<T>(take: () => T, advice: string): T {
  try {
    return take();
  } catch (cause) {
    throw new MachineError(`the system refused the memory for a batch of rings: ${advice}`, {
      cause,
    });
  }
}

/** A machine's memory. Both back ends take it from WebAssembly, where it grows in place and is aligned to a page. */
export function createArena(
  wordBytes: number,
): Pick<Machine, 'wordBytes' | 'memory' | 'allocate'> & { pages: WebAssembly.Memory } {
  const pages = withMemory(
    () => new WebAssembly.Memory({ initial: 0 }),
    'raise `ulimit -v`, use fewer workers, or start Node with --disable-wasm-trap-handler',
  );
  let used = 0;
  const arena = {
    wordBytes,
    pages,
    memory: new Uint32Array(pages.buffer),
    allocate(words: number): number {
      const [address, end] = [used, used + words * wordBytes];
      if (end > pages.buffer.byteLength) {
        if (end >= 2 ** 32)
          throw new MachineError(
            `a batch of ${8 * wordBytes} rings with its snapshots would pass the limit of 4 GB: use a shorter ring, or WebAssembly, which takes 128`,
          );
        const more = Math.ceil((end - pages.buffer.byteLength) / PAGE_BYTES);
        withMemory(() => pages.grow(more), 'use fewer workers, or a shorter ring');
        arena.memory = new Uint32Array(pages.buffer);
      }
      used = end;
      return address;
    },
  };
  return arena;
}
