import { add, and, constant, lessThan, multiply, not, type Planes } from '@boxball/circuit';
import type { Rule } from '@boxball/crystal/internal';
import type { Field } from '../field.js';
import { InputError } from '../input-error.js';
import { requireColour } from '../model.js';
import type { CarrierTree, Crossing, SiteRow } from './carrier-tree.js';
import type { View } from './workspace.js';

/** A field whose carriers have found their places in a tree. */
export interface Term {
  /** Equal for terms that compile to the same gates in the same tree. */
  readonly key: string;
  readonly largest: number;
  planes(crossing: Crossing): Planes;
}

/** What a field needs to know of the batch at hand. */
export interface BatchFacts {
  readonly rule: Rule;
  /** The finite capacity of a carrier with the same load. */
  ofLoad(capacity: number): number;
  /** Whether, as an index of η̂, this capacity acts as ∞ does. */
  isUnbounded(capacity: number): boolean;
  viewOf(snapshot: Extract<Field, { op: 'snapshot' }>): View;
}

/** Where a field is read. */
export interface FieldScope {
  readonly tree: CarrierTree;
  readonly batch: BatchFacts;
  /** The rings, from `offset` on. */
  row(offset: number): SiteRow;
}

export function siteTerm({ tree, batch }: FieldScope, { id }: SiteRow, colour?: number): Term {
  requireColour(batch.rule, colour);
  return {
    key: `site ${id} ${colour}`,
    largest: batch.rule.box,
    planes: ({ sites }) => tree.gates.balls(sites[id], colour),
  };
}

/** η̂^(l)_i for finite l and i. */
export function currentTerm(tree: CarrierTree, row: SiteRow, l: number, i: number): Term {
  const first = tree.carry(row, l);
  const second = tree.carry(first, i);
  return {
    key: `current ${second.id}`,
    largest: Math.min(l, i),
    planes: ({ carriers }) => tree.gates.energy(carriers[second.id], carriers[first.id]),
  };
}

function placeCurrent(
  { tree, batch }: FieldScope,
  row: SiteRow,
  { l, i, colour }: Extract<Field, { op: 'current' }>,
): Term {
  if (!batch.isUnbounded(Math.max(l, i))) return currentTerm(tree, row, l, i);
  requireColour(batch.rule, colour);
  const { id, capacity, gates } = tree.carry(row, batch.ofLoad(Math.min(l, i)));
  return {
    key: `load ${id} ${colour}`,
    largest: capacity,
    planes: ({ carriers }) => gates.load(carriers[id].registers, colour),
  };
}

function compareTerm(op: 'atLeast' | 'equals', term: Term, value: number): Term {
  return {
    key: `${op}(${term.key}, ${value})`,
    largest: 1,
    planes(crossing) {
      const planes = term.planes(crossing);
      const reached = not(lessThan(planes, constant(value)));
      return [op === 'atLeast' ? reached : and(reached, lessThan(planes, constant(value + 1)))];
    },
  };
}

function combineTerms(op: 'sum' | 'product', a: Term, b: Term): Term {
  const largest = op === 'sum' ? a.largest + b.largest : a.largest * b.largest;
  requireExactSum(largest, 1);
  const gates = op === 'sum' ? add : multiply;
  return {
    key: `${op}(${a.key}, ${b.key})`,
    largest,
    planes: (crossing) =>
      gates(a.planes(crossing), b.planes(crossing)).slice(0, planesFor(largest)),
  };
}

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

/** Adds to the scope's tree the rows and carriers that field(x + offset) needs. */
export function placeField(field: Field, scope: FieldScope, offset = 0): Term {
  switch (field.op) {
    case 'site':
      return siteTerm(scope, scope.row(offset), field.colour);
    case 'snapshot':
      return siteTerm(
        scope,
        scope.tree.read({ ...scope.batch.viewOf(field), offset }),
        field.colour,
      );
    case 'current':
      return placeCurrent(scope, scope.row(offset), field);
    case 'shift':
      return placeField(field.of, scope, offset + field.by);
    case 'atLeast':
    case 'equals':
      return compareTerm(field.op, placeField(field.of, scope, offset), field.value);
    case 'sum':
    case 'product':
      return field.of
        .map((part) => placeField(part, scope, offset))
        .reduce((a, b) => combineTerms(field.op, a, b));
  }
}
