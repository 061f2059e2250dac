import type { Machine } from './machine.js';

const square = new Int32Array(32);

/** Mirrors the 32 × 32 bits of `square` in their diagonal, by exchanging ever smaller quarters. */
function transpose(): void {
  for (let size = 16, mask = 0xffff; size > 0; size >>= 1, mask ^= mask << size) {
    for (let row = 0; row < 32; row = (row + size + 1) & ~size) {
      const differing = ((square[row] >>> size) ^ square[row + size]) & mask;
      square[row] ^= differing << size;
      square[row + size] ^= differing;
    }
  }
}

/** The integer that each lane holds in `planes` consecutive words, least significant first. */
export function readLanes(
  { memory, wordBytes }: Machine,
  address: number,
  planes: number,
): Float64Array {
  const groups = wordBytes / 4;
  const values = new Float64Array(32 * groups);
  for (let lowest = 0, weight = 1; lowest < planes; lowest += 32, weight *= 2 ** 32) {
    for (let group = 0; group < groups; group++) {
      const start = address / 4 + lowest * groups + group;
      for (let k = 0; k < 32; k++) square[k] = lowest + k < planes ? memory[start + k * groups] : 0;
      transpose();
      for (let k = 0; k < 32; k++) values[32 * group + k] += weight * (square[k] >>> 0);
    }
  }
  return values;
}
