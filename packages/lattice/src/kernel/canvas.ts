import type { Canvas } from '../initial-state.js';
import { requireInteger, requireProbability } from '../input-error.js';
import { BELOW, bernoulliScan, digitScan, digitsOf, MOST_DIGITS } from '../random/bernoulli.js';
import * as markov from '../random/markov.js';
import { halves, philox } from '../random/philox.js';
import { sampleRandom } from '../random/sample-random.js';
import { requireSite } from '../state.js';
import { readRing, writeRing } from './lanes.js';
import type { Rings } from './rings.js';
import type { Homes, Workspace } from './workspace.js';

/**
 * Seeds one generator for each 32 samples from their numbers, so that a sample does not depend on
 * the width of a word or on the batch that it falls in.
 */
function seedGenerators({ workspace, first }: Rings, key: readonly [number, number]): Homes {
  const registers = workspace.block('generators', markov.MARKOV_REGISTERS);
  const { memory } = workspace.machine;
  for (let group = 0; group < workspace.lanes / 32; group++) {
    const [low, high] = halves(Math.floor(first / 32) + group);
    const words = philox([low, high, 0, 0], key);
    for (let k = 0; k < words.length; k++)
      memory[workspace.after(registers, k) / 4 + group] = words[k];
  }
  return { registers };
}

/** A density gets a kernel of its own if it covers this share of the ring, and is among the first few that do. */
const OWN_KERNEL = { share: 1 / 8, densities: 4 };

/** `scatter` without compiling for the density. It is some times slower for each site. */
function scatterByDigits(
  workspace: Workspace,
  homes: Homes,
  density: number,
  from: number,
  to: number,
): void {
  const kernel = workspace.kernel('scatter by digits', digitScan);
  const digits = digitsOf(density);
  const table = workspace.block('digits', MOST_DIGITS);
  digits.forEach((digit, d) => workspace.fill(workspace.after(table, d), digit));
  const below = workspace.after(homes.registers, BELOW);
  const { memory, wordBytes } = workspace.machine;
  const flip = density > 0.5 ? -1 : 0;
  for (let x = from; x < to; x++) {
    workspace.fill(below, 0);
    kernel(digits.length, homes.registers, 0, table);
    const site = workspace.after(workspace.ring.array.address, x);
    for (let k = 0; k < wordBytes / 4; k++) memory[site / 4 + k] = memory[below / 4 + k] ^ flip;
  }
}

function drawChain(workspace: Workspace, homes: Homes, transitions: markov.Transitions): void {
  const { sites, ring } = workspace;
  const chain = new markov.RingChain(transitions);
  const register = (index: number): number => workspace.after(homes.registers, index);
  const tabulated = workspace.kernel('tabulated chain', markov.tabulatedChainScan);
  const free = workspace.kernel(`chain ${transitions.fill} ${transitions.empty}`, () =>
    markov.freeChainScan(transitions),
  );

  function drawSite(x: number, chances: readonly number[]): void {
    chances.forEach((chance, entry) => {
      let rest = Math.round(chance * 2 ** (markov.TABLE_DIGITS - 1));
      for (let d = 0; d < markov.TABLE_DIGITS; d++, rest = Math.floor(rest / 2)) {
        workspace.fill(register(markov.TABLE + entry * markov.TABLE_DIGITS + d), rest % 2);
      }
    });
    workspace.run(tabulated, homes, x, x + 1, [ring]);
  }

  drawSite(0, Array<number>(4).fill(chain.firstChance(sites)));
  workspace.copy(ring.array.address, register(markov.FIRST), 1);
  const bridge = Math.max(1, sites - chain.reach);
  workspace.run(free, homes, 1, bridge, [ring]);
  for (let x = bridge; x < sites; x++) drawSite(x, chain.chances(sites - x));
}

export function createCanvas(rings: Rings, key: readonly [number, number]): Canvas {
  const { workspace, first, size } = rings;
  const { sites, ring } = workspace;
  const homes = seedGenerators(rings, key);
  workspace.clearBlock('ring', sites);
  const compiled = new Set<number>();
  let round = 0;
  return {
    sites,
    scatter(density, from = 0, to = sites) {
      requireProbability('density', density);
      requireInteger('from', from, 0, sites);
      requireInteger('to', to, from, sites);
      if (to - from >= OWN_KERNEL.share * sites && compiled.size < OWN_KERNEL.densities)
        compiled.add(density);
      if (!compiled.has(density)) return scatterByDigits(workspace, homes, density, from, to);
      const kernel = workspace.kernel(`scatter ${density}`, () => bernoulliScan(density));
      workspace.run(kernel, homes, from, to, [ring]);
    },
    chain(transitions) {
      requireProbability('fill', transitions.fill, Number.MIN_VALUE);
      requireProbability('empty', transitions.empty, Number.MIN_VALUE);
      drawChain(workspace, homes, transitions);
    },
    stamp(pattern, from = 0) {
      requireInteger('from', from, 0, sites - pattern.length);
      for (let x = 0; x < pattern.length; x++) {
        workspace.fill(workspace.after(ring.array.address, from + x), requireSite(pattern, x));
      }
    },
    eachRing(edit) {
      for (let ring = 0; ring < size; ring++) {
        const [lane, sample] = [rings.firstLane + ring, first + ring];
        const state = readRing(workspace, lane);
        edit(state, { sample, random: sampleRandom(key, sample, round) });
        writeRing(workspace, lane, state);
      }
      round++;
    },
  };
}
