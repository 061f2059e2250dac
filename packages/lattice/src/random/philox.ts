export type RandomKey = readonly [number, number];
type Block = readonly [number, number, number, number];

/** The double product is off by far less than 2³², so with the exact low word taken away it rounds to the high one. */
function multiplyHigh(a: number, b: number, low: number): number {
  return Math.floor((a * (b >>> 0) - (low >>> 0)) / 2 ** 32 + 0.5);
}

const M0 = 0xd2511f53;
const M1 = 0xcd9e8d57;
const W0 = 0x9e3779b9;
const W1 = 0xbb67ae85;

/**
 * Philox4x32-10 (Salmon, Moraes, Dror and Shaw, 2011): for each key, a pseudorandom permutation of
 * 128-bit counters. Distinct counters can therefore never give the same output.
 */
export function philox(counter: Block, key: RandomKey): Block {
  let a = counter[0] | 0;
  let b = counter[1] | 0;
  let c = counter[2] | 0;
  let d = counter[3] | 0;
  for (let round = 0; round < 10; round++) {
    const low0 = Math.imul(M0, a);
    const low1 = Math.imul(M1, c);
    const high0 = multiplyHigh(M0, a, low0);
    a = multiplyHigh(M1, c, low1) ^ b ^ (key[0] + round * W0);
    b = low1;
    c = high0 ^ d ^ (key[1] + round * W1);
    d = low0;
  }
  return [a >>> 0, b >>> 0, c >>> 0, d >>> 0];
}

/** The low and high 32 bits of a safe integer. */
export function halves(value: number): [number, number] {
  return [value >>> 0, Math.floor(value / 2 ** 32)];
}

/** A key of 64 bits for a seed and a label, with every character stirred in by Philox itself. */
export function deriveKey(seed: number, label: string): [number, number] {
  let block = philox([0, 0, 0, 0], halves(seed));
  for (let k = 0; k < label.length; k++) block = philox(block, [label.charCodeAt(k), k]);
  return [block[0], block[1]];
}

/** A key for random numbers that are independent of all others from that one. */
export const keyWithin = (key: RandomKey, name: string): RandomKey =>
  deriveKey(0, `${name} within ${key}`);
