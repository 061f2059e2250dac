import {
  type Canvas,
  describeModel,
  type InitialState,
  type Model,
  type TabulatedRule,
  type Traits,
} from '@boxball/lattice';
import { OptionError } from '../input/option-error.js';
import type { z } from 'zod';
import { runHook, type PluginOrigin } from './plugin-error.js';
import type { Options } from './observable.js';
import { checkTraits, traitsOf } from './traits.js';

/** The length of the ring, and its `model` unless that is the plain one. */
interface Lattice {
  readonly sites: number;
  readonly model?: Model;
  /** For a state that says `needsRule`: the tables of the run's dynamics, unless that is T_l. */
  readonly rule?: TabulatedRule;
}

/** An ensemble of initial states that a config can name. It has either `draw` or `create`. */
export interface StateDefinition<Shape extends z.ZodRawShape = z.ZodRawShape> extends PluginOrigin {
  /** A validator for each option; see `option`. */
  readonly options?: Shape;
  /** That it can be drawn with colours and larger boxes too. Without this such a model is refused. */
  readonly anyModel?: boolean;
  /** That `create` is to get the run's rule. */
  readonly needsRule?: boolean;
  /** For each batch of rings. */
  draw?(canvas: Canvas, options: Options<Shape>): void;
  /** Before the run: one of the states of `@boxball/lattice`, with its traits. It may throw an OptionError. */
  create?(options: Options<Shape>, lattice: Lattice): InitialState;
  /** Before the run: what is known of the state. With a `gas`, `domains` or a `profile` it has exact values. */
  traits?(options: Options<Shape>, lattice: Lattice): Traits;
}

/** Gives a plain definition its types. */
export function defineState<Shape extends z.ZodRawShape>(
  definition: StateDefinition<Shape>,
): StateDefinition {
  return definition;
}

export function createState(
  plugin: StateDefinition,
  options: Record<string, unknown>,
  sites: number,
  model?: Model,
  rule?: TabulatedRule,
): InitialState {
  if (model && !plugin.anyModel)
    throw new OptionError(
      ['use'],
      `names ${plugin.name}, which is not built for ${describeModel(model)}`,
    );
  const inModel = model && { model };
  const state: InitialState = runHook(plugin, 'create', () =>
    plugin.create?.(options, { sites, ...inModel, ...(rule && { rule }) }),
  ) ?? {
    description: { ...options, use: plugin.name, ...inModel },
    ...inModel,
    draw: (canvas) => plugin.draw?.(canvas, options),
  };
  if (state.model?.colours !== model?.colours || state.model?.box !== model?.box)
    throw new OptionError(
      ['use'],
      `names ${plugin.name}, whose rings have other colours or boxes than the lattice`,
    );
  function traits(sites: number): Traits {
    const inherited = traitsOf({ state: state.description, sites, traits: state.traits?.(sites) });
    const own = (): Traits | undefined =>
      plugin.traits && checkTraits(plugin.traits(options, { sites, ...inModel }), sites, model);
    const { redraw, ...others } = { ...inherited, ...runHook(plugin, 'traits', own) };
    if (!redraw) return others;
    return { ...others, redraw: (...block) => runHook(plugin, 'redraw', () => redraw(...block)) };
  }
  return {
    description: state.description,
    ...inModel,
    traits,
    draw: (canvas) => runHook(plugin, 'draw', () => state.draw(canvas)),
  };
}
