/** From the planes of a counter to one integer for each lane. */
import { and, type Kernel, type Scan, shiftLeft32, shiftRight32, xor } from '@boxball/circuit';
import { pooledColumn } from './column-pool.js';
import type { Workspace } from './workspace.js';

const SIDE = 32;
/** For quarters of side 16, 8, 4, 2 and 1: the bits in the lower one of each pair. */
const MASKS = [0x0000ffff, 0x00ff00ff, 0x0f0f0f0f, 0x33333333, 0x55555555];

/** Mirrors each group of 32 lanes of 32 words in its diagonal, by exchanging ever smaller quarters. The masks follow the words. */
function transposeScan(): Scan {
  return {
    inputs: 0,
    registers: SIDE + MASKS.length,
    site(_, registers) {
      const words = [...registers];
      MASKS.forEach((_, level) => {
        const size = SIDE >> (level + 1);
        for (let row = 0; row < SIDE; row++) {
          if (row & size) continue;
          const differing = and(
            xor(shiftRight32(words[row], size), words[row + size]),
            words[SIDE + level],
          );
          words[row] = xor(words[row], shiftLeft32(differing, size));
          words[row + size] = xor(words[row + size], differing);
        }
      });
      return { registers: words };
    },
  };
}

export class Transposer {
  private readonly square: number;
  private kernel?: Kernel;

  constructor(private readonly workspace: Workspace) {
    this.square = workspace.block('square', SIDE + MASKS.length);
    MASKS.forEach((mask, level) => {
      const start = workspace.after(this.square, SIDE + level) / 4;
      workspace.machine.memory.fill(mask, start, start + workspace.lanes / SIDE);
    });
  }

  /** The integers that `count` lanes, from `firstLane` on, hold in that many consecutive words. */
  read(address: number, planes: number, firstLane: number, count: number): Float64Array {
    const { workspace, square } = this;
    this.kernel ??= workspace.kernel('transpose', transposeScan);
    const { memory } = workspace.machine;
    const groups = workspace.lanes >>> 5;
    const start = square >>> 2;
    const values = pooledColumn(count);
    for (let lowest = 0, weight = 1; lowest < planes; lowest += SIDE, weight *= 2 ** SIDE) {
      const taken = Math.min(SIDE, planes - lowest);
      workspace.copy(workspace.after(address, lowest), square, taken);
      memory.fill(0, start + taken * groups, start + SIDE * groups);
      this.kernel(1, square, 0);
      for (let k = 0, lane = firstLane; k < count; k++, lane++) {
        const part = memory[start + (lane & 31) * groups + (lane >>> 5)];
        values[k] = lowest === 0 ? part : values[k] + weight * part;
      }
    }
    return values;
  }
}
