/** A formula in u. It is parsed into a tree over a fixed list of functions, and never run as code. */
import * as library from 'jsep';
import { DomainError } from './domain-error.js';
import { show } from './numbers.js';

const MOST_CHARACTERS = 1000;

type Term = (u: number) => number;
type Operation = (...values: number[]) => number;

/** The nodes of jsep that have a meaning here. Any other `type` is refused. */
type Node = { readonly place?: number; readonly bracketed?: boolean } & (
  | { readonly type: 'Literal'; readonly value: unknown }
  | { readonly type: 'Identifier'; readonly name: string }
  | { readonly type: 'UnaryExpression'; readonly operator: string; readonly argument: Node }
  | {
      readonly type: 'BinaryExpression';
      readonly operator: string;
      readonly left: Node;
      readonly right: Node;
    }
  | { readonly type: 'CallExpression'; readonly callee: Node; readonly arguments: readonly Node[] }
  | {
      readonly type: 'ConditionalExpression';
      readonly test: Node;
      readonly consequent: Node;
      readonly alternate: Node;
    }
  | { readonly type: 'Compound'; readonly body: readonly Node[] }
);

/** jsep exports its parser without a type. */
interface Parser {
  index: number;
  readonly char: string;
  parse(): Node;
  gobbleSpaces(): void;
  gobbleToken(): Node | false;
  gobbleBinaryOp(): string | false;
  gobbleExpression(): Node | false;
  gobbleArguments(end: number): Node[];
  gobbleTokenProperty(node: Node): Node;
  throwError(message: string): never;
}
const { Jsep } = library as unknown as { Jsep: new (text: string) => Parser };

const PRODUCT = 'write 2 * pi for a product';

/** It reads ^ as a power, and notes where each token starts and whether it stood in brackets. */
class FormulaParser extends Jsep {
  override gobbleBinaryOp(): string | false {
    this.gobbleSpaces();
    if (this.char !== '^') return super.gobbleBinaryOp();
    this.index++;
    return '**';
  }

  /** jsep would take a space for a comma. */
  override gobbleArguments(end: number): Node[] {
    const found: Node[] = [];
    for (;;) {
      found.push(this.gobbleExpression() || this.throwError('an argument is missing'));
      this.gobbleSpaces();
      const next = this.char;
      if (next !== ',' && next !== String.fromCharCode(end))
        this.throwError(next ? `put a comma between arguments, or ${PRODUCT}` : 'a ) is missing');
      this.index++;
      if (next !== ',') return found;
    }
  }

  /** Only a name may be called. jsep would also take the ?. of `test?.1:.3` for the access of a member. */
  override gobbleTokenProperty(node: Node): Node {
    this.gobbleSpaces();
    if (this.char === '.' || this.char === '[') return super.gobbleTokenProperty(node);
    if (this.char !== '(') return node;
    if (node.type !== 'Identifier') this.throwError(PRODUCT);
    this.index++;
    const values = this.gobbleArguments(')'.charCodeAt(0));
    return { type: 'CallExpression', callee: node, arguments: values };
  }

  override gobbleToken(): Node | false {
    this.gobbleSpaces();
    const start = { place: this.index, bracketed: this.char === '(' };
    const node = super.gobbleToken();
    return node && { ...node, ...start, place: node.place ?? start.place };
  }
}

const CONSTANTS = new Map([
  ['pi', Math.PI],
  ['π', Math.PI],
  ['e', Math.E],
]);

