/** A dynamics other than T_l: plain functions, and what their tables say of them. */
import type { Memory, Table } from '@boxball/circuit';
import type { Field } from '../field.js';
import type { Model } from '../model.js';

/** How a carrier passes a box. A carrier is a non-negative integer, or a short list of them. */
export interface CarrierRule<Carrier extends Memory = number> {
  /** The chance of each coin to be 1. They are thrown anew at each site and step. */
  readonly coins?: readonly number[];
  /** Fields whose values at x follow the coins in `pass`. They are read on the row before the sweep. */
  readonly sees?: readonly Field[];
  /** The first carrier, by default 0. It goes round the ring until it comes back as it set out, and that lap is the step. */
  readonly start?: Carrier;
  /** The carrier that goes on, and the box that is left. A box is its number of balls, or with colours its letter. */
  pass(
    carrier: Carrier,
    box: number,
    ...coinsAndFields: number[]
  ): readonly (Carrier | number | boolean)[];
  /** The balls in a carrier, which count as negative if they go left. By default the carrier itself, or the sum of its list. */
  load?(carrier: Carrier, ballsIn: (box: number) => number): number;
}

/** What a sweep sees, where that is only boxes and its place within a period. */
export interface Sight {
  /** The boxes at x plus each of these. */
  readonly offsets: readonly number[];
  readonly period: number;
  /** For those boxes and x modulo the period, the last changing fastest: the values of its fields. */
  readonly seen: readonly (readonly number[])[];
}

/** One carrier that goes round the ring. */
export interface Sweep {
  readonly coins: readonly number[];
  /** Its inputs are the box, the coins and what it sees, and its output is the box. */
  readonly table: Table;
  /** The balls in each carrier of the table. */
  readonly loads: readonly number[];
  /** If balls are not conserved: a call of `pass` that shows it. */
  readonly leak?: string;
  /** If the balls of each colour are conserved: for each colour, those in each carrier of the table. */
  readonly loadsOfColours?: readonly (readonly number[])[];
  /** What may be a slip in it, in sentences for the user. */
  readonly warnings?: readonly string[];
  /** The rest is there only if it sees fields. */
  readonly sees?: readonly Field[];
  readonly surroundings?: {
    /** How far it sees to each side. */
    readonly behind: number;
    readonly ahead: number;
    readonly period: number;
    /** Equal for sweeps that see the same. */
    readonly key: string;
    /** Whether it makes or loses balls only where a `within` is 1. */
    readonly leaksWithin: boolean;
  };
  readonly sight?: Sight;
}

/** A rule as `evolve` takes it. Where it has several sweeps, its `table` and `loads` are those of the first. */
export interface TabulatedRule extends Sweep {
  /** Its name, as `use`, and its options. */
  readonly description: { readonly use: string; readonly [option: string]: unknown };
  /** The colours and boxes that it was tabulated for, unless those are plain. */
  readonly model?: Model;
  /** If it was given as a list: the sweeps that make one step. */
  readonly sweeps?: readonly Sweep[];
}

export const sweepsOf = (rule: TabulatedRule): readonly Sweep[] => rule.sweeps ?? [rule];

/** Whether the next carrier follows from the inputs alone, so that nothing goes further than one site. */
export function isLocal({ table: { next, memories } }: Sweep): boolean {
  return next.every((to, row) => to === next[row % (next.length / memories.length)]);
}
