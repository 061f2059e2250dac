/** Single rings in and out of a batch. */
import { requireSite, type State } from '../state.js';
import type { Workspace } from './workspace.js';

export function readRing({ machine, ring, sites }: Workspace, lane: number): State {
  const { memory, wordBytes } = machine;
  const state = new Uint8Array(sites);
  const stride = wordBytes >>> 2;
  let entry = (ring.array.address >>> 2) + (lane >>> 5);
  for (let x = 0; x < sites; x++, entry += stride) state[x] = (memory[entry] >>> lane) & 1;
  return state;
}

export function writeRing(
  { machine, ring, sites }: Workspace,
  lane: number,
  state: ArrayLike<number>,
): void {
  const { memory, wordBytes } = machine;
  const others = ~(1 << lane);
  const stride = wordBytes >>> 2;
  let entry = (ring.array.address >>> 2) + (lane >>> 5);
  for (let x = 0; x < sites; x++, entry += stride)
    memory[entry] = (memory[entry] & others) | (requireSite(state, x) << lane);
}
