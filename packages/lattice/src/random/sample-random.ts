import { halves, philox } from './philox.js';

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

/** Uniform doubles in [0, 1) that belong to one sample alone. Each `round` is a new sequence. */
export function sampleRandom(
  key: readonly [number, number],
  sample: number,
  round: number,
): () => number {
  // The third word keeps these counters apart from those that seed the kernel's generators.
  const state = Int32Array.from(philox([...halves(sample), 1, round], key));
  return () => (xoshiro(state) >>> 5) * HIGH_UNIT + (xoshiro(state) >>> 6) * LOW_UNIT;
}
