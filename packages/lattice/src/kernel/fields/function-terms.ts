/** The fields that are plain functions, as gates. */
import {
  cornersOf,
  findGates,
  ONE,
  select,
  type Table,
  upTo,
  type Wire,
  ZERO,
} from '@boxball/circuit';
import type { Field, FunctionField } from '../../field.js';
import { type Author, faultOf, requireArguments, tableOf } from '../../functions/user-table.js';
import type { TableCarrier } from '../carrier-tree.js';
import { type FieldScope, rangeOf, type Term } from './term.js';

const authorOf = ({ op, origin }: FunctionField): Author => ({
  subject: `the function of ${op}`,
  origin,
  wayOut: 'What needs a larger table can be measured with perRing',
});

/** The function is called anew each time, since what it has captured may have changed. */
export function tableOfField(field: FunctionField, inputs: readonly Term[]): Table {
  const { compute, start } = field;
  const given = `${start === undefined ? '' : 'the memory, and '}one for each of its fields`;
  // These two take any number, though they say 2.
  if (compute !== Math.max && compute !== Math.min)
    requireArguments(authorOf(field), compute, inputs.length + Number(start !== undefined), given);
  const biases = [...(start === undefined ? [] : [0]), ...inputs.map(({ bias = 0 }) => bias)];
  const step = biases.some(Boolean)
    ? (...values: number[]): unknown[] => [compute(...values.map((value, k) => value + biases[k]))]
    : (...values: number[]): unknown[] => [compute(...values)];
  const rangesOf = (): Table['inputs'] =>
    inputs.map(({ values, largest }) => values ?? upTo(largest));
  return tableOf(authorOf(field), step, () => ({ inputs: rangesOf(), start }));
}

export function placeCombine(
  field: FunctionField,
  { tree }: FieldScope,
  place: (part: Field) => Term,
): Term {
  const inputs = field.of.map(place);
  const table = tableOfField(field, inputs);
  const gates = findGates(table);
  tree.tableGates += gates.size;
  return {
    key: `table ${gates.id}(${inputs.map(({ key }) => key)})`,
    ...rangeOf(table.outputs[0]),
    planes(crossing) {
      const values = inputs.map((input) => input.planes(crossing));
      return gates.pass([], values).outputs[0];
    },
  };
}

/** An open memory goes back to its start after the last site. Then every lap is the first. */
function restarted(registers: Wire[], start: readonly boolean[], isLastSite: Wire): Wire[] {
  return registers.map((wire, k) => select(isLastSite, start[k] ? ONE : ZERO, wire));
}

/** `place` must give terms that read stored rows only. They get a tree of their own, whose rows the memory reads as its sides. */
export function placeCarry(
  field: FunctionField,
  scope: FieldScope,
  offset: number,
  place: (part: Field, inner: FieldScope) => Term,
): Term {
  const { tree, batch } = scope;
  const inner = batch.scope(scope.written);
  const inputs = field.of.map((part) => place(part, inner));
  const last = field.open
    ? inner.tree.read({ ...batch.onesFrom(batch.sites - 1), offset })
    : undefined;
  const table = tableOfField(field, inputs);
  const gates = findGates(table);
  const [start] = gates.codes;
  const carrier: TableCarrier = {
    key: `table ${gates.id}(${inputs.map(({ key }) => key)}) in ${inner.tree.key} up to ${last?.id}`,
    start,
    corners: cornersOf(table).map((memory) => gates.codes[memory]),
    pass(before, _, sides) {
      const crossing = inner.tree.cross(sides, []);
      const values = inputs.map((input) => input.planes(crossing));
      const { registers } = gates.pass(before, values);
      if (!last) return { registers, box: [] };
      return { registers: restarted(registers, start, crossing.sites[last.id][0]), box: [] };
    },
    neverSettles: (sample) =>
      faultOf(
        authorOf(field),
        `has a memory that never comes back as it set out on the ring of sample ${sample}: give it { open: true }, to start anew at site 0`,
      ),
  };
  tree.tableGates += gates.size + inner.tree.tableGates;
  const { id } = tree.send(scope.row(offset), carrier, inner.tree.views);
  const memories = table.memories as readonly number[];
  return {
    key: `memory ${id}`,
    ...rangeOf(memories),
    planes: ({ held }) => gates.read(held[id], memories),
  };
}
