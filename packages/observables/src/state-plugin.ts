import type { InitialState } from '@boxball/lattice';
import type { z } from 'zod';

/** An ensemble of initial states that a config can name. */
export interface StateDefinition<Shape extends z.ZodRawShape = z.ZodRawShape> {
  /** What a config's `state.use` calls it. */
  readonly name: string;
  readonly description?: string;
  readonly options?: Shape;
  /** Throws an OptionError for options that do not go together. */
  create(options: z.output<z.ZodObject<Shape>>, lattice: { readonly sites: number }): InitialState;
}

/** Gives a plain definition its types. */
export function defineState<Shape extends z.ZodRawShape>(
  definition: StateDefinition<Shape>,
): StateDefinition {
  return definition;
}
