/** The fields of a query: how each is read, and beside that what it may be, as JSON Schema. */
import { DomainError, show, withinBounds } from '@boxball/text';

interface FieldKind {
  readonly schema: object;
  /** A list or a profile is checked by the function that takes it. */
  read(name: string, value: unknown): unknown;
}

const INFINITE = /^(\.?[Ii][Nn][Ff]|[Ii][Nn][Ff][Ii][Nn][Ii][Tt][Yy]|∞)$/;

function numberOf(name: string, value: unknown): number {
  if (typeof value === 'number' && !Number.isNaN(value)) return value;
  if (typeof value === 'string' && INFINITE.test(value)) return Infinity;
  throw new DomainError(
    value === undefined ? `${name} is missing` : `${name} must be a number, got ${show(value)}`,
  );
}

function asGiven(name: string, value: unknown): unknown {
  if (value === undefined) throw new DomainError(`${name} is missing`);
  return value;
}

const numbers = { type: 'array', items: { type: 'number' } };

const NUMBER: FieldKind = {
  schema: { anyOf: [{ type: 'number' }, { type: 'string', pattern: INFINITE.source }] },
  read: numberOf,
};
const SHARE: FieldKind = {
  schema: { type: 'number' },
  read: (name, value) => withinBounds(numberOf(name, value)),
};
const LIST: FieldKind = { schema: numbers, read: asGiven };

const KINDS = new Map<string, FieldKind>([
  ['density', SHARE],
  ['left', SHARE],
  ['right', SHARE],
  ['u', SHARE],
  ['u2', SHARE],
  ['miss', SHARE],
  ['y', LIST],
  ['rho', LIST],
  ['fugacity', { schema: { anyOf: [{ type: 'number' }, numbers] }, read: (_, z) => [z].flat() }],
  [
    'profile',
    { schema: { anyOf: [{ type: 'string' }, { type: 'array', items: numbers }] }, read: asGiven },
  ],
]);

export function readField(query: Readonly<Record<string, unknown>>, name: string): unknown {
  return (KINDS.get(name) ?? NUMBER).read(name, query[name]);
}

/** The schema of the queries of one quantity that have just these fields. */
export function schemaOf(
  quantity: string,
  required: readonly string[],
  optional: readonly string[],
): object {
  const fields = [...required, ...optional].map((name) => [
    name,
    (KINDS.get(name) ?? NUMBER).schema,
  ]);
  return {
    type: 'object',
    properties: { quantity: { const: quantity }, value: {}, ...Object.fromEntries(fields) },
    required: ['quantity', ...required],
    additionalProperties: false,
  };
}
