import {
  type Field,
  type InitialState,
  LIMITS,
  crystalOf,
  type Motion,
  motionOf,
} from '@boxball/lattice';
import { OptionError, validate, within } from '../input/option-error.js';
import { option } from '../input/option.js';
import { quote, toJson } from '@boxball/text';
import {
  type ChosenDynamics,
  createDynamics,
  type RunDynamics,
  type RunPreparation,
  UNUSED_CAPACITY,
} from '../plugins/dynamics.js';
import type { Probe } from '../plugins/observable.js';
import { planTilt } from '../tilt/plan.js';
import { tiltedSchedules } from '../tilt/schedules.js';
import { describeMotion } from './one-ensemble.js';
import { stateAtTimeZero } from './preparation.js';
import { schedule, type Schedule, type Tilt, type TiltOptions } from './schedule.js';

/** All that a config says of one point, but for the number of samples. */
export interface ExperimentOptions {
  /** What the rings are drawn from. */
  readonly state: InitialState;
  /** The length of each ring. */
  readonly sites: number;
  /** The l of the evolution T_l, or the capacity of another dynamics. A rule that sees fields may need none. */
  readonly capacity?: number;
  /** In place of T_l, such as `stochastic({ miss: 0.25 })`. */
  readonly dynamics?: Partial<ChosenDynamics>;
  /** Steps before time 0. With `steps` alone they are of the run's own dynamics, and with a `capacity` alone of T_l. */
  readonly prepare?: Pick<ExperimentOptions, 'capacity' | 'dynamics' | 'steps'>;
  /** The last time. */
  readonly steps: number;
  /** What to measure. Each needs an id of its own. */
  readonly observables: readonly Probe[];
  /** By default 1. */
  readonly seed?: number;
  /** With it the observables are measured in a tilted ensemble, and the stream needs the operator `tilt`. */
  readonly tilt?: TiltOptions;
}

/** The options, checked, with all that `sampleRings`, `evolve` and the operators after them need. */
export interface Experiment extends Required<
  Omit<ExperimentOptions, 'tilt' | 'dynamics' | 'prepare'>
> {
  /** It is there unless it has no steps. */
  readonly prepare?: RunPreparation;
  /** It is there unless it is T_l. */
  readonly dynamics?: RunDynamics;
  /** What holds under its dynamics, be that T_l or a rule. */
  readonly motion: Motion;
  /** With its defaults filled in. */
  readonly tilt?: Tilt;
  /** Experiments that differ in their dynamics get their own rings, so that their errors are independent. */
  readonly stream: string;
  /** What the observables need of `evolve`, all together. */
  readonly times: readonly number[];
  /** The fields that they need summed over time. */
  readonly flows: readonly Field[];
  /** What each observable needs, and what it warns of. */
  readonly schedules: readonly Schedule[];
}

const sizesSchema = option.group({
  sites: option.integer({ min: 1, max: LIMITS.sites }),
  capacity: option.capacity().optional(),
  steps: option.integer({ max: LIMITS.steps }),
  seed: option.integer().default(1),
});

function describeTilt({ by, lambda, moves, block }: Tilt): string {
  return `tilted by ${lambda} ${by} in ${moves} moves of ${block}`;
}

type Rings = Omit<Parameters<typeof createDynamics>[1], 'capacity'>;

/** The dynamics of the run or of its preparation, which a config has under `key`. */
function planMotion(
  key: string,
  { capacity: given, dynamics: chosen }: Pick<ExperimentOptions, 'capacity' | 'dynamics'>,
  rings: Rings,
): Pick<Experiment, 'capacity' | 'dynamics'> {
  const { definition, options } = chosen ?? {};
  if (chosen && !(definition && options))
    throw new OptionError(
      [key],
      'must be a dynamics with its options, such as stochastic({ miss: 0.25 })',
    );
  if (!chosen) validate(option.group({ capacity: option.capacity() }), { capacity: given });
  const dynamics =
    chosen &&
    within([key], () => createDynamics(chosen as ChosenDynamics, { ...rings, capacity: given }));
  const capacity = given ?? definition?.capacity ?? UNUSED_CAPACITY;
  const { model } = rings.state;
  const { largestLoad, period, name } = motionOf({ capacity, model, dynamics });
  if (largestLoad === Infinity && !crystalOf(model).hasUnboundedCarrier)
    throw new OptionError(
      [key, 'capacity'],
      `must be finite with ${crystalOf(model).name}: inf is not built for them`,
    );
  if (rings.sites % period !== 0)
    throw new OptionError(
      ['lattice', 'sites'],
      `is ${rings.sites}, but ${name} repeats every ${period} sites, so the ring must be a multiple of ${period}`,
    );
  return { capacity, ...(dynamics && { dynamics }) };
}

