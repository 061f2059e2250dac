import { type Planes, type Wire, ZERO } from '@boxball/circuit';
import type { Crystal } from '@boxball/crystal/internal';
import type { Field } from '../../field.js';
import { InputError } from '../../input-error.js';
import type { CarrierTree, Crossing, SiteRow } from '../carrier-tree.js';
import type { View } from '../workspace.js';

/** A field whose carriers have found their places in a tree. */
export interface Term {
  /** Equal for terms that compile to the same gates in the same tree. */
  readonly key: string;
  readonly largest: number;
  /** The values that it can take, if not all up to the largest. */
  readonly values?: readonly number[];
  planes(crossing: Crossing): Planes;
}

/** The values of a field, written out in binary. */
export interface KeptRow extends Pick<Term, 'largest' | 'values'> {
  readonly view: View;
}

/** What a field needs to know of the batch at hand. */
export interface BatchFacts {
  readonly crystal: Crystal;
  readonly sites: number;
  readonly driver: { loadTerm(scope: FieldScope, offset: number, colour?: number): Term };
  /** The finite capacity of a carrier with the same load. */
  ofLoad(capacity: number): number;
  /** Whether, as an index of η̂, this capacity acts as ∞ does. */
  isUnbounded(capacity: number): boolean;
  rowOf(snapshot: { readonly batch: number; readonly index: number }): KeptRow;
  /** A short key that stands for a long one. */
  abbreviate(key: string): string;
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

export function rangeOf(results: readonly number[]): Pick<Term, 'largest' | 'values'> {
  const values = [...new Set(results)].sort((a, b) => a - b);
  return { values, largest: values[values.length - 1] };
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
