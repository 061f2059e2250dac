/** What the kernel asks of a motion, and the answers of T_l. */
import type { Scan } from '@boxball/circuit';
import type { RandomKey } from '../../random/philox.js';
import type { CarriedRow, Carrier, CarrierTree, SiteRow } from '../carrier-tree.js';
import type { Closure } from '../closing/closure.js';
import { placeCurrent } from '../fields/place-field.js';
import type { BatchFacts, FieldScope, Term } from '../fields/term.js';
import type { View, Workspace } from '../workspace.js';
import type { Filling } from './filling.js';

/** The samples from `first` on, whose random numbers have that key. */
export interface Batch {
  readonly workspace: Workspace;
  readonly first: number;
  readonly key: RandomKey;
}

/** The rings that are moved. */
export interface Driven extends BatchFacts {
  readonly workspace: Workspace;
  readonly filling: Filling;
  closure(tree: CarrierTree): Closure;
}

/** A scan with no inputs that writes a row for the next step. A pass that has read that row for the last time may run it along. */
export interface Rider {
  /** Equal for those that compile to the same gates. */
  readonly key: string;
  readonly scan: Scan;
  /** The address of its registers. */
  readonly registers: number;
  readonly view: View;
  hasRidden: boolean;
}

/** A step that is one carrier, which works in place. A tree can send it along what another has left. */
export interface FusedStep {
  readonly carrier: Carrier;
  /** How many steps may share a pass over memory, and how many sites a turn of its loop. */
  readonly steps: number;
  readonly unroll: number;
  /** Whether a lap that ends on the loads that it was guessed to start from is the step. */
  readonly mayGuessLap: boolean;
  readonly rider?: Rider;
  /** The row one step later. */
  send(tree: CarrierTree, source: SiteRow): CarriedRow;
}

/** A step that goes from one stored row to another. */
export interface StagedStep {
  readonly steps: number;
  /** The passes that make that many steps, of which only the last changes the rings. A single one has one sweep. */
  passes(steps: number, areSingle: boolean): (() => void)[];
}

export type Step = FusedStep | StagedStep;

/** One batch has one, which its replicas share. */
export interface Driver {
  stepOn(rings: Driven): Step;
  /** The load of its carrier on the rings from `offset` on, of one colour or of all. */
  loadTerm(scope: FieldScope, offset: number, colour?: number): Term;
  /** Throws the coins of the next step. */
  toss(): void;
}

/** With this many vector registers a processor has room for more steps in a pass. */
export const isRoomy = ({ machine }: Workspace): boolean => machine.vectorRegisters >= 32;

export function boxBallDriver(capacity: number): Driver {
  return {
    stepOn({ workspace, filling }) {
      const { gates, mayGuessLap, sweepShape } = workspace.crystal;
      const carrier = gates.carrier(filling.standIn(capacity) ?? capacity);
      const send: FusedStep['send'] = (tree, source) => tree.send(source, carrier);
      return { carrier, ...sweepShape(carrier, isRoomy(workspace)), mayGuessLap, send };
    },
    loadTerm: (scope, offset, colour) =>
      placeCurrent(scope, scope.row(offset), { l: capacity, i: Infinity, colour }),
    toss: () => undefined,
  };
}
