import { createArena, IS_SPARING } from './arena.js';
import { emitWasm, WORD_BYTES } from './emit-wasm.js';
import { lower } from './lower.js';
import type { Backend, Kernel, Machine } from './machine.js';
import type { Scan } from './scan.js';

/** A machine with 128-lane words, on WebAssembly SIMD. */
export function createWasmMachine(): Machine {
  const arena = createArena(WORD_BYTES);
  function compile(scan: Scan): Kernel {
    const module = new WebAssembly.Module(emitWasm(lower(scan)));
    // An instance is bound to its memory, and must not keep one alive that the arena has left.
    const kernels = new WeakMap<WebAssembly.Memory, Kernel>();
    function bind(memory: WebAssembly.Memory): Kernel {
      const kernel = new WebAssembly.Instance(module, { env: { memory } }).exports.run as Kernel;
      kernels.set(memory, kernel);
      return kernel;
    }
    if (!IS_SPARING) return bind(arena.pages);
    return (...numbers) => (kernels.get(arena.pages) ?? bind(arena.pages))(...numbers);
  }
  return Object.assign(arena, { vectorRegisters: 16, compile });
}

export const wasmBackend: Backend = { name: 'wasm', createMachine: createWasmMachine };
