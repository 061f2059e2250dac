import type { Canvas } from '../initial-state.js';
import { InputError, requireInteger } from '../input-error.js';
import { bernoulliScan } from '../random/bernoulli.js';
import { halves, philox } from '../random/philox.js';
import { GENERATOR_REGISTERS } from '../random/xoshiro.js';
import type { State } from '../state.js';
import type { Rings } from './rings.js';
import type { Workspace } from './workspace.js';

/**
 * Seeds one generator for each 32 samples from their numbers, so that a sample does not depend on
 * the width of a word or on the batch that it falls in.
 */
function seedGenerators({ workspace, first }: Rings, key: readonly [number, number]): number {
  const address = workspace.block('generators', GENERATOR_REGISTERS);
  const { memory } = workspace.machine;
  for (let group = 0; group < workspace.lanes / 32; group++) {
    philox([...halves(first / 32 + group), 0, 0], key).forEach((word, k) => {
      memory[workspace.after(address, k) / 4 + group] = word;
    });
  }
  return address;
}

export function readRing({ machine, ring, sites }: Workspace, lane: number): State {
  const { memory, wordBytes } = machine;
  const state = new Uint8Array(sites);
  let entry = ring.address / 4 + (lane >>> 5);
  for (let x = 0; x < sites; x++, entry += wordBytes / 4) state[x] = (memory[entry] >>> lane) & 1;
  return state;
}

function writeRing({ machine, ring, sites }: Workspace, lane: number, state: State): void {
  if (state.length !== sites) {
    throw new InputError(`a state of ${state.length} sites does not fit a ring of ${sites}`);
  }
  const { memory, wordBytes } = machine;
  const bit = 1 << lane;
  let entry = ring.address / 4 + (lane >>> 5);
  for (let x = 0; x < sites; x++, entry += wordBytes / 4) {
    if (state[x] !== 0 && state[x] !== 1) {
      throw new InputError(`a state is made of 0 and 1, got ${state[x]} at site ${x}`);
    }
    memory[entry] = state[x] ? memory[entry] | bit : memory[entry] & ~bit;
  }
}

export function createCanvas(rings: Rings, key: readonly [number, number]): Canvas {
  const { workspace, first, size } = rings;
  const { sites, ring } = workspace;
  const homes = { registers: seedGenerators(rings, key) };
  workspace.clearBlock('ring', sites);
  return {
    sites,
    first,
    size,
    scatter(density) {
      const kernel = workspace.kernel(`scatter ${density}`, () => bernoulliScan(density));
      workspace.run(kernel, homes, 0, sites, [ring]);
    },
    write(sample, state) {
      requireInteger('the sample', sample, first, first + size - 1);
      writeRing(workspace, sample - first, state);
    },
  };
}
