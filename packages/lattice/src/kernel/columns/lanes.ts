/** Single rings in and out of a batch. */
import type { Content } from '@boxball/crystal';
import { boxesOf, stateOf } from '../../coloured/boxes.js';
import { requireSite, type State } from '../../state.js';
import type { View, Workspace } from '../workspace.js';

export function readBit({ machine }: Workspace, address: number, lane: number): number {
  return (machine.memory[(address >>> 2) + (lane >>> 5)] >>> lane) & 1;
}

export function writeBit(
  { machine: { memory } }: Workspace,
  address: number,
  lane: number,
  bit: number,
): void {
  const entry = (address >>> 2) + (lane >>> 5);
  memory[entry] = (memory[entry] & ~(1 << lane)) | (bit << lane);
}

/** The integer at each site of an array that holds it in binary. */
export function readValues(workspace: Workspace, { array }: View, lane: number): Float64Array {
  const { sites } = workspace;
  const values = new Float64Array(sites);
  for (let plane = array.planes - 1; plane >= 0; plane--) {
    for (let x = 0; x < sites; x++)
      values[x] =
        2 * values[x] + readBit(workspace, workspace.after(array.address, plane * sites + x), lane);
  }
  return values;
}

export function readBoxes(workspace: Workspace, { array, offset }: View, lane: number): Content[] {
  const { sites, gates, crystal } = workspace;
  return Array.from({ length: sites }, (_, x) => {
    const site = (((x + offset) % sites) + sites) % sites;
    const content = [crystal.box];
    for (let colour = 1, plane = 0; colour <= crystal.colours; colour++) {
      let count = 0;
      for (let digit = 0; digit < gates.digits; digit++, plane++)
        count |=
          readBit(workspace, workspace.after(array.address, plane * sites + site), lane) << digit;
      content.push(count);
      content[0] -= count;
    }
    return content;
  });
}

/** Calls `write` with the address and the bit of each plane of these letters, as boxes from site `from` on. */
export function eachPlane(
  workspace: Workspace,
  letters: ArrayLike<number>,
  from: number,
  write: (address: number, bit: number) => void,
): void {
  const { sites, gates, ring, crystal } = workspace;
  boxesOf(letters, crystal).forEach((content, x) => {
    for (let plane = 0; plane < gates.planes; plane++) {
      const count = content[1 + Math.floor(plane / gates.digits)];
      write(
        workspace.after(ring.array.address, plane * sites + from + x),
        (count >> (plane % gates.digits)) & 1,
      );
    }
  });
}

export function readRing(workspace: Workspace, lane: number): State {
  const { machine, ring, sites, crystal } = workspace;
  if (!crystal.hasBitSites) return stateOf(readBoxes(workspace, ring, lane), crystal);
  const { memory, wordBytes } = machine;
  const state = new Uint8Array(sites);
  const stride = wordBytes >>> 2;
  let entry = (ring.array.address >>> 2) + (lane >>> 5);
  for (let x = 0; x < sites; x++, entry += stride) state[x] = (memory[entry] >>> lane) & 1;
  return state;
}

/** The lowest bit of each of four bytes. */
const LOWEST_BITS = 0x01010101;

/** `readRing` for one lane after the other, while the rings stay as they are. It fetches eight lanes at a time. */
export function ringReader(workspace: Workspace): (lane: number) => State {
  if (!workspace.crystal.hasBitSites) return (lane) => readRing(workspace, lane);
  const { machine, ring, sites } = workspace;
  const bytes = new Uint8Array(4 * Math.ceil(sites / 4));
  const quartets = new Int32Array(bytes.buffer);
  const picked = new Int32Array(quartets.length);
  let fetched = -1;
  function fetch(lane: number): void {
    const { memory, wordBytes } = machine;
    const shift = lane & 24;
    let entry = (ring.array.address >>> 2) + (lane >>> 5);
    for (let x = 0; x < sites; x++, entry += wordBytes >>> 2) bytes[x] = memory[entry] >>> shift;
    fetched = lane >>> 3;
  }
  return (lane) => {
    if (lane >>> 3 !== fetched) fetch(lane);
    const shift = lane & 7;
    for (let k = 0; k < picked.length; k++) picked[k] = (quartets[k] >> shift) & LOWEST_BITS;
    return new Uint8Array(picked.buffer.slice(0, sites));
  };
}

export function writeRing(workspace: Workspace, lane: number, state: ArrayLike<number>): void {
  const { machine, ring, sites, crystal } = workspace;
  if (!crystal.hasBitSites)
    return eachPlane(workspace, state, 0, (address, bit) =>
      writeBit(workspace, address, lane, bit),
    );
  const { memory, wordBytes } = machine;
  const others = ~(1 << lane);
  const stride = wordBytes >>> 2;
  let entry = (ring.array.address >>> 2) + (lane >>> 5);
  for (let x = 0; x < sites; x++, entry += stride)
    memory[entry] = (memory[entry] & others) | (requireSite(state, x) << lane);
}
