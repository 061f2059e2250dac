import {
  type Automaton,
  type Boundary,
  jump,
  jumpOnLine,
  type Line,
  type State,
  stateOfRuns,
  step,
} from '@boxball/lattice';
import type { PlannedDynamics } from '@boxball/pipeline/internal';
import { badInput } from '../shell/base-command.js';

/** The direct and inverse transforms together cost about as much as this many steps. */
const JUMP_STEPS = 20n;
/** An open line longer than this, and than it was, is given by its run lengths. */
const LONGEST_LINE = 1_000_000;

/** What `evolve` is asked for. */
export interface Journey extends PlannedDynamics {
  readonly state: State;
  readonly model?: Automaton;
  readonly boundary: Boundary;
  readonly steps: bigint;
  readonly seed: number;
  readonly last: boolean;
  readonly loads: boolean;
  /** How many sites its states may have in all. */
  readonly mostSites: number;
}

/** States of equal origin, from the time `from` on, or back from it if the steps are negative. */
export interface Trajectory {
  /** The site of each state's first box. It is negative when an open line has grown to the left. */
  readonly start: bigint;
  readonly states: Iterable<State>;
  /** Under a dynamics other than T_l: those of its carrier in each step, if they were asked for. */
  readonly loads?: readonly Float64Array[];
}

/** T_l⁻¹ is T_l in a mirror. */
const stepBack = (state: State, { capacity, boundary }: Journey): State =>
  step(state.toReversed(), capacity, boundary).reverse();

function placed(state: State, left: number, length: number): State {
  const wider = new Uint8Array(Math.max(length, left + state.length));
  wider.set(state, left);
  return wider;
}

export function requireFewSites(sitesInAll: number, mostSites: number): void {
  if (sitesInAll > mostSites)
    throw badInput(
      `that trajectory has more than the limit of ${mostSites} sites in all: use fewer steps, or --last`,
    );
}

/** Every state from time 0 to the last, if they have at most `mostSites` sites together. */
export function wholeTrajectory(journey: Journey): Trajectory {
  const { state, capacity, boundary, steps, mostSites } = journey;
  const count = Math.abs(Number(steps));
  const line = boundary === 'open' ? jumpOnLine(state, capacity, steps) : { start: 0n, runs: [] };
  const start = line.start < 0n ? line.start : 0n;
  const width =
    Math.max(state.length, Number(line.runs.reduce((end, run) => end + run, line.start))) -
    Number(start);
  requireFewSites((count + 1) * width, mostSites);
  function* states(): Generator<State> {
    let now = placed(state, -Number(start), 0);
    yield now;
    for (let k = 0; k < count; k++)
      yield (now = steps < 0n ? stepBack(now, journey) : step(now, capacity, boundary));
  }
  return { start, states: states() };
}

/** The last state, by a jump where that pays. An open line may come back as run lengths. */
export function lastState({ state, capacity, boundary, steps }: Journey): Trajectory | Line {
  if (steps >= 0n && steps < JUMP_STEPS) {
    let now = state;
    for (let k = 0; k < steps; k++) now = step(now, capacity, boundary);
    return { start: 0n, states: [now] };
  }
  if (boundary === 'ring') return { start: 0n, states: [jump(state, capacity, steps)] };
  const line = jumpOnLine(state, capacity, steps);
  const start = line.start < 0n ? line.start : 0n;
  const runs = [0n, line.start - start, ...line.runs];
  const length = Math.max(Number(runs.reduce((a, b) => a + b)), state.length - Number(start));
  if (length > Math.max(LONGEST_LINE, 2 * state.length)) return line;
  return { start, states: [placed(stateOfRuns(runs), 0, length)] };
}
