/** From the text of a formula to its tree. */
import * as library from 'jsep';
import { DomainError } from './domain-error.js';

/** The nodes of jsep that have a meaning here. Any other `type` is refused. */
export type Node = { readonly place?: number; readonly bracketed?: boolean } & (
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
  | {
      readonly type: 'MemberExpression';
      readonly computed: boolean;
      readonly object: Node;
      readonly property: Node;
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

export const PRODUCT = 'write 2 * pi for a product';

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

export function fault(problem: string, place: number, advice: string): DomainError {
  return new DomainError(`${problem} at character ${place + 1} of its formula: ${advice}`);
}

export function parse(text: string): Node {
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