function planPreparation(
  prepare: NonNullable<ExperimentOptions['prepare']>,
  options: ExperimentOptions,
): RunPreparation | undefined {
  const { state, sites } = options;
  const { dynamics, ...sizes } = prepare;
  const { steps, capacity } = within(['prepare'], () =>
    validate(sizesSchema.pick({ capacity: true, steps: true }), sizes),
  );
  const chosen = (dynamics ?? capacity) === undefined ? options : prepare;
  const planned = { steps, ...planMotion('prepare', chosen, { state, sites }) };
  if (steps > 0 && options.tilt)
    throw new OptionError(['tilt'], 'is not built for rings that are prepared');
  return steps > 0 ? planned : undefined;
}

/**
 * Says once what is to be measured. Its samples, and so its rows, are those of the config that says the same.
 *
 * @example
 * const experiment = defineExperiment({ state: iid(0.3), sites: 2000, capacity: 5, steps: 40, observables: [transfer()] });
 * sampleRings(experiment.state, { ...experiment, samples: 4096 }).pipe(
 *   evolve(experiment),
 *   measure(experiment),
 *   summarizeRun(experiment),
 *   estimate(experiment),
 * );
 */
export function defineExperiment(options: ExperimentOptions): Experiment {
  const { state, observables, tilt: wanted, dynamics, prepare: before, ...sizes } = options;
  const { sites, capacity, steps, seed } = validate(sizesSchema, sizes);
  const { model } = state;
  const prepare = before && planPreparation(before, options);
  const first = stateAtTimeZero(state, sites, prepare);
  const moving = {
    ...planMotion('dynamics', { capacity, dynamics }, { state: first, sites }),
    ...(prepare && { prepare }),
  };
  const motion = motionOf({ ...moving, model });
  if (wanted && motion.coins.length > 0)
    throw new OptionError(['tilt'], `is not built for ${motion.name}, which throws coins`);
  const setup = {
    state: first.description,
    traits: first.traits?.(sites),
    ...(model && { model }),
    sites,
    ...moving,
    steps,
  };
  const untilted = observables.map((probe, k) =>
    within(['observables', k], () => {
      if (observables.findIndex(({ id }) => id === probe.id) === k) return schedule(probe, setup);
      throw new OptionError(
        ['id'],
        `is ${quote(probe.id)} for the second time: give each observable its own id`,
      );
    }),
  );
  const tilt = wanted && within(['tilt'], () => planTilt(wanted, untilted));
  const schedules = tilt ? tiltedSchedules(observables, setup, tilt) : untilted;
  return {
    state,
    sites,
    ...moving,
    motion,
    steps,
    seed,
    observables,
    ...(tilt && { tilt }),
    stream: `${describeMotion(setup)} for ${steps}${tilt ? ` ${describeTilt(tilt)}` : ''}`,
    times: [...new Set(schedules.flatMap(({ frames }) => frames))],
    flows: schedules.flatMap(({ flows }) => flows),
    schedules,
  };
}

/** Equal for experiments whose samples may be pooled, also on different threads. */
export function describeExperiment(experiment: Experiment): string {
  const { state, sites, capacity, steps, seed, observables, tilt } = experiment;
  const probes = observables.map(({ id, definition, options }) => ({
    id,
    use: definition.name,
    ...options,
  }));
  return toJson({
    state: state.description,
    sites,
    capacity,
    dynamics: experiment.dynamics?.description,
    prepare: experiment.prepare && describeMotion({ ...experiment, model: state.model }),
    steps,
    seed,
    observables: probes,
    tilt: tilt && describeTilt(tilt),
  });
}
