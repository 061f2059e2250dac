import type { Canvas, InitialState, Traits } from '@boxball/lattice';
import type { z } from 'zod';
import { runHook, type PluginOrigin } from './plugin-error.js';
import type { Options } from './observable.js';
import { checkTraits, traitsOf } from './traits.js';

/** An ensemble of initial states that a config can name. It has either `draw` or `create`. */
export interface StateDefinition<Shape extends z.ZodRawShape = z.ZodRawShape> extends PluginOrigin {
  /** What a config's `state.use` calls it. */
  readonly name: string;
  /** One line, for `boxball observables`. */
  readonly description?: string;
  /** A validator for each option; see `option`. */
  readonly options?: Shape;
  /** For each batch of rings. */
  draw?(canvas: Canvas, options: Options<Shape>): void;
  /** Before the run: one of the states of `@boxball/lattice`, with its traits. It may throw an OptionError. */
  create?(options: Options<Shape>, lattice: { readonly sites: number }): InitialState;
  /** Before the run: what is known of the state. With a `gas`, `domains` or a `profile` it has exact values. */
  traits?(options: Options<Shape>, lattice: { readonly sites: number }): Traits;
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
): InitialState {
  const state: InitialState = runHook(plugin, 'create', () =>
    plugin.create?.(options, { sites }),
  ) ?? {
    description: { ...options, use: plugin.name },
    draw: (canvas) => plugin.draw?.(canvas, options),
  };
  const declared = (sites: number): Traits => ({
    ...traitsOf({ state: state.description, sites, traits: state.traits?.(sites) }),
    ...runHook(
      plugin,
      'traits',
      () => plugin.traits && checkTraits(plugin.traits(options, { sites }), sites),
    ),
  });
  function traits(sites: number): Traits {
    const { redraw, ...others } = declared(sites);
    if (!redraw) return others;
    return { ...others, redraw: (...block) => runHook(plugin, 'redraw', () => redraw(...block)) };
  }
  return {
    description: state.description,
    traits,
    draw: (canvas) => runHook(plugin, 'draw', () => state.draw(canvas)),
  };
}
