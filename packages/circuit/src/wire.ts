/**
 * A word in a circuit: one bit for each of many independent lanes. Boolean gates act lane by lane.
 * The arithmetic gates, which random generators need, act on each group of 32 lanes as an integer.
 */
export type Wire =
  | { readonly op: 'zero' | 'one' | 'input' }
  | { readonly op: 'not'; readonly a: Wire }
  | { readonly op: BinaryOp; readonly a: Wire; readonly b: Wire }
  | { readonly op: ShiftOp; readonly a: Wire; readonly bits: number };

export type BinaryOp = 'and' | 'andNot' | 'or' | 'xor' | 'add32';
export type ShiftOp = 'shiftLeft32' | 'shiftRight32' | 'shiftSigned32';

export const ZERO: Wire = { op: 'zero' };
export const ONE: Wire = { op: 'one' };

export function not(a: Wire): Wire {
  if (a === ZERO) return ONE;
  if (a === ONE) return ZERO;
  return a.op === 'not' ? a.a : { op: 'not', a };
}

export function and(a: Wire, b: Wire): Wire {
  if (a === ZERO || b === ZERO) return ZERO;
  if (a === ONE || a === b) return b;
  if (b === ONE) return a;
  if (a.op === 'not' && b.op === 'not') return not(or(a.a, b.a));
  if (b.op === 'not') return { op: 'andNot', a, b: b.a };
  if (a.op === 'not') return { op: 'andNot', a: b, b: a.a };
  return { op: 'and', a, b };
}

export function or(a: Wire, b: Wire): Wire {
  if (a === ONE || b === ONE) return ONE;
  if (a === ZERO || a === b) return b;
  if (a.op === 'not' && b.op === 'not') return not(and(a.a, b.a));
  return b === ZERO ? a : { op: 'or', a, b };
}

export function xor(a: Wire, b: Wire): Wire {
  if (a === b) return ZERO;
  if (a === ZERO) return b;
  if (b === ZERO) return a;
  if (a === ONE) return not(b);
  return b === ONE ? not(a) : { op: 'xor', a, b };
}

/** `yes` in the lanes where `condition` is set, `no` in the others. */
export function select(condition: Wire, yes: Wire, no: Wire): Wire {
  return yes === no ? yes : or(and(condition, yes), and(no, not(condition)));
}

export function add32(a: Wire, b: Wire): Wire {
  return { op: 'add32', a, b };
}

export function shiftLeft32(a: Wire, bits: number): Wire {
  return { op: 'shiftLeft32', a, bits };
}

export function shiftRight32(a: Wire, bits: number): Wire {
  return { op: 'shiftRight32', a, bits };
}

/** In each group of 32 lanes, all lanes take the value of lane number `bit`. */
export function spread32(a: Wire, bit: number): Wire {
  return { op: 'shiftSigned32', a: shiftLeft32(a, 31 - bit), bits: 31 };
}

export function rotateLeft32(a: Wire, bits: number): Wire {
  return or(shiftLeft32(a, bits), shiftRight32(a, 32 - bits));
}
