/** The rows of a run at each time, as signals of the oracle's chain. */
import type { TabulatedRule, Traits } from '@boxball/lattice';
import { attempt, DomainError, fugacities, isThermal } from '@boxball/tba';
import {
  Boxes,
  type BoxLaw,
  Chain,
  FORGETTINGS,
  boxBallSweeper,
  type Signal,
  stepOf,
  type StepSignals,
  sweepersOf,
  tooMuchWork,
} from '@boxball/tba/internal';
import type { Run } from '../run.js';

/** No chain of more steps can be listed. */
const MOST_STEPS = 53;

/** The law of the boxes, if the traits make them a Markov chain. */
export function boxLawOf({ chain, gas, fugacity }: Traits): BoxLaw | undefined {
  if (chain) return chain;
  if (fugacity) return { weights: [1, ...fugacity] };
  if (!gas || !isThermal(gas)) return undefined;
  if ('density' in gas) return { weights: [1 - gas.density, gas.density] };
  const { a, z } = fugacities(gas);
  const empty = (1 - z) / (1 - a * z);
  return { fill: a * empty, empty };
}

export class History {
  readonly chain = new Chain();
  readonly boxes: Boxes;
  /** Over the boxes of the state, a carrier of this capacity stands in for all larger ones. */
  readonly roomy: number;
  private readonly rows: Signal[];
  /** Those of the rule, unless the dynamics is T_l. */
  private readonly sweepers?: ReturnType<typeof sweepersOf>;

  constructor(
    readonly run: Run,
    law: BoxLaw,
    rule?: TabulatedRule,
  ) {
    this.sweepers = rule && sweepersOf(rule);
    this.boxes = new Boxes(this.chain.work, run.model ?? { colours: 1, box: 1 });
    this.roomy = this.boxes.roomyCapacity(law);
    this.rows = this.chain.wire(this.boxes.source(law));
  }

  /** The time tells the coins of one step from those of the others. */
  step(row: Signal, time: number): StepSignals {
    if (time >= MOST_STEPS) throw tooMuchWork();
    if (this.sweepers) return stepOf(this.sweepers, this.chain, row, time);
    // A larger carrier than the state needs is cut. That holds at all times only if the state is stationary.
    const isOverState = (): boolean => row === this.rowAt(time) && this.isAsAtFirst(time);
    const capacity = this.capacityFor(this.run.capacity, isOverState);
    return boxBallSweeper(this.boxes, capacity).cross(this.chain, row, time);
  }

  rowAt(time: number): Signal {
    const { rows } = this;
    if (time > MOST_STEPS) throw tooMuchWork();
    while (rows.length <= time) rows.push(this.step(rows[rows.length - 1], rows.length - 1).next);
    return rows[time];
  }

  /** Whether the row at that time has the law of the state. Where the test is too much work, that is not known. */
  isAsAtFirst(time: number): boolean {
    if (time === 0) return true;
    const { chain } = this;
    const before = chain.sitesNeeded;
    chain.sitesNeeded = 0;
    const isStationary = attempt(() => chain.areAlike(this.rowAt(0), this.rowAt(1))) ?? false;
    // On a ring each step may leave a trace of what its carrier remembers.
    const needed = Math.ceil(chain.sitesNeeded * (1 + Math.log(time) / FORGETTINGS));
    chain.sitesNeeded = Math.max(before, isStationary ? needed : 0);
    return isStationary;
  }

  /** The capacity that the oracle follows in place of this one. `isOverState` says that the row has the state's law. */
  capacityFor(capacity: number, isOverState: () => boolean): number {
    if (capacity > this.roomy && isOverState()) return this.roomy;
    if (capacity < Infinity) return capacity;
    throw new DomainError(
      'an unbounded carrier is followed only in a stationary state below half filling',
    );
  }
}
