import type { Scan } from './scan.js';

/**
 * A compiled scan. Every argument but `sites` is an address in the machine's memory; `streams` are
 * the inputs, then the outputs. Registers and counters are read at the start and written back at
 * the end, so a second call carries on where the first stopped.
 */
export type Kernel = (
  sites: number,
  registers: number,
  counters: number,
  ...streams: number[]
) => void;

/** A memory of words and a compiler for scans over it. Addresses count bytes. */
export interface Machine {
  /** Bytes per word. A word has eight times as many lanes. */
  readonly wordBytes: number;
  /** About how many words the processor holds in its registers. */
  readonly vectorRegisters: number;
  /** Lane k of the word at `address` is bit k % 32 of entry address / 4 + ⌊k / 32⌋. Stale after `allocate`. */
  readonly memory: Uint32Array;
  /** The address of that many new words, all zero. They live as long as the machine. */
  allocate(words: number): number;
  /** Turns a scan into code that runs on this memory. */
  compile(scan: Scan): Kernel;
}

/** A source of machines. All give the same bits, lane by lane. */
export interface Backend {
  /** What a result calls it, such as `wasm`. */
  readonly name: string;
  /** A new machine, with a memory of its own. With `width` its words may be that many times as wide as usual. */
  createMachine(width?: number): Machine;
}
