import {
  and,
  binaryOf,
  constant,
  minimum,
  not,
  ONE,
  or,
  type Planes,
  select,
  subtract,
  type Wire,
  xor,
  ZERO,
} from '@boxball/circuit';

/** A carrier of finite capacity in every lane of a word. All registers clear is the empty carrier. */
export interface CarrierGates {
  /** The registers of a full carrier. Their number is the width of the encoding. */
  readonly full: readonly boolean[];
  /** The combinatorial R with one box. */
  pass(registers: readonly Wire[], ball: Wire): { registers: Wire[]; ball: Wire };
  /** The load in binary. */
  load(registers: readonly Wire[]): Planes;
}

/** Past this capacity a unary load no longer fits the processor's registers, and binary wins. */
export const LARGEST_UNARY = 10;

/** Register k − 1 holds u_k = [load ≥ k]. A step is 2l gates, two deep. */
function unaryCarrier(capacity: number): CarrierGates {
  return {
    full: Array<boolean>(capacity).fill(true),
    pass(registers, ball) {
      const u = [ONE, ...registers, ZERO];
      return {
        registers: registers.map((_, k) => or(u[k + 2], and(ball, u[k]))),
        ball: capacity === 1 ? u[1] : or(u[capacity], and(u[1], not(ball))),
      };
    },
    load: binaryOf,
  };
}

/** An up-down counter that stops at 0 and at the capacity. */
function binaryCarrier(capacity: number): CarrierGates {
  const full = constant(capacity).map((digit) => digit === ONE);
  return {
    full,
    pass(digits, ball) {
      const isFull = digits.filter((_, d) => full[d]).reduce(and);
      const moves = select(ball, not(isFull), digits.reduce(or));
      let ripples = ONE;
      const registers = digits.map((digit) => {
        const next = xor(digit, and(moves, ripples));
        ripples = and(ripples, not(xor(digit, ball)));
        return next;
      });
      return { registers, ball: xor(ball, moves) };
    },
    load: (digits) => digits,
  };
}

/** The registers of `carrierGates(capacity)` at that load. */
export function encodeLoad(capacity: number, load: number): boolean[] {
  const digits = constant(load);
  return carrierGates(capacity).full.map((_, k) =>
    capacity <= LARGEST_UNARY ? load > k : digits[k] === ONE,
  );
}

const known = new Map<number, CarrierGates>();

export function carrierGates(capacity: number): CarrierGates {
  const gates =
    known.get(capacity) ??
    (capacity <= LARGEST_UNARY ? unaryCarrier(capacity) : binaryCarrier(capacity));
  known.set(capacity, gates);
  return gates;
}

/** `localCurrent` as gates, from the two loads and the capacity i of the second carrier. */
export function currentGates(first: Planes, second: Planes, secondCapacity: number): Planes {
  return minimum(subtract(constant(secondCapacity), second), first);
}
