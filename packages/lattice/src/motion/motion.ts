import type { Counted, Field } from '../field.js';
import type { Batch, Driver } from '../kernel/stepping/driver.js';
import type { Model } from '../model.js';
import type { State } from '../state.js';

/** How the rings of a run move. Every run has one, whether its dynamics is T_l or a rule. */
export interface Motion {
  /** Such as `T_3` or `stochastic`. */
  readonly name: string;
  /** It tells the motion from all others. It seeds the samples, and so is part of a run's digits. */
  readonly key: string;
  /** The colours and boxes that it moves, unless those are plain. */
  readonly model?: Model;
  /** The chance of each coin. */
  readonly coins: readonly number[];
  /** The most balls that it takes across a link in a step, either way. */
  readonly largestLoad: number;
  /** How many sites a step can take a disturbance to each side, at the very most. A carrier has no such bound. */
  readonly cone: { readonly left: number; readonly right: number };
  /** It acts alike at sites this far apart, and the ring must be a multiple of it. */
  readonly period: number;
  /** Whether it sees a `within`, and whether a `frozen`. */
  readonly hasDefects: boolean;
  readonly hasDisorder: boolean;
  /** If it does not conserve balls: a passage that shows it. */
  readonly leak?: string;
  /** Whether it then makes or loses them only where a `within` is 1, so that its load is still a current. */
  readonly leaksWithin: boolean;
  /** Whether it conserves the balls of each colour. */
  readonly conservesColours: boolean;
  /** Whether it is known to conserve every energy E_k, and so the solitons. */
  readonly conservesSolitons: boolean;
  /** Whether its solitons can be followed, and a state can jump to any time. */
  readonly hasActionAngles: boolean;
  /** About how many steps of T_5 take as long as one of its own. */
  readonly cost: number;
  /** What may be a slip in it, in sentences for the user. */
  readonly warnings: readonly string[];
  /** `carried()` in its plainest form, which under T_l is `load(l)`. */
  carried(counted?: Counted): Field;
  /** The values of that field on one ring of a frame. */
  loadsOf(
    frame: { state(index: number): State; values(field: Field, index: number): Float64Array },
    index: number,
  ): Float64Array;
  /** @internal Its gates and its coins for one batch. */
  drive(batch: Batch): Driver;
}
