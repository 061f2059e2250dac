import { colouredSchemas, exactWithColours } from './coloured/queries.js';
import { DomainError, show } from './domain.js';
import { readField, schemaOf } from './fields.js';
import { QUANTITIES, type Value } from './quantities.js';
import type { GasState } from './state.js';

/** A quantity's name, a state and the arguments, in one flat object. Infinity may be `"inf"`. */
export interface Query {
  /** One of the names that `listQuantities` gives. */
  readonly quantity: string;
  readonly [field: string]: unknown;
}

export type Answer = { readonly value: Value } | { readonly error: string };

const STATE_FORMS = [['density'], ['a', 'z'], ['beta1', 'betaInf'], ['y'], ['rho']];

function stateOf(query: Query): GasState {
  const given = STATE_FORMS.filter((form) => form.some((field) => query[field] !== undefined));
  if (given.length !== 1) {
    const forms = STATE_FORMS.map((form) => form.join(' and ')).join('; ');
    throw new DomainError(`give the state in exactly one of these ways: ${forms}; fugacity`);
  }
  return Object.fromEntries(given[0].map((field) => [field, readField(query, field)])) as GasState;
}

function requireNumbers(value: Value): Value {
  if (![value].flat(2).some(Number.isNaN)) return value;
  throw new DomainError('this state is too extreme for the range of a double');
}

/** The name and the arguments of each quantity that a query may ask for. */
export function listQuantities(): {
  name: string;
  required: readonly string[];
  optional: readonly string[];
}[] {
  return Array.from(QUANTITIES, ([name, { required, optional }]) => ({ name, required, optional }));
}

/** The JSON Schema of a query, from the fields that `exact` reads. It leaves the domains to that. */
export function querySchema(): object {
  const plain = [...QUANTITIES].flatMap(([name, { required, optional, takesState }]) =>
    (takesState ? STATE_FORMS : [[]]).map((state) =>
      schemaOf(name, [...state, ...required], optional),
    ),
  );
  return { anyOf: [...plain, ...colouredSchemas()] };
}

/**
 * Answers a query, or throws a DomainError. A field `value` is ignored; other unknown ones are errors.
 *
 * @example
 * exact({ quantity: 'drude-weight', density: 0.3, l: 5 }); // 7.63738…
 */
export function exact(query: Query): Value {
  if (typeof query !== 'object' || query === null || Array.isArray(query)) {
    throw new DomainError(
      'a query is an object such as {"quantity": "density", "a": 0.3, "z": 0.6}',
    );
  }
  const quantity = QUANTITIES.get(query.quantity);
  if (!quantity) {
    const names = [...QUANTITIES.keys()].join(', ');
    throw new DomainError(`quantity must be one of ${names}; got ${show(query.quantity)}`);
  }
  if (query.fugacity !== undefined) return requireNumbers(exactWithColours(query));
  const { required, optional, takesState, compute } = quantity;
  const names = [...required, ...optional];
  const known = ['quantity', 'value', ...names, ...(takesState ? STATE_FORMS.flat() : [])];
  const stray = Object.keys(query).find((field) => !known.includes(field));
  if (stray !== undefined) {
    if (['box', 'colour', 'color'].includes(stray))
      throw new DomainError(`${stray} needs the state to be given by fugacity`);
    const takes = [...(takesState ? ['a state'] : []), ...names].join(', ');
    throw new DomainError(`${query.quantity} has no field ${show(stray)}: it takes ${takes}`);
  }
  const args = names.map((name) => {
    if (query[name] === undefined && optional.includes(name)) return undefined;
    return readField(query, name);
  });
  return requireNumbers(
    compute(takesState ? stateOf(query) : { density: 0 }, ...(args as number[])),
  );
}

/** Like `exact`, with a DomainError as data. */
export function answer(query: Query): Answer {
  try {
    return { value: exact(query) };
  } catch (error) {
    if (error instanceof DomainError) return { error: error.message };
    throw error;
  }
}
