/** The choice, lane by lane, between the rings that a batch holds and those that a move proposes. */
import { type Kernel, type Scan, select } from '@boxball/circuit';
import { randomScan } from '../../random/xoshiro.js';
import type { Rings } from '../rings.js';
import type { Homes, View } from '../workspace.js';

/** That many random words hold an integer of 32 bits for each lane. */
const RANDOM_WORDS = 32;
const TABULATED_LOSSES = 64;

/** From the proposed and the held rings to two copies of the chosen ones. The register is set where a move is kept. */
function choiceScan(planes: number): Scan {
  return {
    inputs: 2 * planes,
    registers: 1,
    unroll: 4,
    site(inputs, registers) {
      const held = inputs.slice(planes);
      const chosen = held.map((plane, k) => select(registers[0], inputs[k], plane));
      return { registers, outputs: [...chosen, ...chosen] };
    },
  };
}

export class Metropolis {
  private readonly held: View;
  private readonly proposed: View;
  private readonly random: number;
  private readonly kept: Homes;
  /** By the points of score that a move loses: the random integers below which it is kept. */
  private readonly limits = new Float64Array(TABULATED_LOSSES).fill(2 ** 32);
  private readonly kernels: { random: Kernel; choice: Kernel };

  /** It holds the rings as they are now. */
  constructor(
    private readonly rings: Rings,
    private readonly generators: Homes,
  ) {
    const { workspace } = rings;
    this.held = workspace.array('held rings');
    this.proposed = workspace.array('proposed rings');
    this.random = workspace.block('random integers', RANDOM_WORDS);
    this.kept = { registers: workspace.block('kept moves', 1) };
    this.kernels = {
      random: workspace.kernel('random words', () => randomScan((generator) => [generator.next()])),
      choice: workspace.kernel('choose rings', () => choiceScan(workspace.gates.planes)),
    };
    this.copy(workspace.ring, this.held);
  }

  /** Puts the held rings back, after they were evolved. */
  restore(): void {
    this.copy(this.held, this.rings.workspace.ring);
  }

  /** Takes the rings as they are now for the proposal. They may then be evolved. */
  propose(): void {
    this.copy(this.rings.workspace.ring, this.proposed);
  }

  /** Keeps each proposal with the probability exp(λ ΔN), or surely if that is more. `scores` and the rings follow. */
  decide(lambda: number, scores: Float64Array, proposals: ArrayLike<number>): void {
    const { workspace, firstLane, size } = this.rings;
    const { memory } = workspace.machine;
    const groups = workspace.lanes >>> 5;
    const random = this.random >>> 2;
    const kept = this.kept.registers >>> 2;
    this.kernels.random(RANDOM_WORDS, this.generators.registers, 0, this.random);
    memory.fill(0, kept, kept + groups);
    const { limits } = this;
    const factor = Math.exp(-Math.abs(lambda));
    for (let loss = 1; loss < limits.length; loss++) limits[loss] = limits[loss - 1] * factor;
    const sign = Math.sign(lambda);
    // It has no branch that depends on chance, since the processor would mispredict it.
    for (let k = 0, lane = firstLane; k < size; k++, lane++) {
      const change = proposals[k] - scores[k];
      const loss = (Math.abs(change) - sign * change) / 2;
      const limit = loss < limits.length ? limits[loss | 0] : limits[0] * factor ** loss;
      const isKept = Number(memory[random + (lane & 31) * groups + (lane >>> 5)] + 0.5 < limit);
      scores[k] += isKept * change;
      memory[kept + (lane >>> 5)] |= isKept << lane;
    }
    const views = [this.proposed, this.held, this.held, workspace.ring];
    workspace.run(this.kernels.choice, this.kept, 0, workspace.sites, views);
  }

  private copy(from: View, to: View): void {
    const { workspace } = this.rings;
    workspace.copy(from.array.address, to.array.address, from.array.planes * workspace.sites);
  }
}
