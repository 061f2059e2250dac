import type { Model } from '@boxball/crystal';
import { type RuleFacts, ruleFor } from '@boxball/crystal/internal';
import { InputError, requireInteger } from './input-error.js';
import { LIMITS } from './limits.js';

export type { Model, RuleFacts };

/** The model, checked, or nothing if it is the plain one. That is left out wherever a model is kept. */
export function unlessPlain({ colours = 1, box = 1 }: Partial<Model> = {}): Model | undefined {
  requireInteger('colours', colours, 1, LIMITS.colours);
  requireInteger('box', box, 1, LIMITS.box);
  return colours === 1 && box === 1 ? undefined : { colours, box };
}

/** What holds under the rule of a model, by default the plain one. */
export const ruleOf: (model?: Partial<Model>) => RuleFacts = ruleFor;

/** Such as "2 colours" or "boxes of 3". */
export function describeModel(model: Model): string {
  return ruleFor(model).name;
}

export function requireOfRule(
  rule: RuleFacts,
  property: 'hasBitSites' | 'hasUnboundedCarrier',
  subject: string,
): void {
  if (!rule[property]) throw new InputError(`${subject} is not built for ${rule.name}`);
}

export function requireColour({ colours }: Model, colour?: number): void {
  if (colour !== undefined) requireInteger('a colour', colour, 1, colours);
}
