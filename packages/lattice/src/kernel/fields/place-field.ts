/** From a field to its gates, with its carriers in a tree. */
import { add, and, constant, not, type Planes, type Wire } from '@boxball/circuit';
import { contains, type Field, fieldKey } from '../../field.js';
import { InputError } from '../../input-error.js';
import { requireColour } from '../../model.js';
import type { CarrierTree, Crossing, SiteRow } from '../carrier-tree.js';
import type { View } from '../workspace.js';
import { addTerms, compareTerm, multiplyTerms } from './arithmetic.js';
import { placeCarry, placeCombine } from './function-terms.js';
import { type FieldScope, type KeptRow, planesFor, type Term } from './term.js';

export function siteTerm({ tree, batch }: FieldScope, { id }: SiteRow, colour?: number): Term {
  requireColour(batch.crystal, colour);
  return {
    key: `site ${id} ${colour}`,
    largest: batch.crystal.box,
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

export function placeCurrent(
  { tree, batch }: FieldScope,
  row: SiteRow,
  { l, i, colour }: { l: number; i: number; colour?: number },
): Term {
  if (!batch.isUnbounded(Math.max(l, i))) return currentTerm(tree, row, l, i);
  requireColour(batch.crystal, colour);
  const { id, carrier } = tree.carry(row, batch.ofLoad(Math.min(l, i)));
  return {
    key: `load ${id} ${colour}`,
    largest: carrier.capacity,
    planes: ({ held }) => carrier.load(held[id], colour),
  };
}

function keptTerm({ tree }: FieldScope, { view, ...range }: KeptRow, offset: number): Term {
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

/** With colours each has a plane of its own, and the letter is the number of the one that is set. */
function letterTerm(scope: FieldScope, row: SiteRow): Term {
  const { colours, box, name } = scope.batch.crystal;
  if (colours === 1) return siteTerm(scope, row);
  if (box > 1) throw new InputError(`with ${name} a box has no single letter`);
  const planesOf = (isSet: Wire, k: number): Planes =>
    constant(k + 1).map((digit) => and(digit, isSet));
  return {
    key: `letter ${row.id}`,
    largest: colours,
    planes: ({ sites }) => sites[row.id].map(planesOf).reduce(add).slice(0, planesFor(colours)),
  };
}

function backdropTerm({ tree }: FieldScope, view: View, offset: number): Term {
  const { id } = tree.read({ ...view, offset: view.offset + offset });
  return { key: `backdrop ${id}`, largest: 1, planes: ({ sites }) => sites[id] };
}

/** A carrier reads stored rows only. So a part of a memory that has carriers of its own gets a pass before. */
function writtenOut(part: Field, { batch, written }: FieldScope): KeptRow {
  const key = fieldKey(part) ?? part;
  const row = written.get(key) ?? batch.write(part, () => `part ${written.size}`, written);
  written.set(key, row);
  return row;
}

/** The same term, which may be used many times: its key is short, and it has one set of gates at a site. */
function shared(term: Term, { batch }: FieldScope): Term {
  let last: { crossing: Crossing; planes: Planes } | undefined;
  return {
    key: batch.abbreviate(term.key),
    largest: term.largest,
    values: term.values,
    bias: term.bias,
    planes(crossing) {
      if (last?.crossing !== crossing) last = { crossing, planes: term.planes(crossing) };
      return last.planes;
    },
  };
}

/** Adds to the scope's tree the rows and carriers that field(x + offset) needs. */
export function placeField(field: Field, scope: FieldScope, offset = 0): Term {
  if (field.op === 'shift') return placeField(field.of, scope, offset + field.by);
  if (!('of' in field)) return termOf(field, scope, offset);
  const byOffset = scope.placed.get(field) ?? new Map<number, Term>();
  const term = byOffset.get(offset) ?? shared(termOf(field, scope, offset), scope);
  scope.placed.set(field, byOffset.set(offset, term));
  return term;
}

function termOf(field: Exclude<Field, { op: 'shift' }>, scope: FieldScope, offset: number): Term {
  switch (field.op) {
    case 'site':
      return siteTerm(scope, scope.row(offset), field.colour);
    case 'snapshot':
      return siteTerm(
        scope,
        scope.tree.read({ array: scope.batch.rowOf(field).view.array, offset }),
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
        contains(part, 'current', 'carried', 'carry')
          ? keptTerm(inner, writtenOut(part, scope), offset)
          : placeField(part, inner, offset),
      );
    case 'current':
      return placeCurrent(scope, scope.row(offset), field);
    case 'carried':
      requireColour(scope.batch.crystal, field.colour);
      return scope.batch.driver.loadTerm(scope, offset, field.colour);
    case 'atLeast':
    case 'equals':
      return compareTerm(field.op, placeField(field.of, scope, offset), field.value);
    case 'sum':
    case 'product': {
      const terms = field.of.map((part) => placeField(part, scope, offset));
      return terms.reduce(field.op === 'sum' ? addTerms : multiplyTerms);
    }
    case 'letter':
      return letterTerm(scope, scope.row(offset));
    case 'every':
    case 'frozen':
      return backdropTerm(scope, scope.batch.backdrop(field), offset);
  }
}
