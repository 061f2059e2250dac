import type { Canvas, InitialState } from '@boxball/lattice';
import type { z } from 'zod';
import { blame, type Culprit } from './blame.js';

type Options<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;

/** An ensemble of initial states that a config can name. It has either `draw` or `create`. */
export interface StateDefinition<Shape extends z.ZodRawShape = z.ZodRawShape> extends Culprit {
  /** What a config's `state.use` calls it. */
  readonly name: string;
  readonly description?: string;
  readonly options?: Shape;
  /** For each batch of rings. */
  draw?(canvas: Canvas, options: Options<Shape>): void;
  /** Before the run: one of the states of `@boxball/lattice`, which the oracle may know. It may throw an OptionError. */
  create?(options: Options<Shape>, lattice: { readonly sites: number }): InitialState;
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
  const state = blame(plugin, 'create', () => plugin.create?.(options, { sites })) ?? {
    description: { ...options, use: plugin.name },
    draw: (canvas) => plugin.draw?.(canvas, options),
  };
  return {
    description: state.description,
    draw: (canvas) => blame(plugin, 'draw', () => state.draw(canvas)),
  };
}
