/** The back end that needs Node and a C compiler. */
import { createArena } from '../arena.js';
import { emitC } from '../emit-c.js';
import { lower } from '../lower.js';
import type { Backend, Kernel, Machine } from '../machine.js';
import type { Scan } from '../scan.js';
import { type CacheOptions, loadAddon } from './addon-cache.js';
import { findCompiler } from './compiler.js';

export { NativeError } from './compiler.js';

/**
 * Scans as C, compiled for this processor and loaded into this process. It throws a NativeError unless
 * a trial kernel compiles and loads. Compiled kernels are kept in the folder `cache`, if one is given.
 */
export function nativeBackend(options: CacheOptions = {}): Backend {
  const compiler = findCompiler();
  const { wordBytes, vectorRegisters } = compiler;
  function createMachine(width = 1): Machine {
    const arena = createArena(width * wordBytes);
    function compile(scan: Scan): Kernel {
      const addon = loadAddon(compiler, emitC(lower(scan), wordBytes, width), options);
      return (...numbers) => addon(arena.memory, ...numbers);
    }
    return Object.assign(arena, { vectorRegisters, compile });
  }
  createMachine().compile({ inputs: 0, registers: 0, site: () => ({ registers: [] }) });
  return { name: 'native', createMachine };
}
