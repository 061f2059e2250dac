/** The periodic carriers of the rings of a batch that the kernel could not settle, by the plain definition. */
import type { ModelCarrier } from '@boxball/crystal';
import { periodicCarrier } from '../../coloured/periodic-carrier.js';
import { readBit, readBoxes, writeBit } from '../columns/lanes.js';
import type { View, Workspace } from '../workspace.js';

/** Where the samples of a batch are. The other lanes are padding. */
export interface Lanes {
  readonly first: number;
  readonly firstLane: number;
  readonly size: number;
  /** How many steps they have made. */
  readonly time: number;
}

/** `registers` holds where the corners have got to, one after the other. The first becomes the periodic carrier. */
export function closeEachRing(
  workspace: Workspace,
  { first, firstLane, size }: Lanes,
  carrier: ModelCarrier,
  rings: View,
  registers: number,
): void {
  const width = carrier.corners[0].length;
  for (let ring = 0; ring < size; ring++) {
    const lane = firstLane + ring;
    const bits = carrier.corners
      .flat()
      .map((_, k) => readBit(workspace, workspace.after(registers, k), lane));
    if (bits.every((bit, k) => bit === bits[k % width])) continue;
    const content = periodicCarrier(
      readBoxes(workspace, rings, lane),
      carrier.capacity,
      `sample ${first + ring}`,
    );
    carrier
      .encode(content)
      .forEach((set, k) => writeBit(workspace, workspace.after(registers, k), lane, Number(set)));
  }
}
