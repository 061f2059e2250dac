import { add, type Kernel } from '@boxball/circuit';
import type { Field } from '../field.js';
import { CarrierTree, type SiteRow } from './carrier-tree.js';
import { GuessedLap } from './guessed-lap.js';
import type { Rings } from './rings.js';
import { placeField, planesFor, requireExactSum } from './term.js';
import type { Workspace } from './workspace.js';

/** Enough for any integer that a double holds exactly. */
const FLOW_PLANES = 53;
/** Each step that shares a pass makes closing the ring dearer, so a short ring takes fewer at once. */
const SITES_PER_FUSED_STEP = 200;
/** A carrier of another model that has more registers keeps the processor busy by itself. */
const FEW_REGISTERS = 16;
/** On longer rings closing is a small share of a pass. */
const MOST_SITES_TO_GUESS = 8000;

/**
 * How many steps share a pass over memory, and how many sites a turn of its loop, as measured. Unary
 * loads are fastest when they fill about two thirds of the processor's registers. Binary ones need
 * company to hide their long chain of carries. With these, even main memory keeps up with the gates.
 */
function sweepShape(
  capacity: number,
  { machine, gates, model }: Workspace,
): { steps: number; unroll: number } {
  const roomy = machine.vectorRegisters >= 32;
  const registers = gates.carrier(capacity).corners[0].length;
  if (model && registers > FEW_REGISTERS) return { steps: 1, unroll: 1 };
  if (model) return roomy ? { steps: 2, unroll: 1 } : { steps: 3, unroll: 4 };
  if (registers < capacity) return { steps: 4, unroll: roomy ? 1 : 4 };
  const steps = Math.min(6, Math.floor((roomy ? 21 : 10) / capacity));
  if (roomy) return { steps, unroll: 8 };
  return { steps, unroll: capacity <= 2 ? 4 : 1 };
}

/** Applies T_l to a batch in place, and sums fields at link 0 over the times that pass. */
export class Stepper {
  private readonly capacity: number;
  private readonly shape: { steps: number; unroll: number };
  private readonly counters: number;
  private readonly passes = new Map<number, () => void>();
  private largestFlow = 0;
  private time = 0;
  /** What `Closure.isUnique` has said of these rings. */
  private closesUniquely?: boolean;

  constructor(
    private readonly rings: Rings,
    capacity: number,
    private readonly flows: readonly Field[],
  ) {
    this.capacity = rings.filling.standIn(capacity) ?? capacity;
    const { sites } = rings.workspace;
    const { steps, unroll } = sweepShape(this.capacity, rings.workspace);
    this.shape = { steps: Math.min(steps, Math.ceil(sites / SITES_PER_FUSED_STEP)), unroll };
    this.counters = rings.workspace.clearBlock('flows', FLOW_PLANES * flows.length);
  }

  /** Goes back to time 0, for other rings in the same batch. */
  restart(): void {
    this.time = 0;
    this.closesUniquely = undefined;
    this.rings.workspace.clearBlock('flows', FLOW_PLANES * this.flows.length);
  }

  /** `next` is the time that will be asked for after this one. */
  advanceTo(time: number, next?: number): void {
    const steps = time - this.time;
    this.time = time;
    const fused = this.shape.steps;
    this.repeat(fused, Math.floor(steps / fused));
    this.repeat(1, steps % fused);
    if (next === time + 1) this.rings.expectStep(this.capacity);
  }

  /** The sum so far of the flow with that index, for each ring. */
  flow(index: number): Float64Array {
    const { workspace } = this.rings;
    requireExactSum(this.largestFlow, this.time);
    const address = workspace.after(this.counters, index * FLOW_PLANES);
    return this.rings.column(address, planesFor(this.largestFlow * this.time));
  }

  private repeat(steps: number, times: number): void {
    if (times === 0) return;
    const pass = this.passes.get(steps) ?? this.preparePass(steps);
    this.passes.set(steps, pass);
    for (let k = 0; k < times; k++) pass();
  }

  /** The rings from `offset` on, `steps` steps from now. */
  private rowAfter(tree: CarrierTree, steps: number, offset = 0): SiteRow {
    if (steps === 0) return tree.read({ ...this.rings.workspace.ring, offset });
    return tree.carry(this.rowAfter(tree, steps - 1, offset), this.capacity);
  }

  /** All carriers of a tree that has one stored row cross it, and leave the rings `steps` steps on. */
  private sweep(tree: CarrierTree, steps: number): Kernel {
    const final = this.rowAfter(tree, steps);
    return this.rings.workspace.kernel(`sweep ${tree.key} to ${final.id}`, () => ({
      inputs: this.rings.workspace.gates.planes,
      registers: tree.registers,
      unroll: this.shape.unroll,
      site(inputs, registers) {
        const crossing = tree.cross(inputs, registers);
        return { registers: crossing.registers, outputs: crossing.sites[final.id] };
      },
    }));
  }

  private preparePass(steps: number): () => void {
    const { rings, flows, counters } = this;
    const { workspace } = rings;
    const sweep = this.sweep(new CarrierTree(workspace.gates), steps);

    // The flows' carriers hang off a second copy of the chain, so one closure serves both kernels.
    const tree = new CarrierTree(workspace.gates);
    this.rowAfter(tree, steps);
    const terms = flows.map((field) =>
      Array.from({ length: steps }, (_, time) =>
        placeField(field, {
          tree,
          batch: rings,
          row: (offset) => this.rowAfter(tree, time, offset),
        }),
      ),
    );
    this.largestFlow = Math.max(0, ...terms.flat().map((term) => term.largest));
    const keys = terms.flat().map((term) => term.key);
    const tap =
      flows.length > 0 &&
      workspace.kernel(`tap ${keys.join()} in ${tree.key}`, () => ({
        inputs: tree.inputs,
        registers: tree.registers,
        counters: flows.map(() => FLOW_PLANES),
        site(inputs, registers) {
          const crossing = tree.cross(inputs, registers);
          const values = terms.map((atTimes) => atTimes.map((term) => term.planes(crossing)));
          return { registers, counts: values.map((atTimes) => atTimes.reduce(add)) };
        },
      }));

    const closure = rings.closure(tree);
    const homes = { registers: workspace.block('step registers', tree.registers), counters };
    const { ring, sites } = workspace;
    const { views } = tree;
    const isShort = !rings.model && steps > 1 && sites <= MOST_SITES_TO_GUESS && views.length === 1;
    const lap = isShort && new GuessedLap(workspace, this.sweep(tree, steps), tree.registers);
    return () => {
      if (!tap && rings.takeStep()) return;
      const hasLapped =
        lap && (this.closesUniquely ??= closure.isUnique()) && lap.attempt(homes.registers);
      if (!hasLapped) closure.close(homes.registers);
      if (tap) workspace.run(tap, homes, 0, 1, views);
      if (hasLapped) lap.finish();
      else if (!rings.takeStep()) workspace.run(sweep, homes, 0, sites, [ring, ring]);
    };
  }
}
