import { contains, type Field } from '../../field.js';
import { InputError } from '../../input-error.js';
import { lowered, planesFor, requireExactSum } from '../fields/term.js';
import type { Rings } from '../rings.js';
import type { Step } from './driver.js';
import { closingPass, FLOW_PLANES, type Pass, planPass, stagedPass } from './pass.js';
import { guessingPass, isWorthGuessing } from './guessed-lap.js';

/** Each step that shares a pass makes closing the ring dearer, so a short ring takes fewer at once. */
const SITES_PER_FUSED_STEP = 200;

/**
 * A memory reads stored rows, and the steps within a pass are not stored. Where the solitons change, so may the
 * carrier that stands in for a large one.
 */
function mayFuse({ motion }: Rings, flows: readonly Field[]): boolean {
  const kinds = motion.conservesSolitons ? (['carry'] as const) : (['carry', 'current'] as const);
  return !flows.some((field) => contains(field, ...kinds));
}

/** Moves a batch and its replicas in place, and sums fields at link 0 over the times that pass. */
export class Stepper {
  private readonly step: () => Step;
  private readonly mostSteps: number;
  private readonly counters: number;
  /** By the number of their steps. */
  private readonly passes = new Map<number, () => Pass>();
  private readonly replicas: Stepper[] = [];
  private largestFlow = 0;
  /** What each flow's counter lacks for each step. */
  private biases: readonly number[] = [];

  constructor(
    private readonly rings: Rings,
    private readonly flows: readonly Field[],
  ) {
    const { workspace, filling, driver } = rings;
    this.step = filling.keep(() => driver.stepOn(rings));
    this.mostSteps = mayFuse(rings, flows) ? Math.ceil(rings.sites / SITES_PER_FUSED_STEP) : 1;
    this.counters = workspace.clearBlock('flows', FLOW_PLANES * flows.length);
    rings.time = 0;
  }

  /** Goes back to time 0, for other rings in the same batch. */
  restart(): void {
    this.rings.forget();
    this.rings.time = 0;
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
    // The replicas need the coins of each step too.
    const stride = rings.motion.coins.length > 0 ? 1 : time - rings.time;
    while (rings.time < time) {
      const all = [this, ...this.replicas];
      for (const stepper of all) stepper.advanceBy(stride, stepper === all.at(-1));
      rings.driver.toss();
    }
    const step = next === time + 1 && this.step();
    if (step && 'carrier' in step) rings.expectStep(step.carrier);
  }

  /** The sum so far of one of the flows, for each ring. */
  flow(field: Field): Float64Array {
    const { rings } = this;
    const key = rings.keyOf(field);
    const index = this.flows.findIndex((flow) => rings.keyOf(flow) === key);
    if (index < 0) throw new InputError('frame.flow needs its field to be listed in `flows`');
    requireExactSum(this.largestFlow, rings.time);
    const address = rings.workspace.after(this.counters, index * FLOW_PLANES);
    const sums = rings.column(address, planesFor(this.largestFlow * rings.time));
    return lowered(sums, (this.biases[index] ?? 0) * rings.time);
  }

  private advanceBy(steps: number, isLast: boolean): void {
    const step = this.step();
    const isTapped = 'passes' in step && this.flows.length > 0;
    const fused = isTapped ? 1 : Math.min(step.steps, this.mostSteps);
    this.repeat(fused, Math.floor(steps / fused), isLast);
    this.repeat(1, steps % fused, isLast);
  }

  private repeat(steps: number, times: number, isLast: boolean): void {
    const { rings, passes } = this;
    for (let k = 0; k < times; k++) {
      const kept = passes.get(steps) ?? rings.filling.keep(() => this.choosePass(steps));
      const pass = kept();
      if (pass.servesAgain) passes.set(steps, kept);
      pass.run(isLast);
      rings.time += steps;
      if (!rings.motion.conservesSolitons) rings.filling.forget();
    }
  }

  private choosePass(steps: number): Pass {
    const { rings, flows, counters } = this;
    const step = this.step();
    const plan = planPass({ rings, step, steps, flows, counters });
    this.largestFlow = Math.max(this.largestFlow, ...plan.ranges.map(({ largest }) => largest));
    this.biases = plan.ranges.map(({ bias = 0 }) => bias);
    if ('passes' in step) return stagedPass({ ...plan, step });
    const fused = { ...plan, step };
    return isWorthGuessing(fused) ? guessingPass(fused) : closingPass(fused);
  }
}
