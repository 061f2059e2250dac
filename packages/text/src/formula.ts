/** A formula is parsed into a tree over a fixed list of functions, and never run as code. */
import { DomainError } from './domain-error.js';
import { fault, type Node, parse, PRODUCT } from './formula-syntax.js';
import { show } from './numbers.js';

const MOST_CHARACTERS = 1000;

type Term<T> = (at: T) => number;
type Operation = (...values: number[]) => number;

/** The variables of a formula, whose values are read from a T. */
export interface Names<T> {
  /** For the error that another name gets. */
  readonly listed: readonly string[];
  termOf(name: string): Term<T> | undefined;
}

const CONSTANTS = new Map([
  ['pi', Math.PI],
  ['π', Math.PI],
  ['e', Math.E],
]);

/** The error function, by the series of exp(x²) erf x, whose terms have one sign. */
function erf(x: number): number {
  if (!(Math.abs(x) < 6)) return Math.sign(x);
  let sum = 0;
  for (let n = 1, term = x; sum + term !== sum; n += 2, term *= (2 * x * x) / n) sum += term;
  return Math.max(-1, Math.min(1, (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * sum));
}

const OF_MATH = 'abs atan cos cosh exp floor log max min pow sign sin sinh sqrt tan tanh';

/** Each takes as many arguments as its `length`. */
const FUNCTIONS = new Map<string, Operation>([
  ...OF_MATH.split(' ').map((name) => [name, Math[name as keyof Math] as Operation] as const),
  ['ln', Math.log],
  ['erf', erf],
  ['erfc', (x) => 1 - erf(x)],
]);

const OPERATORS = new Map<string, Operation>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['**', Math.pow],
  ['<', (a, b) => Number(a < b)],
  ['<=', (a, b) => Number(a <= b)],
  ['>', (a, b) => Number(a > b)],
  ['>=', (a, b) => Number(a >= b)],
  ['&&', (a, b) => Number(a !== 0 && b !== 0)],
  ['||', (a, b) => Number(a !== 0 || b !== 0)],
]);

const isComparison = (operator: string): boolean => /^[<>]=?$/.test(operator);

function placeOf(node: Node): number {
  if (node.type === 'BinaryExpression') return node.place ?? placeOf(node.left);
  return node.place ?? 0;
}

/** A name, or a path such as lattice.sites. */
function pathOf(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  if (node.type !== 'MemberExpression' || node.computed) return undefined;
  const [object, property] = [node.object, node.property].map(pathOf);
  return object && property && `${object}.${property}`;
}

function nameTerm<T>(name: string, place: number, names: Names<T>): Term<T> {
  const term = names.termOf(name);
  if (term) return term;
  const value = CONSTANTS.get(name);
  if (value !== undefined) return () => value;
  const known = [...names.listed, 'pi'].join(', ');
  throw fault(`has the unknown name ${show(name)}`, place, `the names are ${known} and e`);
}

function callTerm<T>(
  name: string,
  place: number,
  terms: readonly Term<T>[],
  names: Names<T>,
): Term<T> {
  const f = FUNCTIONS.get(name);
  if (!f && (names.listed.includes(name) || CONSTANTS.has(name)))
    throw fault(`has ( after ${name}`, place, PRODUCT);
  if (!f) {
    const known = [...FUNCTIONS.keys()].sort().join(', ');
    throw fault(`has the unknown function ${show(name)}`, place, `the functions are ${known}`);
  }
  if (terms.length !== f.length)
    throw fault(`gives ${name} ${terms.length} arguments`, place, `it takes ${f.length}`);
  const [first, second] = terms;
  return second ? (at) => f(first(at), second(at)) : (at) => f(first(at));
}

type Binary = Node & { type: 'BinaryExpression' };

/** jsep reads a < u < b as (a < u) < b. Here each link must hold, and each term is worked out once. */
function comparisonTerm<T>(last: Binary, names: Names<T>): Term<T> {
  const links = [last];
  for (let { left } = last; continuesComparison(left); left = left.left) links.unshift(left);
  const first = termOf(links[0].left, names);
  const steps = links.map(({ operator, right }) => ({
    holds: OPERATORS.get(operator) as Operation,
    term: termOf(right, names),
  }));
  return (at) => {
    let before = first(at);
    for (const { holds, term } of steps) {
      const value = term(at);
      if (!holds(before, value)) return 0;
      before = value;
    }
    return 1;
  };
}

function continuesComparison(node: Node): node is Binary {
  return node.type === 'BinaryExpression' && !node.bracketed && isComparison(node.operator);
}

function operatorTerm<T>(node: Binary, names: Names<T>): Term<T> {
  const { operator, left, right } = node;
  // jsep binds a sign tighter than a power, but −u² is −(u²).
  if (operator === '**' && left.type === 'UnaryExpression' && !left.bracketed)
    return termOf({ ...left, argument: { ...node, left: left.argument } }, names);
  if (isComparison(operator)) return comparisonTerm(node, names);
  const f = OPERATORS.get(operator);
  if (!f) {
    const advice = 'the operators are + - * / ^ < <= > >= && || and ? :';
    throw fault(`has ${operator} before the term`, placeOf(right), advice);
  }
  const [a, b] = [left, right].map((part) => termOf(part, names));
  return (at) => f(a(at), b(at));
}

function termOf<T>(node: Node, names: Names<T>): Term<T> {
  const place = placeOf(node);
  const name = pathOf(node);
  if (name) return nameTerm(name, place, names);
  if (node.type === 'BinaryExpression') return operatorTerm(node, names);
  if (node.type === 'Literal' && typeof node.value === 'number') {
    const { value } = node;
    return () => value;
  }
  if (node.type === 'UnaryExpression' && ['+', '-'].includes(node.operator)) {
    const term = termOf(node.argument, names);
    return node.operator === '-' ? (at) => -term(at) : term;
  }
  if (node.type === 'CallExpression' && node.callee.type === 'Identifier')
    return callTerm(
      node.callee.name,
      place,
      node.arguments.map((part) => termOf(part, names)),
      names,
    );
  if (node.type === 'ConditionalExpression') {
    const [test, yes, no] = [node.test, node.consequent, node.alternate].map((part) =>
      termOf(part, names),
    );
    return (at) => (test(at) ? yes(at) : no(at));
  }
  if (node.type === 'Compound' && node.body.length > 1)
    throw fault('starts anew', placeOf(node.body[1]), `${PRODUCT}, and decimals with a point`);
  throw fault('has no arithmetic', place, 'write it as 0.2 + 0.1 * sin(2 * pi * u)');
}

/** The message of a DomainError continues a sentence that starts with what the formula is for. */
export function parseFormula<T>(text: string, names: Names<T>): Term<T> {
  if (text.length <= MOST_CHARACTERS) return termOf(parse(text), names);
  throw new DomainError(
    `has a formula of ${text.length} characters, past the limit of ${MOST_CHARACTERS}`,
  );
}
