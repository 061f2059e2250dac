import { constant, readLanes } from '@boxball/circuit';
import type { Field } from '../field.js';
import { unboundedCurrentError } from '../state.js';
import { CarrierTree, type Row } from './carrier-tree.js';
import { Closure } from './closure.js';
import { Filling } from './filling.js';
import { type Capacities, currentTerm, placeField, siteTerm, type Term } from './term.js';
import type { Workspace } from './workspace.js';

/** Sixteen sites per turn leave the carries into a counter's upper planes a small share of the work. */
const SUM_UNROLL = 16;

/** The batch of rings that a workspace holds, and sums over its sites. */
export class Rings implements Capacities {
  readonly filling: Filling;

  constructor(
    readonly workspace: Workspace,
    /** The sample number of lane 0. */
    readonly first: number,
    readonly size: number,
  ) {
    this.filling = new Filling(workspace, size, {
      balls: () => this.sum((_, row) => siteTerm(row)),
      energy: (capacity) => this.sum((tree, row) => currentTerm(tree, row, 1, capacity)),
    });
  }

  ofLoad(capacity: number): number {
    const lane = capacity === Infinity ? this.filling.firstAboveHalf() : -1;
    if (lane >= 0) throw unboundedCurrentError(`sample ${this.first + lane}`);
    return this.filling.standIn(capacity) ?? capacity;
  }

  isUnbounded(capacity: number): boolean {
    return capacity === Infinity || this.filling.standIn(capacity) !== undefined;
  }

  closure(tree: CarrierTree): Closure {
    return new Closure(this.workspace, tree, () => this.filling.aboveHalfMask());
  }

  /** Σ_x field(x) for each ring. */
  total(field: Field): Float64Array {
    return this.sum((tree, row) => placeField(field, tree, row, this));
  }

  private sum(place: (tree: CarrierTree, row: Row) => Term): Float64Array {
    const { workspace } = this;
    const tree = new CarrierTree();
    const term = place(tree, tree.read(workspace.ring));
    const width = constant(term.largest * workspace.sites).length;
    const kernel = workspace.kernel(`sum of ${term.key} in ${tree.key}`, () => ({
      inputs: tree.stored.length,
      registers: tree.registers,
      counters: [width],
      unroll: SUM_UNROLL,
      site(inputs, registers) {
        const crossing = tree.cross(inputs, registers);
        return { registers: crossing.registers, counts: [term.planes(crossing)] };
      },
    }));
    const registers = workspace.block('sum registers', tree.registers);
    // Closing may count the balls, which is a sum itself: clear the counters only afterwards.
    if (tree.registers > 0) this.closure(tree).close(registers);
    const counters = workspace.clearBlock('sum counters', width);
    workspace.run(kernel, { registers, counters }, 0, workspace.sites, tree.views);
    return readLanes(workspace.machine, counters, width).slice(0, this.size);
  }
}
