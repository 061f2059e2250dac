/** A circuit under construction, in which every wire is also held as its column of the table. */
import { and, not, or, type Wire, xor, ZERO } from '../wire.js';

/** One bit for each row. The bits past the last row mean nothing. */
export type Column = Int32Array;

/** Twice the number of a wire, and one more for its complement. Wire 0 is the constant 0, and the inputs follow. */
export type Literal = number;

export const FALSE: Literal = 0;
export const TRUE: Literal = 1;
export const complement = (literal: Literal): Literal => literal ^ 1;

export function columnOf(bits: readonly boolean[]): Column {
  const column = new Int32Array(Math.ceil(bits.length / 32));
  bits.forEach((bit, row) => (column[row >> 5] |= Number(bit) << row));
  return column;
}

export const bitAt = (column: Column, row: number): boolean => ((column[row >> 5] >> row) & 1) > 0;

interface Gate {
  readonly op: 'and' | 'xor';
  readonly a: Literal;
  readonly b: Literal;
}

/** From the wires of the inputs to those of the outputs. */
export type Circuit = (inputs: readonly Wire[]) => Wire[];

/** Complements move towards the outputs, where most of them cancel or become part of a gate. */
function wireOf(op: Gate['op'], a: Wire, b: Wire): Wire {
  if (op === 'and') return a.op === 'not' && b.op === 'not' ? not(or(a.a, b.a)) : and(a, b);
  if (a.op === 'not') return not(wireOf(op, a.a, b));
  return b.op === 'not' ? not(xor(a, b.a)) : xor(a, b);
}

function circuitOf(gates: readonly Gate[], outputs: readonly Literal[]): Circuit {
  return (inputs) => {
    const wires = [ZERO, ...inputs];
    const read = (literal: Literal): Wire =>
      literal & 1 ? not(wires[literal >> 1]) : wires[literal >> 1];
    for (const { op, a, b } of gates) wires.push(wireOf(op, read(a), read(b)));
    return outputs.map(read);
  };
}

export class Netlist {
  /** By literal. */
  readonly columns: Column[] = [];
  readonly inputs: readonly Literal[];
  private readonly gates: Gate[] = [];
  private readonly byText = new Map<string, Literal>();

  constructor(
    inputs: readonly Column[],
    readonly rows: number,
  ) {
    this.append(new Int32Array(Math.ceil(rows / 32)));
    this.inputs = inputs.map((column) => this.append(column));
  }

  get size(): number {
    return this.gates.length;
  }

  and(a: Literal, b: Literal): Literal {
    if (a === FALSE || b === FALSE) return FALSE;
    if (a === TRUE || b === TRUE) return a === TRUE ? b : a;
    return this.gate('and', a, b);
  }

  or(a: Literal, b: Literal): Literal {
    return complement(this.and(complement(a), complement(b)));
  }

  xor(a: Literal, b: Literal): Literal {
    if (a <= TRUE || b <= TRUE) return a ^ b;
    return this.gate('xor', a & ~1, b & ~1) ^ (a & 1) ^ (b & 1);
  }

  select(condition: Literal, yes: Literal, no: Literal): Literal {
    if (yes === no) return yes;
    if (yes === complement(no)) return this.xor(condition, no);
    if (yes === TRUE) return this.or(condition, no);
    if (no === TRUE) return this.or(complement(condition), yes);
    return this.or(this.and(condition, yes), this.and(complement(condition), no));
  }

  /** The circuit of these outputs, once it has been found to give the wanted columns in every row. */
  finish(outputs: readonly Literal[], wanted: readonly Column[]): Circuit {
    outputs.forEach((literal, k) => {
      for (let row = 0; row < this.rows; row++) {
        if (bitAt(this.columns[literal], row) !== bitAt(wanted[k], row))
          throw new Error(`the gates that were found are wrong in row ${row} of their table`);
      }
    });
    return circuitOf(this.gates, outputs);
  }

  private gate(op: Gate['op'], a: Literal, b: Literal): Literal {
    const text = `${op} ${Math.min(a, b)} ${Math.max(a, b)}`;
    const known = this.byText.get(text);
    if (known !== undefined) return known;
    const [first, second] = [this.columns[a], this.columns[b]];
    const column = first.map((word, k) => (op === 'and' ? word & second[k] : word ^ second[k]));
    const literal = this.append(column);
    this.gates.push({ op, a, b });
    this.byText.set(text, literal);
    return literal;
  }

  private append(column: Column): Literal {
    const literal = this.columns.length;
    this.columns.push(
      column,
      column.map((word) => ~word),
    );
    return literal;
  }
}
