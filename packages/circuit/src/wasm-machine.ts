import { emitWasm, WORD_BYTES } from './emit-wasm.js';
import { lower } from './lower.js';
import type { Kernel, Machine } from './machine.js';

const PAGE_BYTES = 65_536;

/** A machine with 128-lane words, on WebAssembly SIMD. */
export function createWasmMachine(): Machine {
  const memory = new WebAssembly.Memory({ initial: 0 });
  let used = 0;
  const machine = {
    wordBytes: WORD_BYTES,
    memory: new Uint32Array(memory.buffer),
    allocate(words: number): number {
      const address = used;
      const missing = used + words * WORD_BYTES - memory.buffer.byteLength;
      if (missing > 0) {
        memory.grow(Math.ceil(missing / PAGE_BYTES));
        machine.memory = new Uint32Array(memory.buffer);
      }
      used += words * WORD_BYTES;
      return address;
    },
    compile(scan): Kernel {
      const module = new WebAssembly.Module(emitWasm(lower(scan)));
      return new WebAssembly.Instance(module, { env: { memory } }).exports.run as Kernel;
    },
  } satisfies Machine;
  return machine;
}
