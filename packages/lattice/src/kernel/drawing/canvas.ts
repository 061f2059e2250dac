import type { Canvas } from '../../canvas.js';
import { InputError, requireInteger, requireProbability } from '../../input-error.js';
import { requireOfCrystal, unlessPlain } from '../../model.js';
import { boxScan, requireWeights } from '../../random/boxes.js';
import { BELOW, bernoulliScan, digitScan, digitsOf, MOST_DIGITS } from '../../random/bernoulli.js';
import * as markov from '../../random/markov.js';
import { halves, philox, type RandomKey } from '../../random/philox.js';
import { PURPOSES, sampleRandom } from '../../random/sample-random.js';
import { requireSite } from '../../state.js';
import { ChainDrawer } from './chain-drawer.js';
import { eachPlane, readRing, writeRing } from '../columns/lanes.js';
import type { Rings } from '../rings.js';
import { scatterProfile } from './scatter-profile.js';
import type { Homes, Workspace } from '../workspace.js';

/**
 * Seeds one generator for each 32 samples from their numbers, so that a sample does not depend on
 * the width of a word or on the batch that it falls in.
 */
export function seedGenerators({ workspace, first }: Rings, key: RandomKey): Homes {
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

export function createCanvas(rings: Rings, key: RandomKey, homes: Homes): Canvas {
  const { workspace, first, size } = rings;
  const { sites, ring, crystal } = workspace;
  const { colours, box } = crystal;
  workspace.clearBlock('ring', ring.array.planes * sites);
  const compiled = new Set<number>();
  let round = 0;
  let drawer: ChainDrawer | undefined;
  return {
    sites,
    model: unlessPlain(crystal),
    scatterBoxes(weights, from = 0, to = sites) {
      requireInteger('from', from, 0, sites);
      requireInteger('to', to, from, sites);
      if (requireWeights(weights).length !== colours + 1)
        throw new InputError(
          `scatterBoxes needs ${colours + 1} weights, one for each letter, got ${weights.length}`,
        );
      workspace.run(
        workspace.kernel(`boxes ${weights}`, () => boxScan(weights, box)),
        homes,
        from,
        to,
        [ring],
      );
    },
    scatter(density, from = 0, to = sites) {
      requireOfCrystal(crystal, 'hasBitSites', 'scatter');
      requireInteger('from', from, 0, sites);
      requireInteger('to', to, from, sites);
      if (typeof density === 'object' && density !== null)
        return scatterProfile(workspace, homes, density, from, to);
      requireProbability('density', density);
      if (to - from >= OWN_KERNEL.share * sites && compiled.size < OWN_KERNEL.densities)
        compiled.add(density);
      if (!compiled.has(density)) return scatterByDigits(workspace, homes, density, from, to);
      const kernel = workspace.kernel(`scatter ${density}`, () => bernoulliScan(density));
      workspace.run(kernel, homes, from, to, [ring]);
    },
    chain({ fill, empty }, from = 0, to = sites) {
      requireOfCrystal(crystal, 'hasBitSites', 'chain');
      requireProbability('fill', fill, Number.MIN_VALUE);
      requireProbability('empty', empty, Number.MIN_VALUE);
      requireInteger('from', from, 0, sites);
      requireInteger('to', to, from, sites);
      if (drawer?.transitions.fill !== fill || drawer.transitions.empty !== empty)
        drawer = new ChainDrawer(workspace, homes, { fill, empty });
      if (to - from === sites) drawer.drawRing();
      else drawer.drawBlock(from, to);
    },
    stamp(pattern, from = 0) {
      requireInteger('from', from, 0, Math.floor(sites - pattern.length / box));
      if (!crystal.hasBitSites)
        return eachPlane(workspace, pattern, from, (address, bit) => workspace.fill(address, bit));
      for (let x = 0; x < pattern.length; x++) {
        workspace.fill(workspace.after(ring.array.address, from + x), requireSite(pattern, x));
      }
    },
    eachRing(edit) {
      for (let ring = 0; ring < size; ring++) {
        const [lane, sample] = [rings.firstLane + ring, first + ring];
        const state = readRing(workspace, lane);
        edit(state, { sample, random: sampleRandom(key, sample, [PURPOSES.drawing, round]) });
        writeRing(workspace, lane, state);
      }
      round++;
    },
  };
}
