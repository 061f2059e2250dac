import type { Planes, Wire } from '@boxball/circuit';
import type { Content } from './coloured-r.js';

/** A member of the family of box-ball systems. The plain one has one colour and boxes of one. */
export interface Model {
  /** The number κ of colours. */
  readonly colours: number;
  /** How many balls a box holds: J. */
  readonly box: number;
}

/** A carrier of finite capacity in every lane of a word, for any model. */
export interface ModelCarrier {
  readonly capacity: number;
  /** The registers of the carriers that hold one letter only, the empty one first. */
  readonly corners: readonly (readonly boolean[])[];
  /** The registers of any carrier. */
  encode(content: Content): boolean[];
  /** The combinatorial R with one box. */
  pass(registers: readonly Wire[], box: Planes): { registers: Wire[]; box: Planes };
  /** Its balls of one colour, or of all, in binary. */
  load(registers: readonly Wire[], colour?: number): Planes;
}

/** A carrier with what it holds on one link. */
export interface LoadedCarrier {
  readonly carrier: ModelCarrier;
  readonly registers: readonly Wire[];
}

/** A model as gates. A box is its number of balls of colour 1 in binary, then that of colour 2, and so on. */
export interface ModelGates {
  /** The planes of one colour of a box. */
  readonly digits: number;
  /** The planes of a whole box. */
  readonly planes: number;
  /** Its balls of one colour, or of all, in binary. */
  balls(box: Planes, colour?: number): Planes;
  carrier(capacity: number): ModelCarrier;
  /** The local energy H(left ⊗ right). */
  energy(left: LoadedCarrier, right: LoadedCarrier): Planes;
}
