import { add, and, constant, lessThan, multiply, not, type Planes } from '@boxball/circuit';
import type { Rule } from '@boxball/crystal/internal';
import { contains, type Field, fieldKey } from '../field.js';
import { InputError } from '../input-error.js';
import { requireColour } from '../model.js';
import type { CarrierTree, Crossing, SiteRow } from './carrier-tree.js';
import { placeCarry, placeCombine } from './function-terms.js';
import type { View } from './workspace.js';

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
  readonly rule: Rule;
  readonly sites: number;
  /** The finite capacity of a carrier with the same load. */
  ofLoad(capacity: number): number;
  /** Whether, as an index of η̂, this capacity acts as ∞ does. */
  isUnbounded(capacity: number): boolean;
  rowOf(snapshot: { readonly batch: number; readonly index: number }): KeptRow;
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
    planes: ({ held }) =>
      tree.gates.energy(
        { carrier: second.carrier, registers: held[second.id] },
        { carrier: first.carrier, registers: held[first.id] },
      ),
  };
}

function placeCurrent(
  { tree, batch }: FieldScope,
  row: SiteRow,
  { l, i, colour }: Extract<Field, { op: 'current' }>,
): Term {
  if (!batch.isUnbounded(Math.max(l, i))) return currentTerm(tree, row, l, i);
  requireColour(batch.rule, colour);
  const { id, carrier } = tree.carry(row, batch.ofLoad(Math.min(l, i)));
  return {
    key: `load ${id} ${colour}`,
    largest: carrier.capacity,
    planes: ({ held }) => carrier.load(held[id], colour),
  };
}

export function keptTerm({ tree }: FieldScope, { view, ...range }: KeptRow, offset: number): Term {
  const { id } = tree.read({ ...view, offset });
  return { ...range, key: `kept ${id} up to ${range.largest}`, planes: ({ sites }) => sites[id] };
}

function withinTerm({ tree, batch }: FieldScope, edges: number[], offset: number): Term {
  const [from, to] = edges.map((edge) => tree.read({ ...batch.onesFrom(edge), offset }).id);
  return {
    key: `within ${from} ${to}`,
    largest: 1,
    planes: ({ sites }) => [and(sites[from][0], not(sites[to][0]))],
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

function arithmeticTerm(op: 'sum' | 'product', a: Term, b: Term): Term {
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

/** A carrier reads stored rows only. So a part of a memory that has carriers of its own gets a pass before. */
function writtenOut(part: Field, { batch, written }: FieldScope): KeptRow {
  const key = fieldKey(part) ?? part;
  const row = written.get(key) ?? batch.write(part, () => `part ${written.size}`, written);
  written.set(key, row);
  return row;
}

/** Adds to the scope's tree the rows and carriers that field(x + offset) needs. */
export function placeField(field: Field, scope: FieldScope, offset = 0): Term {
  switch (field.op) {
    case 'site':
      return siteTerm(scope, scope.row(offset), field.colour);
    case 'snapshot':
      return siteTerm(
        scope,
        scope.tree.read({ ...scope.batch.rowOf(field).view, offset }),
        field.colour,
      );
    case 'kept':
      return keptTerm(scope, scope.batch.rowOf(field), offset);
    case 'within':
      return withinTerm(scope, [field.from, field.to], offset);
    case 'combine':
      return placeCombine(field, scope, (part) => placeField(part, scope, offset));
    case 'carry':
      return placeCarry(field, scope, offset, (part, inner) =>
        contains(part, 'current', 'carry')
          ? keptTerm(inner, writtenOut(part, scope), offset)
          : placeField(part, inner, offset),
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
        .reduce((a, b) => arithmeticTerm(field.op, a, b));
  }
}
