import type { ColouredState } from '../coloured/letters.js';
import { DomainError, outcomeOf, show } from '../domain.js';
import { equilibrium } from '../states/equilibrium.js';
import { readField, schemaOf } from './fields.js';
import { type Formula, QUANTITIES, type Value } from './quantities.js';
import type { GasState } from '../states/state.js';

/** A quantity's name, a state and the arguments, in one flat object. Infinity may be `"inf"`. */
export interface Query {
  /** One of the names that `listQuantities` gives. */
  readonly quantity: string;
  readonly [field: string]: unknown;
}

export type Answer = { readonly value: Value } | { readonly error: string };

const STATE_FORMS = [['density'], ['a', 'z'], ['beta1', 'betaInf'], ['y'], ['rho']];

/** One way to ask for a quantity: the fields of its state, and those of its arguments. */
interface Form {
  readonly state: readonly string[];
  readonly required: readonly string[];
  readonly optional: readonly string[];
}

/** A `miss` comes after the arguments that the formula takes. */
const optionalOf = ({ optional, withMiss }: Formula): readonly string[] =>
  withMiss ? [...optional, 'miss'] : optional;

function formsOf(name: string, formula: Formula): Form[] {
  const { required, takesState, inAnyModel } = formula;
  const optional = optionalOf(formula);
  const plain = (takesState ? STATE_FORMS : [[]]).map((state) => ({ state, required, optional }));
  if (!inAnyModel) return plain;
  // A soliton has balls of several colours.
  const colours = name === 'soliton-density' ? [] : ['colour', 'color'];
  return [...plain, { state: ['fugacity'], required, optional: ['box', ...colours] }];
}

/** The form that a query has, or else the DomainError that says what is wrong with its fields. */
function formOf(query: Query, formula: Formula): Form {
  const { quantity } = query;
  const isColoured = query.fugacity !== undefined;
  if (isColoured && !formula.inAnyModel) {
    const known = [...QUANTITIES].filter(([, other]) => other.inAnyModel).map(([name]) => name);
    throw new DomainError(
      `${quantity} is not known for fugacities: ask for one of ${known.join(', ')}`,
    );
  }
  const forms = formsOf(quantity, formula).filter(
    ({ state }) => state.includes('fugacity') === isColoured,
  );
  const names = [...forms[0].required, ...forms[0].optional];
  const known = ['quantity', 'value', ...names, ...forms.flatMap(({ state }) => state)];
  const stray = Object.keys(query).find((field) => !known.includes(field));
  if (!isColoured && ['box', 'colour', 'color'].includes(`${stray}`))
    throw new DomainError(`${stray} needs the state to be given by fugacity`);
  if (stray !== undefined) {
    const takes = [...(formula.takesState ? ['a state'] : []), ...names].join(', ');
    const beside = isColoured ? ' beside fugacity' : '';
    throw new DomainError(`${quantity} has no field ${show(stray)}${beside}: it takes ${takes}`);
  }
  const given = forms.filter(({ state }) => state.some((field) => query[field] !== undefined));
  if (given.length === 1 || !formula.takesState) return given[0] ?? forms[0];
  const ways = STATE_FORMS.map((form) => form.join(' and ')).join('; ');
  throw new DomainError(`give the state in exactly one of these ways: ${ways}; fugacity`);
}

function valueOf(query: Query, formula: Formula): Value {
  const form = formOf(query, formula);
  const read = (name: string): number => readField(query, name) as number;
  const required = form.required.map(read);
  const optional = form.optional
    .filter((name) => name !== 'miss')
    .map((name) => (query[name] === undefined ? undefined : read(name)));
  const args = [...required, ...optional] as number[];
  const state: unknown = Object.fromEntries(form.state.map((field) => [field, read(field)]));
  if (formula.withMiss && query.miss !== undefined && read('miss') !== 0) {
    const other = ['mu', 'solitonCurrent'].find((name) => query[name] !== undefined);
    if (other) throw new DomainError(`${other} is not known with a miss, where solitons decay`);
    return formula.withMiss(read('miss'), state as GasState, ...args);
  }
  if (query.fugacity === undefined || !formula.inAnyModel)
    return formula.compute(state as GasState, ...args);
  const [box, colour, color] = optional;
  if (colour !== undefined && color !== undefined)
    throw new DomainError('color is another spelling of colour: give one of them');
  const gas = equilibrium({ ...(state as ColouredState), box }, colour ?? color);
  return formula.inAnyModel(gas, ...required);
}

/** The name and the arguments of each quantity that a query may ask for. */
export function listQuantities(): {
  name: string;
  required: readonly string[];
  optional: readonly string[];
}[] {
  return Array.from(QUANTITIES, ([name, formula]) => ({
    name,
    required: formula.required,
    optional: optionalOf(formula),
  }));
}

/** The JSON Schema of a query, from the fields that `exact` reads. It leaves the domains to that. */
export function querySchema(): object {
  const schemas = [...QUANTITIES].flatMap(([name, formula]) =>
    formsOf(name, formula).map(({ state, required, optional }) =>
      schemaOf(name, [...state, ...required], optional),
    ),
  );
  return { anyOf: schemas };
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
  const value = valueOf(query, quantity);
  if (![value].flat(2).some(Number.isNaN)) return value;
  throw new DomainError('this state is too extreme for the range of a double');
}

/** Like `exact`, with a DomainError as data. */
export function answer(query: Query): Answer {
  const value = outcomeOf(() => exact(query));
  return value instanceof DomainError ? { error: value.message } : { value };
}
