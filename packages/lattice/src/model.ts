import type { Model } from '@boxball/crystal';
import { InputError, requireInteger } from './input-error.js';
import { LIMITS } from './limits.js';

export type { Model };

export const PLAIN: Model = Object.freeze({ colours: 1, box: 1 });

/** The model, checked, or nothing if it is the plain one. That is left out wherever a model is kept. */
export function unlessPlain({ colours = 1, box = 1 }: Partial<Model> = {}): Model | undefined {
  requireInteger('colours', colours, 1, LIMITS.colours);
  requireInteger('box', box, 1, LIMITS.box);
  return colours === 1 && box === 1 ? undefined : { colours, box };
}

/** Such as "2 colours" or "boxes of 3". */
export function describeModel({ colours, box }: Model): string {
  return [
    ...(colours > 1 ? [`${colours} colours`] : []),
    ...(box > 1 ? [`boxes of ${box}`] : []),
  ].join(' and ');
}

export function requirePlain(model: Model | undefined, subject: string): void {
  if (model) throw new InputError(`${subject} is not built for ${describeModel(model)}`);
}

export function requireColour({ colours }: Model, colour?: number): void {
  if (colour !== undefined) requireInteger('a colour', colour, 1, colours);
}
