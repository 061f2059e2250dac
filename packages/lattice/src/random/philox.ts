type Block = readonly [number, number, number, number];

function multiplyHigh(a: number, b: number): number {
  const [high, low] = [b >>> 16, b & 0xffff];
  return Math.floor((a * high + Math.floor((a * low) / 0x10000)) / 0x10000);
}

/**
 * Philox4x32-10 (Salmon, Moraes, Dror and Shaw, 2011): for each key, a pseudorandom permutation of
 * 128-bit counters. Distinct counters can therefore never give the same output.
 */
export function philox(counter: Block, key: readonly [number, number]): Block {
  const [M0, M1, W0, W1] = [0xd2511f53, 0xcd9e8d57, 0x9e3779b9, 0xbb67ae85];
  let [a, b, c, d] = counter;
  for (let round = 0; round < 10; round++) {
    [a, b, c, d] = [
      (multiplyHigh(M1, c) ^ b ^ (key[0] + round * W0)) >>> 0,
      Math.imul(M1, c) >>> 0,
      (multiplyHigh(M0, a) ^ d ^ (key[1] + round * W1)) >>> 0,
      Math.imul(M0, a) >>> 0,
    ];
  }
  return [a, b, c, d];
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
