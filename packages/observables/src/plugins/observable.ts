import type { Field, Frame, Model, StateDescription, Traits } from '@boxball/lattice';
import type { Readings, Statistics } from '@boxball/stats';
import type { OperatorFunction } from 'rxjs';
import type { z } from 'zod';
import type { RunDynamics, RunPreparation } from './dynamics.js';
import type { PluginOrigin } from './plugin-error.js';
import { validate } from '../input/option-error.js';
import type { FigureStyle } from './figure-style.js';
import { option } from '../input/option.js';

/** The run as an observable sees it. */
export interface Setup<Options = unknown> {
  /** The observable's own, checked and with their defaults. */
  readonly options: Options;
  /** The state's name, as `use`, and its parameters. */
  readonly state: StateDescription;
  /** What the state has declared of itself. Read it through `traitsOf`. */
  readonly traits?: Traits;
  /** Its colours and boxes, unless it is the plain model of one colour and boxes of one. */
  readonly model?: Model;
  /** The length of the ring. */
  readonly sites: number;
  /** The capacity of the dynamics. */
  readonly capacity: number;
  /** The rule, unless the dynamics is T_l. `motionOf(setup)` tells what holds under either. */
  readonly dynamics?: RunDynamics;
  /** The steps before time 0. Unless they keep the state, `state` has a name alone. */
  readonly prepare?: RunPreparation;
  /** The last time. */
  readonly steps: number;
  /** For an observable that is measured in a tilted ensemble: its λ. */
  readonly tilt?: number;
}

/** The coordinates of a row within its quantity, such as `{ t: 200 }`. */
export type At = Readonly<Record<string, number>>;

/** A number made of the statistics. Where it does not exist, let it be NaN: the row gets `null`. */
export interface Quantity {
  /** Its name. */
  readonly quantity: string;
  /** What tells it from other rows of that name. */
  readonly at?: At;
  /** The estimate. Boxball works out its error. */
  readonly value: number;
  /** How many samples it rests on, if some were left out. */
  readonly samples?: number;
  /** How many samples carry it in effect, if those may be too few for a Gaussian error. */
  readonly events?: number;
  /** Shown to the user with the result. */
  readonly warning?: string;
}

export interface ExactValue {
  /** What the theory says. */
  readonly value: number;
  /** `exact` if it holds at this time and size, `limit` if it holds for long times or large rings. */
  readonly is: 'exact' | 'limit';
  /**
   * How far from a `limit` the true value may lie at this time and size. The verdict allows for
   * it, and leaves the row out if it passes a tenth of the largest exact value of its quantity.
   */
  readonly allowance?: number;
  /** What would narrow the allowance, such as "use a longer ring". By default that is a later time. */
  readonly cure?: string;
  /** Where the allowance is Infinity because the ring is too short: the shortest that would do. */
  readonly sitesNeeded?: number;
  /**
   * For a mean of weights w that rare samples dominate: ⟨w²⟩ / ⟨w⟩², so that one sample in this many counts.
   * A run cannot tell that from its samples, which look most even just when they have missed the rare ones.
   */
  readonly rarity?: number;
  /** @internal In place of the row's own. */
  readonly events?: number;
  /**
   * The error bar that the theory expects, times √samples. The verdict uses it where the run's own
   * is smaller, as that of a high cumulant often is.
   */
  readonly spread?: number;
}

/** An exact value that holds in a limit. `cure` says what narrows its allowance, if a later time does not. */
export function limit(value: number, allowance: number, cure?: string): ExactValue {
  return { value, is: 'limit', allowance, ...(cure && { cure }) };
}

/** What an observable knows of its score under a tilt. Each part is optional. */
export interface ScoreFacts {
  /** The initial sites `from` ≤ x < `to`, around the ring, that it mostly depends on. Most moves go there. */
  readonly focus?: { readonly from: number; readonly to: number };
  /** About how far the tilt moves its mean. The default number of moves grows with it. */
  readonly shift?: number;
  /** Whether the tilt takes the gas away from half filling. Long blocks are then accepted, and are the default. */
  readonly thins?: boolean;
  /** The shortest ring that the tilted solitons do not wrap around. By default that for the state at half filling. */
  readonly sites?: number;
  /** Like the hook `exact`, for the rows of `tilt`. */
  exact?(row: { readonly quantity: string; readonly at: At }): ExactValue | number | undefined;
}

export type Options<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;

/** What an observable does. Hooks are called in the order in which they stand here. */
export interface Hooks<
  Chosen = Record<string, unknown>,
  R extends Readings = Readings,
  Kept = unknown,
