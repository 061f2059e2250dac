import { add, type Kernel } from '@boxball/circuit';
import { contains, type Field } from '../field.js';
import { InputError } from '../input-error.js';
import { CarrierTree, type SiteRow } from './carrier-tree.js';
import { GuessedLap } from './guessed-lap.js';
import { placeField } from './place-field.js';
import type { Rings } from './rings.js';
import { type FieldScope, planesFor, requireExactSum } from './term.js';

/** Enough for any integer that a double holds exactly. */
const FLOW_PLANES = 53;
/** Each step that shares a pass makes closing the ring dearer, so a short ring takes fewer at once. */
const SITES_PER_FUSED_STEP = 200;
/** On longer rings closing is a small share of a pass. */
const MOST_SITES_TO_GUESS = 8000;

/** With this many vector registers a processor has room for more steps in a pass. */
const ROOMY = 32;

/** Applies T_l to a batch and its replicas in place, and sums fields at link 0 over the times that pass. */
export class Stepper {
  private readonly capacity: number;
  private readonly shape: { steps: number; unroll: number };
  private readonly counters: number;
  private readonly passes = new Map<number, () => void>();
  private readonly replicas: Stepper[] = [];
  private largestFlow = 0;
  private time = 0;
  /** What `Closure.isUnique` has said of these rings. */
  private closesUniquely?: boolean;

  constructor(
    private readonly rings: Rings,
    private readonly ownCapacity: number,
    private readonly flows: readonly Field[],
  ) {
    this.capacity = rings.filling.standIn(ownCapacity) ?? ownCapacity;
    const { sites, rule, machine } = rings.workspace;
    const carrier = rule.gates.carrier(this.capacity);
    const { steps, unroll } = rule.sweepShape(carrier, machine.vectorRegisters >= ROOMY);
    // A memory reads stored rows, and the steps within a pass are not stored.
    const hasMemory = flows.some((field) => contains(field, 'carry'));
    const mostSteps = hasMemory ? 1 : Math.ceil(sites / SITES_PER_FUSED_STEP);
    this.shape = { steps: Math.min(steps, mostSteps), unroll };
    this.counters = rings.workspace.clearBlock('flows', FLOW_PLANES * flows.length);
  }

  /** Goes back to time 0, for other rings in the same batch. */
  restart(): void {
    this.time = 0;
    this.closesUniquely = undefined;
    this.replicas.length = 0;
    this.rings.workspace.clearBlock('flows', FLOW_PLANES * this.flows.length);
  }

  /** From now on these rings evolve too. */
  addReplica(rings: Rings): void {
    const replica = new Stepper(rings, this.ownCapacity, []);
    replica.time = this.time;
    this.replicas.push(replica);
  }

  /** `next` is the time that will be asked for after this one. */
  advanceTo(time: number, next?: number): void {
    const steps = time - this.time;
    this.time = time;
    const fused = this.shape.steps;
    this.repeat(fused, Math.floor(steps / fused));
    this.repeat(1, steps % fused);
    for (const replica of this.replicas) replica.advanceTo(time);
    if (next === time + 1) this.rings.expectStep(this.rings.rule.gates.carrier(this.capacity));
  }

  /** The sum so far of one of the flows, for each ring. */
  flow(field: Field): Float64Array {
    const { rings } = this;
    const { workspace } = rings;
    const key = rings.keyOf(field);
    const index = this.flows.findIndex((flow) => rings.keyOf(flow) === key);
    if (index < 0) throw new InputError('frame.flow needs its field to be listed in `flows`');
    requireExactSum(this.largestFlow, this.time);
    const address = workspace.after(this.counters, index * FLOW_PLANES);
    return this.rings.column(address, planesFor(this.largestFlow * this.time));
  }

  private repeat(steps: number, times: number): void {
    for (let k = 0; k < times; k++) (this.passes.get(steps) ?? this.preparePass(steps))();
  }

  /** The rings from `offset` on, `steps` steps from now. */
  private rowAfter(tree: CarrierTree, steps: number, offset = 0): SiteRow {
    if (steps === 0) return tree.read({ ...this.rings.view, offset });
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

  /** The kernel that adds the flows of these steps to their counters, if there are any. It puts its carriers in the tree. */
  private tap({ tree, written }: FieldScope, steps: number): Kernel | undefined {
    const { rings, flows } = this;
    if (flows.length === 0) return undefined;
    const terms = flows.map((field) =>
      Array.from({ length: steps }, (_, time) =>
        placeField(field, {
          tree,
          batch: rings,
          written,
          row: (offset) => this.rowAfter(tree, time, offset),
        }),
      ),
    );
    this.largestFlow = Math.max(this.largestFlow, ...terms.flat().map((term) => term.largest));
    const keys = terms.flat().map((term) => term.key);
    return rings.workspace.kernel(`tap ${keys.join()} in ${tree.key}`, () => ({
      inputs: tree.inputs,
      registers: tree.registers,
      counters: flows.map(() => FLOW_PLANES),
      site(inputs, registers) {
        const crossing = tree.cross(inputs, registers);
        const values = terms.map((atTimes) => atTimes.map((term) => term.planes(crossing)));
        return { registers, counts: values.map((atTimes) => atTimes.reduce(add)) };
      },
    }));
  }

  /** A pass serves again, unless it has written out a part of a flow. */
  private preparePass(steps: number): () => void {
    const scope = this.rings.scope();
    const pass = this.passOver(scope, steps);
    if (scope.written.size === 0) this.passes.set(steps, pass);
    return pass;
  }

  /** A pass takes what a sum has made already, or guesses a lap, or else closes the ring and sweeps it. */
  private passOver(scope: FieldScope, steps: number): () => void {
    const { rings, counters } = this;
    const { workspace, view: ring, sites, rule } = rings;
    const sweep = this.sweep(new CarrierTree(rule.gates), steps);
    // The flows' carriers hang off a second copy of the chain, so one closure serves both kernels.
    const { tree } = scope;
    this.rowAfter(tree, steps);
    const tap = this.tap(scope, steps);
    const closure = rings.closure(tree);
    const homes = { registers: workspace.block('step registers', tree.registers), counters };
    const { views } = tree;

    function closeAndSweep(): void {
      if (!tap && rings.takeStep()) return;
      closure.close(homes.registers);
      if (tap) workspace.run(tap, homes, 0, 1, views);
      if (!rings.takeStep()) workspace.run(sweep, homes, 0, sites, [ring, ring]);
    }

    const isShort = steps > 1 && sites <= MOST_SITES_TO_GUESS && views.length === 1;
    if (!rule.mayGuessLap || !isShort) return closeAndSweep;
    const lap = new GuessedLap(workspace, ring, this.sweep(tree, steps), tree.registers);
    return () => {
      this.closesUniquely ??= closure.isUnique();
      if (!this.closesUniquely || !lap.attempt(homes.registers)) return closeAndSweep();
      if (tap) workspace.run(tap, homes, 0, 1, views);
      lap.finish();
    };
  }
}
