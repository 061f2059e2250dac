/** From the planes of a counter to one integer for each lane. */
import { and, type Kernel, type Scan, shiftLeft32, shiftRight32, xor } from '@boxball/circuit';
import { narrowColumn, pooledColumn } from './column-pool.js';
import type { Workspace } from '../workspace.js';

const SIDE = 32;
const NARROW_PLANES = 16;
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
    const { workspace } = this;
    const groups = workspace.lanes >>> 5;
    const start = this.square >>> 2;
    const values = pooledColumn(count);
    for (let lowest = 0, weight = 1; lowest < planes; lowest += SIDE, weight *= 2 ** SIDE) {
      const memory = this.transpose(
        workspace.after(address, lowest),
        Math.min(SIDE, planes - lowest),
      );
      for (let k = 0, lane = firstLane; k < count; k++, lane++) {
        const part = memory[start + (lane & 31) * groups + (lane >>> 5)];
        values[k] = lowest === 0 ? part : values[k] + weight * part;
      }
    }
    return values;
  }

  /** The numbers in 16 bits each, if they fit. */
  readCompact(
    address: number,
    planes: number,
    firstLane: number,
    count: number,
  ): ArrayLike<number> {
    if (planes > NARROW_PLANES) return this.read(address, planes, firstLane, count);
    const groups = this.workspace.lanes >>> 5;
    const start = this.square >>> 2;
    const values = narrowColumn(count);
    const memory = this.transpose(address, planes);
    for (let k = 0, lane = firstLane; k < count; k++, lane++)
      values[k] = memory[start + (lane & 31) * groups + (lane >>> 5)];
    return values;
  }

  /** Leaves the integers of up to 32 planes in the square, and returns the memory that holds it. */
  private transpose(address: number, planes: number): Uint32Array {
    const { workspace, square } = this;
    this.kernel ??= workspace.kernel('transpose', transposeScan);
    const { memory } = workspace.machine;
    workspace.copy(address, square, planes);
    memory.fill(0, workspace.after(square, planes) >>> 2, workspace.after(square, SIDE) >>> 2);
    this.kernel(1, square, 0);
    return memory;
  }
}
