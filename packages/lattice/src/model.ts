import type { Model } from '@boxball/crystal';
import { type CrystalFacts, crystalFor } from '@boxball/crystal/internal';
import { InputError, requireInteger } from './input-error.js';
import { LIMITS } from './limits.js';

export type { Model, CrystalFacts };

/** The model, checked, or nothing if it is the plain one. That is left out wherever a model is kept. */
export function unlessPlain({ colours = 1, box = 1 }: Partial<Model> = {}): Model | undefined {
  requireInteger('colours', colours, 1, LIMITS.colours);
  requireInteger('box', box, 1, LIMITS.box);
  return colours === 1 && box === 1 ? undefined : { colours, box };
}

/** What holds for the carriers of T_l in a model, by default the plain one. `motionOf` tells what holds under a run's own dynamics. */
export const crystalOf: (model?: Partial<Model>) => CrystalFacts = crystalFor;

/** Such as "2 colours" or "boxes of 3". */
export function describeModel(model: Model): string {
  return crystalFor(model).name;
}

export function requireOfCrystal(
  crystal: CrystalFacts,
  property: 'hasBitSites' | 'hasUnboundedCarrier',
  subject: string,
): void {
  if (!crystal[property]) throw new InputError(`${subject} is not built for ${crystal.name}`);
}

export function requireColour({ colours }: Model, colour?: number): void {
  if (colour !== undefined) requireInteger('a colour', colour, 1, colours);
}
