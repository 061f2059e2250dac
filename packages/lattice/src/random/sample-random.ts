import { halves, philox, type RandomKey } from './philox.js';

const rotate = (x: number, bits: number): number => (x << bits) | (x >>> (32 - bits));

/** One step of xoshiro128++ on plain integers. The result is signed, so that it needs no allocation. */
export function xoshiro(state: Int32Array): number {
  const a = state[0];
  const b = state[1];
  const c = state[2] ^ a;
  const d = state[3] ^ b;
  const result = (rotate((a + state[3]) | 0, 7) + a) | 0;
  state[0] = a ^ d;
  state[1] = b ^ c;
  state[2] = c ^ (b << 9);
  state[3] = rotate(d, 11);
  return result;
}

const HIGH_UNIT = 2 ** -27;
const LOW_UNIT = 2 ** -53;

/**
 * The third word of Philox's counter, which keeps the uses of one key apart. The kernel's generators have 0,
 * and the sequences for measuring take all numbers from theirs on.
 */
export const PURPOSES = { drawing: 1, coinPlanes: 2, coinGaps: 3, measuring: 16 };

/** Uniform doubles in [0, 1) that belong to one sample alone. Each `sequence` is a purpose and any other number. */
export function sampleRandom(
  key: RandomKey,
  sample: number,
  sequence: readonly [number, number],
): () => number {
  const state = Int32Array.from(philox([...halves(sample), ...sequence], key));
  return () => (xoshiro(state) >>> 5) * HIGH_UNIT + (xoshiro(state) >>> 6) * LOW_UNIT;
}
