/** Single rings in and out of a batch. */
import { InputError } from '../input-error.js';
import type { State } from '../state.js';
import type { Workspace } from './workspace.js';

export function readRing({ machine, ring, sites }: Workspace, lane: number): State {
  const { memory, wordBytes } = machine;
  const state = new Uint8Array(sites);
  let entry = ring.address / 4 + (lane >>> 5);
  for (let x = 0; x < sites; x++, entry += wordBytes / 4) state[x] = (memory[entry] >>> lane) & 1;
  return state;
}

export function requireSite(state: ArrayLike<number>, x: number): number {
  if (state[x] === 0 || state[x] === 1) return state[x];
  throw new InputError(`a state is made of 0 and 1, got ${state[x]} at site ${x}`);
}

export function writeRing(
  { machine, ring, sites }: Workspace,
  lane: number,
  state: ArrayLike<number>,
): void {
  if (state.length !== sites) {
    throw new InputError(`a state of ${state.length} sites does not fit a ring of ${sites}`);
  }
  const { memory, wordBytes } = machine;
  const bit = 1 << lane;
  let entry = ring.address / 4 + (lane >>> 5);
  for (let x = 0; x < sites; x++, entry += wordBytes / 4) {
    memory[entry] = requireSite(state, x) ? memory[entry] | bit : memory[entry] & ~bit;
  }
}
