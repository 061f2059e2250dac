import {
  type CarrierRule,
  describeModel,
  type InitialState,
  LIMITS,
  type Model,
  type Preparation,
  type StateDescription,
  type TabulatedRule,
  tabulateRule,
  type Traits,
} from '@boxball/lattice';
import { attempt, type CarrierTheory } from '@boxball/tba';
import { z } from 'zod';
import { OptionError, validate, validateReturned } from '../input/option-error.js';
import { callable, option } from '../input/option.js';
import { type PluginOrigin, runHook } from './plugin-error.js';
import { traitsOf } from './traits.js';

/** The run as a dynamics sees it. */
export interface DynamicsSetup<Options = Record<string, unknown>> {
  /** Its own, checked and with their defaults. */
  readonly options: Options;
  /** A rule that sees fields, or is a list, needs none unless it reads this. */
  readonly capacity: number;
  /** The length of the ring. */
  readonly sites: number;
  /** Its colours and boxes, unless it is the plain model. */
  readonly model?: Model;
}

type SetupOf<Shape extends z.ZodRawShape> = DynamicsSetup<z.output<z.ZodObject<Shape>>>;
type AnyCarrier = number | readonly number[];

/** A time evolution that a config can name. */
export interface DynamicsDefinition<
  Shape extends z.ZodRawShape = z.ZodRawShape,
  Carrier extends AnyCarrier = AnyCarrier,
> extends PluginOrigin {
  /** A validator for each option; see `option`. One for `capacity` narrows the capacities that it takes. */
  readonly options?: Shape;
  /** The capacity of a config that gives none. */
  readonly capacity?: number;
  /** That it is meant for colours or larger boxes too. Without this a run of such a model warns of it. */
  readonly anyModel?: boolean;
  /** Its stack says where it was written. `defineDynamics` sets it. */
  readonly origin?: Error;
  /** Before the run: the rule, a list of sweeps, or `'box-ball'` where it is T_l itself. It may throw an OptionError. */
  rule(setup: SetupOf<Shape>): CarrierRule<Carrier> | readonly CarrierRule<Carrier>[] | 'box-ball';
  /** For a state that is stationary under the rule and alike at all sites: what is known of it, if only `{}`. For any other, nothing. */
  theory?(
    setup: SetupOf<Shape> & { readonly state: StateDescription; readonly traits: Traits },
  ): CarrierTheory | undefined;
}

/** A dynamics with its options chosen. */
export interface ChosenDynamics {
  readonly definition: DynamicsDefinition;
  /** Checked, and with their defaults. The capacity is not among them. */
  readonly options: Record<string, unknown>;
}

/** The dynamics of a run, where it is not T_l. */
export interface RunDynamics extends TabulatedRule, Partial<ChosenDynamics> {
  /** What it has declared of the run's state. Observables read it through `theoryOf`. */
  readonly theory?: CarrierTheory;
  /** All that the run's state has declared. `traitsOf` withholds what would give T_l's theory. */
  readonly stateTraits?: Traits;
}

export interface RunPreparation extends Preparation {
  /** It is there unless it is T_l. */
  readonly dynamics?: RunDynamics;
}

/** Call it with options to get the `dynamics` of an experiment. */
export interface DynamicsPlugin<Shape extends z.ZodRawShape = z.ZodRawShape> {
  (options?: Partial<z.output<z.ZodObject<Shape>>>): ChosenDynamics;
  /** What `defineDynamics` was given. */
  readonly definition: DynamicsDefinition;
}

/** Gives a plain definition its types, and makes it callable. */
export function defineDynamics<Shape extends z.ZodRawShape, Carrier extends AnyCarrier = number>(
  typed: DynamicsDefinition<Shape, Carrier>,
): DynamicsPlugin<Shape> {
  const definition = { ...typed, origin: new Error() } as unknown as DynamicsDefinition;
  const own = Object.entries(definition.options ?? {}).filter(([name]) => name !== 'capacity');
  const choose = (options = {}): ChosenDynamics => ({
    definition,
    options: validate(option.group(Object.fromEntries(own)), options),
  });
  return Object.assign(choose, { definition });
}

/** What a run has for a capacity if its rule needs none. */
export const UNUSED_CAPACITY = 1;
const anyCapacity = option.capacity().describe('the l of the carrier');

/** The validators of all that a config says beside the `use` of a dynamics. */
export function optionsOfDynamics({ capacity, options }: DynamicsDefinition): z.ZodRawShape {
  const taken = options?.capacity as z.ZodType | undefined;
  return {
    ...options,
    capacity:
      capacity === undefined
        ? (taken ?? anyCapacity.optional())
        : (taken ?? anyCapacity).prefault(capacity),
    steps: option.integer({ max: LIMITS.steps }).describe('the last time t'),
  };
}

const positive = option.real({ min: 0 }).optional();
const theorySchema = option.group({
  density: positive,
  current: option.real().optional(),
  currentVariance: positive,
  drudeWeight: positive,
  soundSpeed: option.real().optional(),
  topSpeed: positive,
  forgettingLength: positive,
  transfer: callable.optional(),
  rayCumulant: callable.optional(),
  tail: callable.optional(),
});

/** Nothing where the rule is T_l. A fault of the options is an OptionError within `dynamics`. */
export function createDynamics(
  { definition, options }: ChosenDynamics,
  run: { capacity?: number; state: Omit<InitialState, 'draw'>; sites: number },
): RunDynamics | undefined {
  const { state, sites } = run;
  const { model, description } = state;
  const { capacity } = validate(
    z.object({ capacity: optionsOfDynamics(definition).capacity }),
    run,
  );
  const requireCapacity = (): number =>
    validate(z.object({ capacity: anyCapacity }), { capacity }).capacity;
  const setup = { options, sites, ...(model && { model }) };
  const tabulated = runHook(definition, 'rule', () => {
    const rule = definition.rule({
      ...setup,
      get capacity() {
        return requireCapacity();
      },
    });
    if (!Array.isArray(rule) && !(rule as CarrierRule)?.sees) requireCapacity();
    if (rule === 'box-ball') return undefined;
    const { name, origin } = definition;
    if (model && model.colours > 1 && model.box > 1)
      throw new OptionError(
        ['use'],
        `names ${name}, which is not built for ${describeModel(model)}`,
      );
    return tabulateRule(rule, { description: { ...options, use: name }, model, origin, sites });
  });
  if (!tabulated) return undefined;
  const traits = traitsOf({ state: description, sites, traits: state.traits?.(sites) });
  const asked = {
    ...setup,
    capacity: (capacity as number | undefined) ?? UNUSED_CAPACITY,
    state: description,
    traits,
  };
  const theory = runHook(definition, 'theory', () => {
    const declared = attempt(() => definition.theory?.(asked)) || undefined;
    validateReturned(theorySchema.optional(), declared);
    return declared;
  });
  const warnings = [...(tabulated.warnings ?? [])];
  if (model && !definition.anyModel)
    warnings.push(
      `${definition.name} does not say anyModel: true, so it may not be meant for ${describeModel(model)}`,
    );
  return { ...tabulated, warnings, definition, options, theory, stateTraits: traits };
}
