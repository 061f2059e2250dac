import { type Planes, type Wire, ZERO } from '@boxball/circuit';
import type { Crystal } from '@boxball/crystal/internal';
import type { Field } from '../../field.js';
import { InputError } from '../../input-error.js';
import type { CarrierTree, Crossing, SiteRow } from '../carrier-tree.js';
import type { View } from '../workspace.js';

/** What the planes of a field can hold. They are never negative, so a field that is has a `bias` to add to them. */
export interface Range {
  readonly largest: number;
  /** The values that they can take, if not all up to the largest. */
  readonly values?: readonly number[];
  readonly bias?: number;
}

/** A field whose carriers have found their places in a tree. */
export interface Term extends Range {
  /** Equal for terms that compile to the same gates in the same tree. */
  readonly key: string;
  planes(crossing: Crossing): Planes;
}

/** The values of a field, written out in binary. */
export interface KeptRow extends Range {
  readonly view: View;
}

/** What a field needs to know of the batch at hand. */
export interface BatchFacts {
  readonly crystal: Crystal;
  readonly sites: number;
  readonly view: View;
  readonly driver: { loadTerm(scope: FieldScope, offset: number, colour?: number): Term };
  /** The finite capacity of a carrier with the same load. */
  ofLoad(capacity: number): number;
  /** Whether, as an index of η̂, this capacity acts as ∞ does. */
  isUnbounded(capacity: number): boolean;
  rowOf(snapshot: { readonly batch: number; readonly index: number }): KeptRow;
  /** A short key that stands for a long one. */
  abbreviate(key: string): string;
  /** The stored row of a field that depends on no box. */
  backdrop(field: Extract<Field, { op: 'every' | 'frozen' }>): View;
  /** A row that is 1 from that site on. */
  onesFrom(edge: number): View;
  /** A scope with a tree of its own, on the rings as they are now. */
  scope(written?: FieldScope['written']): FieldScope;
  /** Writes a field out. The name of its array is asked for once its own parts are written. */
  write(field: Field, name: () => string, written: FieldScope['written']): KeptRow;
}

/** Where a field is read. */
export interface FieldScope {
  readonly tree: CarrierTree;
  readonly batch: BatchFacts;
  /** The parts that have been written out for this pass, by their key or by themselves. They hold for the present time only. */
  readonly written: Map<string | Field, KeptRow>;
  /** The terms of the fields that have been placed here, by their offsets. */
  readonly placed: Map<Field, Map<number, Term>>;
  /** The rings, from `offset` on. */
  row(offset: number): SiteRow;
}

export function rangeOf(results: readonly number[]): Range {
  const values = [...new Set(results)].sort((a, b) => a - b);
  return { values, largest: values[values.length - 1] };
}

/** The same for results that may be negative. `raised` has them as the planes hold them. */
export function signedRangeOf(results: readonly number[]): Range & { raised: number[] } {
  const bias = Math.min(0, ...results);
  const raised = results.map((result) => result - bias);
  return { ...rangeOf(raised), bias, raised };
}

/** Adds a bias to the sums of some planes, in place. */
export function lowered(sums: Float64Array, bias: number): Float64Array {
  for (let k = 0; bias !== 0 && k < sums.length; k++) sums[k] += bias;
  return sums;
}

export const padded = (planes: Planes, length: number): Wire[] =>
  Array.from({ length }, (_, d) => planes[d] ?? ZERO);

/** How many binary digits an integer up to `largest` takes. */
export function planesFor(largest: number): number {
  let planes = 0;
  for (let reach = 1; reach <= largest; reach *= 2) planes++;
  return planes;
}

export function requireExactSum(largest: number, terms: number): void {
  if (largest * terms <= Number.MAX_SAFE_INTEGER) return;
  throw new InputError('the sum of this field could pass 2^53, where doubles stop being exact');
}
