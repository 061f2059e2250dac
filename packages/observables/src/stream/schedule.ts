import { describeModel, type Field } from '@boxball/lattice';
import { runHook } from '../plugins/plugin-error.js';
import { traitsOf } from '../plugins/traits.js';
import { theoryOf } from '../theory/theory.js';
import { OptionError } from '../input/option-error.js';
import type { Probe, ScoreFacts, Setup } from '../plugins/observable.js';
import { DomainError, quote } from '@boxball/text';

const MOST_TIMES = 20_000;
/** A total over the ring takes about as long as this many steps. */
const STEPS_PER_MEASUREMENT = 5;

/** A run without any one observable's options. */
export type SharedSetup = Omit<Setup, 'options'>;

/** A probe in a run, and what it needs from the evolution. */
export interface Schedule {
  readonly probe: Probe;
  readonly setup: Setup<Probe['options']>;
  /** When it measures, ascending. */
  readonly times: readonly number[];
  /** The frames that it needs: those times, and 0 for `start`. */
  readonly frames: readonly number[];
  readonly flows: readonly Field[];
  readonly columns: number;
  /** What its measuring costs for one ring, in site updates. */
  readonly effort: number;
  readonly warnings: readonly string[];
  /** On the schedule that reads the stages of a tilt. All others are weighted by its last one. */
  readonly tilt?: Tilt;
}

/** Multiplies the weight of each ring by exp(λ · score). */
export interface TiltOptions {
  /** The id of an observable that offers a score. */
  readonly by: string;
  /** It may be negative. */
  readonly lambda: number;
  /** How many times a block of each ring is drawn again. The default follows from the experiment. */
  readonly moves?: number;
  /** The length of that block. */
  readonly block?: number;
}

/** A tilt with its defaults, and with what it was planned from. */
export interface Tilt extends Required<TiltOptions> {
  /** The observable that scores, in the untilted state. */
  readonly scorer: Schedule;
  /** What that knows of its score. */
  readonly facts: ScoreFacts;
  /** Whether each score on this thread has been a column just as the frame gave it. */
  readonly score: { isIntact: boolean };
  /** How many moves there are by default. */
  readonly defaultMoves: number;
  /** How many times the moves cover the sites that matter. */
  readonly sweeps: number;
}

function collectTimes(wanted: Iterable<number>, steps: number, extra: number): number[] {
  const times = new Set<number>();
  for (const time of wanted) {
    if (!Number.isInteger(time) || time < 0 || time > steps + extra) {
      throw new OptionError(
        ['times'],
        `must be integers from 0 to dynamics.steps = ${steps}${extra > 0 ? ` and ${extra} more` : ''}, got ${time}`,
      );
    }
    if (times.add(time).size > MOST_TIMES) {
      throw new OptionError(['times'], `may hold ${MOST_TIMES} times at most`);
    }
  }
  return [...times].sort((a, b) => a - b);
}

/** The probe with the hooks that it chooses for this run. */
function withChosenHooks(probe: Probe, setup: Schedule['setup']): Probe {
  const { definition } = probe;
  const hooks = runHook(definition, 'hooksFor', () => definition.hooksFor?.(setup));
  return hooks ? { ...probe, definition: { ...definition, ...hooks } } : probe;
}

/** The probe with a hook `exact` that gives the reason in place of any value. */
export function withoutExactValues(probe: Probe, reason: string): Probe {
  const { definition } = probe;
  function exact(): never {
    throw new DomainError(reason);
  }
  const aboutScore: typeof definition.aboutScore = (setup, lambda) => ({
    ...definition.aboutScore?.(setup, lambda),
    exact,
  });
  return { ...probe, definition: { ...definition, exact, aboutScore } };
}

/** A plugin may work out T_l's values from the state's parameters alone, so withholding the traits is not enough. */
function underDynamics(probe: Probe, { dynamics, prepare, traits }: SharedSetup): Probe {
  const { name, anyDynamics, exact, aboutScore } = probe.definition;
  const isChanged = prepare && !(traits?.gas ?? traits?.fugacity);
  if (!(dynamics ?? isChanged) || anyDynamics || !(exact ?? aboutScore)) return probe;
  const other = dynamics ? dynamics.description.use : 'a state that prepare has changed';
  return withoutExactValues(probe, `the exact values of ${name} are for T_l, and not for ${other}`);
}

/**
 * What an observable needs of the ring without having said so: a flow is a count at a link, and a plugin
 * may read the load of an unbounded carrier.
 */
function warnOfRing(
  { probe, setup, times, flows }: Pick<Schedule, 'probe' | 'setup' | 'times' | 'flows'>,
  given: readonly string[],
): string[] {
  const { ring } = theoryOf(setup);
  const mayBeUnbounded = setup.capacity === Infinity && probe.definition.file !== undefined;
  const need = {
    carrier: mayBeUnbounded ? Infinity : undefined,
    crossing: flows.length > 0 ? times.at(-1) : 0,
  };
  const isCovered = given.some((text) => (ring.sitesAskedBy(text) ?? 0) >= ring.sitesNeeded(need));
  return isCovered ? [] : ring.check(need);
}

export function schedule(given: Probe, run: SharedSetup): Schedule {
  const setup = Object.freeze({
    ...run,
    traits: run.traits && traitsOf(run),
    state: Object.freeze(run.state),
    options: given.options,
  });
  const probe = underDynamics(withChosenHooks(given, setup), run);
  const { definition } = probe;
  const warnings = runHook(definition, 'check', () => [...(definition.check?.(setup) ?? [])]);
  if (run.model && !definition.anyModel) {
    warnings.push(
      `it does not say anyModel: true, so it may not be meant for ${describeModel(run.model)}. ` +
        "Its fields count the balls of all colours, and a ring's sites are letters",
    );
  }
  const count = (hook: 'extraSteps' | 'columns' | 'effort', usual: number): number =>
    runHook(definition, hook, () => {
      const found = definition[hook]?.(setup) ?? usual;
      if (typeof found === 'number' && found >= 0) return found;
      throw new TypeError(`it must return a number, got ${quote(found)}`);
    });
  const extra = count('extraSteps', 0);
  const times = runHook(definition, 'times', () =>
    collectTimes(definition.times?.(setup) ?? [run.steps], run.steps, extra),
  );
  const flows = runHook(definition, 'flows', () => [...(definition.flows?.(setup) ?? [])]);
  warnings.push(...warnOfRing({ probe, setup, times, flows }, warnings));
  const columns = count('columns', times.length);
  const effort = count('effort', STEPS_PER_MEASUREMENT * times.length * run.sites);
  const frames = definition.start ? [0, ...times] : times;
  return { probe, setup, times, frames, flows, columns, effort, warnings: [...new Set(warnings)] };
}
