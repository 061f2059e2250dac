import { add, type Kernel } from '@boxball/circuit';
import { contains, type Field } from '../../field.js';
import { InputError } from '../../input-error.js';
import { type Carrier, CarrierTree, type SiteRow } from '../carrier-tree.js';
import { GuessedLap } from './guessed-lap.js';
import { placeField } from '../fields/place-field.js';
import type { Rings } from '../rings.js';
import { type FieldScope, planesFor, requireExactSum } from '../fields/term.js';

/** Enough for any integer that a double holds exactly. */
const FLOW_PLANES = 53;
/** Each step that shares a pass makes closing the ring dearer, so a short ring takes fewer at once. */
const SITES_PER_FUSED_STEP = 200;
/** On longer rings closing is a small share of a pass. */
const MOST_SITES_TO_GUESS = 8000;

/** With this many vector registers a processor has room for more steps in a pass. */
const ROOMY = 32;

/** The carrier that makes a step, how many steps share a pass over memory, and how many sites a turn of its loop. */
function stepOf(
  { motion, filling, crystal }: Rings,
  isRoomy: boolean,
): { carrier: Carrier; steps: number; unroll: number } {
  const { table, capacity } = motion;
  if (table) return { carrier: table.carrier, ...table.sweepShape(isRoomy) };
  const carrier = crystal.gates.carrier(filling.standIn(capacity) ?? capacity);
  return { carrier, ...crystal.sweepShape(carrier, isRoomy) };
}

/**
 * A memory reads stored rows, and the steps within a pass are not stored. Under a table, the carrier that stands
 * in for a large one may change at any step.
 */
function mayFuse({ motion }: Rings, flows: readonly Field[]): boolean {
  return !flows.some(
    (field) => contains(field, 'carry') || (motion.table && contains(field, 'current')),
  );
}

/** Moves a batch and its replicas in place, and sums fields at link 0 over the times that pass. */
export class Stepper {
  private readonly carrier: Carrier;
  private readonly shape: { steps: number; unroll: number };
  private readonly counters: number;
  private readonly passes = new Map<number, () => void>();
  private readonly replicas: Stepper[] = [];
  private largestFlow = 0;
  /** What `Closure.isUnique` has said of these rings. */
  private closesUniquely?: boolean;

  constructor(
    private readonly rings: Rings,
    private readonly flows: readonly Field[],
  ) {
    const { sites, machine } = rings.workspace;
    const { carrier, steps, unroll } = stepOf(rings, machine.vectorRegisters >= ROOMY);
    this.carrier = carrier;
    const mostSteps = mayFuse(rings, flows) ? Math.ceil(sites / SITES_PER_FUSED_STEP) : 1;
    this.shape = { steps: Math.min(steps, mostSteps), unroll };
    this.counters = rings.workspace.clearBlock('flows', FLOW_PLANES * flows.length);
    rings.time = 0;
  }

  /** Goes back to time 0, for other rings in the same batch. */
  restart(): void {
    this.rings.time = 0;
    this.closesUniquely = undefined;
    this.replicas.length = 0;
    this.rings.workspace.clearBlock('flows', FLOW_PLANES * this.flows.length);
  }

  /** From now on these rings evolve too. */
  addReplica(rings: Rings): void {
    this.replicas.push(new Stepper(rings, []));
    rings.time = this.rings.time;
  }

  /** `next` is the time that will be asked for after this one. */
  advanceTo(time: number, next?: number): void {
    const { rings } = this;
    const { table } = rings.motion;
    // The replicas need the coins of each step too.
    const stride = table?.coins.length ? 1 : time - rings.time;
    while (rings.time < time) {
      for (const stepper of [this, ...this.replicas]) stepper.advanceBy(stride);
      table?.toss();
    }
    if (next === time + 1) rings.expectStep(this.carrier);
  }

  /** The sum so far of one of the flows, for each ring. */
  flow(field: Field): Float64Array {
    const { rings } = this;
    const { workspace } = rings;
    const key = rings.keyOf(field);
    const index = this.flows.findIndex((flow) => rings.keyOf(flow) === key);
    if (index < 0) throw new InputError('frame.flow needs its field to be listed in `flows`');
    requireExactSum(this.largestFlow, rings.time);
    const address = workspace.after(this.counters, index * FLOW_PLANES);
    return this.rings.column(address, planesFor(this.largestFlow * rings.time));
  }

  private advanceBy(steps: number): void {
    const fused = this.shape.steps;
    this.repeat(fused, Math.floor(steps / fused));
    this.repeat(1, steps % fused);
  }

  private repeat(steps: number, times: number): void {
    const { rings } = this;
    for (let k = 0; k < times; k++) {
      (this.passes.get(steps) ?? this.preparePass(steps))();
      rings.time += steps;
      // Only T_l conserves the energies.
      if (rings.motion.table) rings.filling.forget();
    }
  }

  /** The rings from `offset` on, `steps` steps from now. */
  private rowAfter(tree: CarrierTree, steps: number, offset = 0): SiteRow {
    if (steps === 0) return tree.read({ ...this.rings.view, offset });
    const before = this.rowAfter(tree, steps - 1, offset);
    return this.rings.motion.table?.send(tree, before) ?? tree.send(before, this.carrier);
  }

  /** All carriers of a tree cross its stored rows, and leave the rings `steps` steps on. */
  private sweep(tree: CarrierTree, steps: number): Kernel {
    const final = this.rowAfter(tree, steps);
    return this.rings.workspace.kernel(`sweep ${tree.key} to ${final.id}`, () => ({
      inputs: tree.inputs,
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
          placed: new Map(),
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

  /** A pass serves again, unless it has written out a part of a flow, or was shaped by energies that will change. */
  private preparePass(steps: number): () => void {
    const { motion, filling } = this.rings;
    const scope = this.rings.scope();
    const pass = this.passOver(scope, steps);
    const isShaped = motion.table && filling.hasShapedKernels;
    if (scope.written.size === 0 && !isShaped) this.passes.set(steps, pass);
    return pass;
  }

  /** A pass takes what a sum has made already, or guesses a lap, or else closes the ring and sweeps it. */
  private passOver(scope: FieldScope, steps: number): () => void {
    const { rings, counters } = this;
    const { workspace, view: ring, sites, crystal } = rings;
    const chain = new CarrierTree(crystal.gates);
    const sweep = this.sweep(chain, steps);
    const rows = [...chain.views, ring];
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
      if (!rings.takeStep()) workspace.run(sweep, homes, 0, sites, rows);
    }

    const isShort = steps > 1 && sites <= MOST_SITES_TO_GUESS && views.length === 1;
    if (!crystal.mayGuessLap || rings.motion.table || !isShort) return closeAndSweep;
    const lap = new GuessedLap(workspace, ring, this.sweep(tree, steps), tree.registers);
    return () => {
      this.closesUniquely ??= closure.isUnique();
      if (!this.closesUniquely || !lap.attempt(homes.registers)) return closeAndSweep();
      if (tap) workspace.run(tap, homes, 0, 1, views);
      lap.finish();
    };
  }
}
