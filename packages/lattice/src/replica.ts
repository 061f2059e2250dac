/** Second rings, whose sites are given by fields of the first. */
import { combine, equals, type Field, requireField, sum } from './field.js';
import { InputError } from './input-error.js';
import type { Rings } from './kernel/rings.js';
import type { Stepper } from './kernel/stepping/stepper.js';

function requireAtMost(rings: Rings, field: Field, most: number, what: string): void {
  const largest = rings.largest(field);
  const ring = largest.findIndex((value) => value > most);
  if (ring < 0) return;
  throw new InputError(
    `${what} of a replica is at most ${most}, and its field reaches ${largest[ring]} in sample ${rings.first + ring}`,
  );
}

/** From the balls of each colour in a box, and back. */
export function replicaOfColours(
  rings: Rings,
  stepper: Stepper,
  fields: readonly Field[],
): Field[] {
  const { colours, box } = rings.crystal;
  if (fields.length !== colours)
    throw new InputError(
      `a replica needs ${colours} fields, one for each colour, got ${fields.length}`,
    );
  requireAtMost(rings, sum(fields[0], ...fields.slice(1)), box, 'a box');
  const replica = rings.replica(fields);
  stepper.addReplica(replica.rings);
  return fields.map((_, k) => Object.freeze({ ...replica.sites, colour: k + 1 }));
}

/** From a box as one number, and back: its balls if there is one colour, and else its letter. */
export function replicaOf(rings: Rings, stepper: Stepper, field: Field): Field {
  const { colours, box, name } = rings.crystal;
  if (colours === 1) return replicaOfColours(rings, stepper, [field])[0];
  if (box > 1)
    throw new InputError(`with ${name} a replica needs a list of fields, one for each colour`);
  requireAtMost(rings, requireField(field), colours, 'a letter');
  const given = Array.from({ length: colours }, (_, k) => equals(field, k + 1));
  return combine((...balls) => balls.indexOf(1) + 1, replicaOfColours(rings, stepper, given));
}
