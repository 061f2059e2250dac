import { halves, philox } from './philox.js';

const rotate = (x: number, bits: number): number => (x << bits) | (x >>> (32 - bits));

/** xoshiro128++ on plain integers. */
export function xoshiro([a, b, c, d]: readonly number[]): () => number {
  return () => {
    const [result, shifted] = [(rotate((a + d) | 0, 7) + a) >>> 0, b << 9];
    c ^= a;
    d ^= b;
    b ^= c;
    a ^= d;
    c ^= shifted;
    d = rotate(d, 11);
    return result;
  };
}

/** Uniform doubles in [0, 1) that belong to one sample alone. Each `round` is a new sequence. */
export function sampleRandom(
  key: readonly [number, number],
  sample: number,
  round: number,
): () => number {
  // The third word keeps these counters apart from those that seed the kernel's generators.
  const next = xoshiro(philox([...halves(sample), 1, round], key));
  return () => ((next() >>> 5) * 2 ** 26 + (next() >>> 6)) / 2 ** 53;
}