> {
  /** Before the run. Throws an OptionError to refuse it, or returns warnings. */
  check?(setup: Setup<Chosen>): readonly string[] | undefined;
  /** How many steps past the last time its `times` may go. By default none. */
  extraSteps?(setup: Setup<Chosen>): number;
  /** When to measure. By default at the last time only. */
  times?(setup: Setup<Chosen>): Iterable<number>;
  /** The fields that `frame.flow` will be asked for. */
  flows?(setup: Setup<Chosen>): readonly Field[];
  /**
   * About how many columns it keeps over all its times, counting a histogram's bins. The run's
   * memory is estimated from that. By default one for each time.
   */
  columns?(setup: Setup<Chosen>): number;
  /**
   * About how many site updates of the kernel take as long as all its measuring of one ring. A nanosecond
   * is about 100. The server's limit and the progress bar go by it. By default 5 steps' worth for each time.
   */
  effort?(setup: Setup<Chosen>): number;
  /** For `boxball sample --columns`: a name and a time for a column whose key and frame do not tell them. */
  describeColumn?(
    column: { readonly key: string; readonly index: number },
    setup: Setup<Chosen>,
  ): { readonly name: string; readonly time: number } | undefined;
  /** For each batch of rings at time 0. What it returns is `kept` for that batch's `measure` calls. */
  start?(frame: Frame, setup: Setup<Chosen>): Kept;
  /** For each batch of rings at each of the times: the columns to take statistics of, or nothing. */
  measure?(frame: Frame, context: Setup<Chosen> & { readonly kept: Kept }): R | undefined;
  /** In place of `measure`: an operator on the frames of its times, batch after batch. It must carry nothing from one batch to the next. */
  operator?(
    setup: Setup<Chosen>,
  ): OperatorFunction<Frame, { readonly frame: Frame; readonly readings: R }>;
  /**
   * For each time that had columns: what follows from their statistics, as rows or as named numbers.
   * It is called again for each error bar. By default: each column's mean.
   */
  estimate?(
    statistics: Statistics<R>,
    context: Setup<Chosen> & { readonly time: number },
  ): readonly Quantity[] | Readonly<Record<string, number>>;
  /**
   * Once, with the statistics of all those times in their order: what follows from several of them,
   * such as a decay rate. Its error bar allows for the times having the same samples.
   */
  estimateOverTimes?(
    series: readonly { readonly time: number; readonly statistics: Statistics<R> }[],
    setup: Setup<Chosen>,
  ): readonly Quantity[] | Readonly<Record<string, number>>;
  /** For each row. A number counts as `exact`, and a DomainError from the oracle as no value. */
  exact?(
    row: { readonly quantity: string; readonly at: At },
    setup: Setup<Chosen>,
  ): ExactValue | number | undefined;
  /** For `tilt`: one integer for each ring, at the last time. It is called for every move, each time after `start`. */
  score?(frame: Frame, context: Setup<Chosen> & { readonly kept: Kept }): ArrayLike<number>;
  /** Before a run that is tilted by its score. */
  aboutScore?(setup: Setup<Chosen>, lambda: number): ScoreFacts;
}

/** An observable. It has `measure` or `operator`. */
export interface ObservableDefinition<
  Shape extends z.ZodRawShape = z.ZodRawShape,
  R extends Readings = Readings,
  Kept = unknown,
>
  extends PluginOrigin, Hooks<Options<Shape>, R, Kept> {
  /** A validator for each option; see `option`. */
  readonly options?: Shape;
  /** That it is meant for colours and larger boxes too. Without this a run of such a model warns of it. */
  readonly anyModel?: boolean;
  /** That its exact values allow for other dynamics than T_l. Without this its hook `exact` is not called under those. */
  readonly anyDynamics?: boolean;
  /** With `false`, rows for which `exact` has no value get none from the chain along the ring either. */
  readonly derive?: boolean;
  /** How to draw each quantity, by its name. A config's `figures` go over these. */
  readonly figures?: Readonly<Record<string, FigureStyle>>;
  /** First of all: hooks that replace those above for this run, such as those of another estimator. */
  hooksFor?(setup: Setup<Options<Shape>>): Hooks<Options<Shape>> | undefined;
}

/** An observable with its options chosen. */
export interface Probe {
  /** What its rows are called. */
  readonly id: string;
  /** The observable. */
  readonly definition: ObservableDefinition;
  /** Checked, and with their defaults. */
  readonly options: Record<string, unknown>;
}

/** Call it with options to get a probe for `measure`. */
export interface ObservablePlugin<Shape extends z.ZodRawShape = z.ZodRawShape> {
  (options?: Partial<Options<Shape>> & { readonly id?: string }): Probe;
  /** What `defineObservable` was given. */
  readonly definition: ObservableDefinition;
}

/** Gives a plain definition its types, and makes it callable. */
export function defineObservable<Shape extends z.ZodRawShape, R extends Readings, Kept>(
  typed: ObservableDefinition<Shape, R, Kept>,
): ObservablePlugin<Shape> {
  const definition = typed as unknown as ObservableDefinition;
  const configure = ({ id = definition.name, ...options }: { id?: string } = {}): Probe => ({
    id,
    definition,
    options: validate(option.group(definition.options ?? {}), options),
  });
  return Object.assign(configure, { definition });
}

/** Gives a set of hooks for `hooksFor` their types. Name the type of the options in one of them. */
export function defineHooks<Chosen, R extends Readings, Kept>(
  hooks: Hooks<Chosen, R, Kept>,
): Hooks<Chosen> {
  return hooks as unknown as Hooks<Chosen>;
}