/** The error function, by the series of exp(x²) erf x, whose terms have one sign. */
export function erf(x: number): number {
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

function fault(problem: string, place: number, advice: string): DomainError {
  return new DomainError(`${problem} at character ${place + 1} of its formula: ${advice}`);
}

function nameTerm(name: string, place: number): Term {
  const value = CONSTANTS.get(name);
  if (value !== undefined) return () => value;
  if (name === 'u') return (u) => u;
  throw fault(`has the unknown name ${show(name)}`, place, 'the names are u, pi and e');
}

function callTerm(name: string, place: number, terms: readonly Term[]): Term {
  const f = FUNCTIONS.get(name);
  if (name === 'u' || CONSTANTS.has(name)) throw fault(`has ( after ${name}`, place, PRODUCT);
  if (!f) {
    const known = [...FUNCTIONS.keys()].sort().join(', ');
    throw fault(`has the unknown function ${show(name)}`, place, `the functions are ${known}`);
  }
  if (terms.length !== f.length)
    throw fault(`gives ${name} ${terms.length} arguments`, place, `it takes ${f.length}`);
  const [first, second] = terms;
  return second ? (u) => f(first(u), second(u)) : (u) => f(first(u));
}

type Binary = Node & { type: 'BinaryExpression' };

/** jsep reads a < u < b as (a < u) < b. Here each link must hold, and each term is worked out once. */
function comparisonTerm(last: Binary): Term {
  const links = [last];
  for (let { left } = last; continuesComparison(left); left = left.left) links.unshift(left);
  const first = termOf(links[0].left);
  const steps = links.map(({ operator, right }) => ({
    holds: OPERATORS.get(operator) as Operation,
    term: termOf(right),
  }));
  return (u) => {
    let before = first(u);
    for (const { holds, term } of steps) {
      const value = term(u);
      if (!holds(before, value)) return 0;
      before = value;
    }
    return 1;
  };
}

function continuesComparison(node: Node): node is Binary {
  return node.type === 'BinaryExpression' && !node.bracketed && isComparison(node.operator);
}

function operatorTerm(node: Binary): Term {
  const { operator, left, right } = node;
  // jsep binds a sign tighter than a power, but −u² is −(u²).
  if (operator === '**' && left.type === 'UnaryExpression' && !left.bracketed)
    return termOf({ ...left, argument: { ...node, left: left.argument } });
  if (isComparison(operator)) return comparisonTerm(node);
  const f = OPERATORS.get(operator);
  if (!f) {
    const advice = 'the operators are + - * / ^ < <= > >= && || and ? :';
    throw fault(`has ${operator} before the term`, placeOf(right), advice);
  }
  const [a, b] = [left, right].map(termOf);
  return (u) => f(a(u), b(u));
}

function termOf(node: Node): Term {
  const place = placeOf(node);
  if (node.type === 'Identifier') return nameTerm(node.name, place);
  if (node.type === 'BinaryExpression') return operatorTerm(node);
  if (node.type === 'Literal' && typeof node.value === 'number') {
    const { value } = node;
    return () => value;
  }
  if (node.type === 'UnaryExpression' && ['+', '-'].includes(node.operator)) {
    const term = termOf(node.argument);
    return node.operator === '-' ? (u) => -term(u) : term;
  }
  if (node.type === 'CallExpression' && node.callee.type === 'Identifier')
    return callTerm(node.callee.name, place, node.arguments.map(termOf));
  if (node.type === 'ConditionalExpression') {
    const [test, yes, no] = [node.test, node.consequent, node.alternate].map(termOf);
    return (u) => (test(u) ? yes(u) : no(u));
  }
  if (node.type === 'Compound' && node.body.length > 1)
    throw fault('starts anew', placeOf(node.body[1]), `${PRODUCT}, and decimals with a point`);
  throw fault('has no arithmetic', place, 'write it as 0.2 + 0.1 * sin(2 * pi * u)');
}

function parse(text: string): Node {
  try {
    // A formula that was copied from a paper has the typographic minus.
    return new FormulaParser(text.replace(/[−–]/g, '-')).parse();
  } catch (error) {
    const { index = 0, description = 'it is nested too deeply' } = error as {
      index?: number;
      description?: string;
    };
    const advice = description.includes('start with a number')
      ? PRODUCT
      : description.replace('**', '^');
    throw fault('does not parse', Math.min(index, text.length - 1), advice);
  }
}

/** The message of a DomainError continues a sentence that starts with what the formula is for. */
export function parseFormula(text: string): Term {
  if (text.length <= MOST_CHARACTERS) return termOf(parse(text));
  throw new DomainError(
    `has a formula of ${text.length} characters, past the limit of ${MOST_CHARACTERS}`,
  );
}
