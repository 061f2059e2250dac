import { MachineError } from './machine-error.js';
import type { Machine } from './machine.js';

const PAGE_BYTES = 65_536;
const MOST_PAGES = 65_536;
/** Node is started with this flag where addresses are scarce. Elsewhere a memory reserves its 4 GB at once. */
export const IS_SPARING = globalThis.process?.execArgv?.includes('--disable-wasm-trap-handler');
const SPARE_PAGES = IS_SPARING ? 256 : MOST_PAGES;

/** Node aborts if a reservation leaves its heap no room to grow. */
const PAGES_OF_THE_HEAP = 768;

let freeBytes = (): number => Infinity;

/** Tells this thread's arenas how many addresses the process has left. */
export function watchAddresses(free: () => number): void {
  freeBytes = free;
}

/** What does not fit at all is still asked for, since Node then frees the memories that are no longer used. */
function pagesToReserve(initial: number): number {
  const wanted = Math.min(MOST_PAGES, Math.ceil(1.25 * initial) + SPARE_PAGES);
  const free = Math.floor(freeBytes() / PAGE_BYTES);
  if (initial > free) return initial;
  if (initial > free - PAGES_OF_THE_HEAP) throw new RangeError('too few addresses would be left');
  return Math.min(wanted, free - PAGES_OF_THE_HEAP);
}

function withMemory<T>(take: () => T): T {
  try {
    return take();
  } catch (cause) {
    const flag = IS_SPARING ? '' : ', or start Node with --disable-wasm-trap-handler';
    throw new MachineError(
      `the system refused the memory for a batch of rings: use fewer workers or a shorter ring, or raise \`ulimit -v\`${flag}`,
      { cause },
    );
  }
}

/**
 * A machine's memory. Both back ends take it from WebAssembly, where it is aligned to a page. It grows in
 * place within the addresses that it has reserved, and past those it moves to new `pages`.
 */
export function createArena(
  wordBytes: number,
): Pick<Machine, 'wordBytes' | 'memory' | 'allocate'> & { pages: WebAssembly.Memory } {
  let reserved = 0;
  function reserve(initial: number): WebAssembly.Memory {
    const maximum = withMemory(() => pagesToReserve(initial));
    const pages = withMemory(() => new WebAssembly.Memory({ initial, maximum }));
    reserved = maximum;
    return pages;
  }
  let used = 0;
  const arena = {
    wordBytes,
    pages: reserve(0),
    memory: new Uint32Array(),
    allocate(words: number): number {
      const [address, end] = [used, used + words * wordBytes];
      const { pages, memory } = arena;
      if (end > memory.byteLength) {
        if (end >= 2 ** 32)
          throw new MachineError(
            `a batch of ${8 * wordBytes} rings with its snapshots would pass the limit of 4 GB: use a shorter ring, or WebAssembly, which takes 128`,
          );
        const needed = Math.ceil(end / PAGE_BYTES);
        if (needed > reserved) arena.pages = reserve(needed);
        else withMemory(() => pages.grow(needed - memory.byteLength / PAGE_BYTES));
        arena.memory = new Uint32Array(arena.pages.buffer);
        if (arena.pages !== pages) arena.memory.set(memory);
      }
      used = end;
      return address;
    },
  };
  return arena;
}
